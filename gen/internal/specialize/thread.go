package specialize

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

// context is a field of the queue that hooks read, in functions that do not have
// the queue. Templates know nothing of it.
type context string

const (
	state     context = "state"
	positions context = "positions"
)

// want returns an identifier that thread will make into the context.
func (u *unit) want(c context) ast.Expr {
	ident := tree.Source(string(c))
	u.wants[ident] = c
	return ident
}

// thread hands each context down from the queue's methods, as a last parameter, to
// every function that reaches a hook which wants it.
func (u *unit) thread() {
	if u.Traits.HasIDs {
		u.threadOne(positions, "[]int32", "", u.names.member("positions"))
	}
	if u.State == "" {
		return
	}
	if u.StateByPointer {
		u.threadOne(state, "*"+u.StateSource, "&", "State")
	} else {
		u.threadOne(state, u.StateSource, "", "State")
	}
	fields := fieldsOf(u.Decls[0])
	field := &ast.Field{Names: []*ast.Ident{tree.Source("State")}, Type: tree.Source(u.StateSource)}
	fields.List, u.Note(field).Beside = slices.Insert(fields.List, 0, field), "// what the order reads"
}

func (u *unit) threadOne(c context, typ, address, field string) {
	param := site.Unique(string(c), func(name string) bool {
		return u.names.Taken(name) || u.names.helpers[name] || slices.Contains(u.userWords(), name)
	})
	takes := u.reaching(c)
	done := map[*ast.CallExpr]bool{} // inlined code is shared among its callers
	for _, decl := range u.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		if !ok {
			continue
		}
		source, last := param, &ast.Field{Names: []*ast.Ident{tree.Source(param)}, Type: tree.Source(typ)}
		isSort := fn.Recv == nil && u.object(fn.Name).Name() == "Sort"
		if u.onQueue(fn) {
			source = address + fn.Recv.List[0].Names[0].Name + "." + field
		} else if isSort || takes[fn] {
			fn.Type.Params.List = append(fn.Type.Params.List, last)
		}
		for node := range ast.Preorder(fn.Body) {
			switch n := node.(type) {
			case *ast.Ident:
				if u.wants[n] == c {
					n.Name = source
				}
			case *ast.CallExpr:
				if takes[u.declOf[u.object(n.Fun)]] && !done[n] {
					n.Args, done[n] = append(n.Args, u.want(c)), true
				}
			case *ast.CompositeLit:
				if isSort && u.object(n.Type) == queueOf(u.outer) {
					n.Elts, last.Type = []ast.Expr{tree.Source(field + ": " + param)}, tree.Source(u.StateSource)
				}
			}
		}
	}
}

// reaching returns the functions, other than the queue's methods, that want a
// context or call one that does.
func (u *unit) reaching(c context) map[ast.Decl]bool {
	takes := map[ast.Decl]bool{}
	for grew := true; grew; {
		grew = false
		for _, decl := range u.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if !ok || takes[fn] || u.onQueue(fn) {
				continue
			}
			for node := range ast.Preorder(fn.Body) {
				if ident, ok := node.(*ast.Ident); ok && (u.wants[ident] == c || takes[u.declOf[u.object(ident)]]) {
					takes[fn], grew = true, true
					break
				}
			}
		}
	}
	return takes
}

// onQueue reports whether a function is a method of the queue that the user sees.
func (u *unit) onQueue(fn *ast.FuncDecl) bool {
	return fn.Recv != nil && u.declOf[u.object(fn.Recv.List[0].Type)] == u.Decls[0]
}

// generalize gives the user's type parameters to whatever was generic in the template.
func (u *unit) generalize() {
	if u.Params == "" {
		return
	}
	done := map[*ast.Ident]bool{}
	for _, decl := range u.Decls {
		u.idents(decl, func(ident *ast.Ident, obj types.Object) {
			generic, ok := obj.Type().(interface{ TypeParams() *types.TypeParamList })
			if !ok || !isTopLevel(obj) || u.declOf[obj] == nil || generic.TypeParams().Len() == 0 || done[ident] {
				return
			}
			if done[ident] = true; u.info.Uses[ident] == nil {
				ident.Name += u.ParamsSource
			} else {
				ident.Name += u.ArgsSource
			}
		})
	}
}
