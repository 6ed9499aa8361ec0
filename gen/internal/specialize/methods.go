package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/draft"
	"github.com/pqgen/pqgen/gen/internal/template"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// methodKey names a method of the Queue of one template.
type methodKey struct {
	template *types.Package
	name     string
}

// method returns a method or field of a template's Queue, perhaps a default one, or nil.
func (u *unit) method(template *types.Package, name string) types.Object {
	if added := u.defaults[methodKey{template, name}]; added != nil {
		return added
	}
	return draft.Member(queueOf(template), name)
}

// addDefaults gives the variant and the wrapper each method that they lack and that a
// function provides, in their own package or in package defaults. The new method only
// calls that function, for inline to fill in.
func addDefaults(u *unit) {
	for _, owner := range []*types.Package{u.variant, u.outer} {
		for _, provider := range []*types.Package{owner, u.in.Package(catalog.Defaults)} {
			for _, decl := range u.in.DeclsOf(provider) {
				fn, ok := decl.(*ast.FuncDecl)
				if ok && fn.Recv == nil && spec.IsMethod(fn.Name.Name) && u.method(owner, fn.Name.Name) == nil {
					u.Decls = append(u.Decls, u.forwarder(owner, fn))
				}
			}
		}
	}
}

// forwarder declares a method of owner's Queue that calls fn.
func (u *unit) forwarder(owner *types.Package, fn *ast.FuncDecl) *ast.FuncDecl {
	queue, function := queueOf(owner), u.in.Object(fn)
	receiver := types.NewVar(token.NoPos, owner, "q", types.NewPointer(queue.Type()))
	method := types.NewFunc(fn.Pos(), owner, fn.Name.Name, types.NewSignatureType(receiver, nil, nil, nil, nil, false))
	u.defaults[methodKey{owner, method.Name()}] = method

	signature := tree.Copy(u.File, u.in.File, fn.Type)
	ownType := u.Object(signature.Params.List[0].Type) // as Clone returns
	signature.TypeParams, signature.Params.List = nil, signature.Params.List[1:]
	u.rewrite(signature, func(expr ast.Expr) ast.Expr {
		if ident, ok := expr.(*ast.Ident); ok && ownType != nil && u.Object(ident) == ownType {
			return tree.Star(u.Ident(queue))
		}
		return expr
	})

	args := []ast.Expr{u.Ident(receiver)}
	for _, param := range paramsOf(signature) {
		args = append(args, u.Copy(param))
	}
	var body ast.Stmt = &ast.ExprStmt{X: tree.Call(u.Ident(function), args...)}
	if signature.Results != nil {
		body = tree.Returns(tree.Call(u.Ident(function), args...))
	}
	decl := &ast.FuncDecl{
		Recv: tree.Fields(u.Field(tree.Star(u.Ident(queue)), receiver)),
		Name: u.Ident(method),
		Type: signature,
		Body: &ast.BlockStmt{List: []ast.Stmt{body}},
	}
	u.Note(decl).Origin = u.in.Note(fn).Origin
	return decl
}

func paramsOf(signature *ast.FuncType) (names []*ast.Ident) {
	for _, field := range signature.Params.List {
		names = append(names, field.Names...)
	}
	return names
}

// retarget puts the variant where the wrapper has the heap.
func retarget(u *unit) {
	if u.outer == u.variant {
		return
	}
	heap := u.Lookup("heap", "Queue")
	for _, decl := range u.Decls {
		if u.Object(decl).Pkg() != u.outer {
			continue
		}
		for ident, obj := range u.Idents(decl) {
			if obj == heap {
				u.Objects[ident] = queueOf(u.variant)
			} else if own := u.method(u.variant, obj.Name()); own != nil && obj == draft.Member(heap, obj.Name()) {
				u.Objects[ident] = own
			}
		}
		// hook.As(&q.entries).M is the variant's own M.
		u.rewrite(decl, func(expr ast.Expr) ast.Expr {
			if sel, ok := expr.(*ast.SelectorExpr); ok {
				name, args := u.Hook(sel.X)
				if own := u.method(u.variant, sel.Sel.Name); name == "As" && own != nil {
					return u.Dot(tree.WithoutAddress(args[0]), own) // the call takes the address unasked
				}
			}
			return expr
		})
	}
}

// flatten moves the field and methods of an embedded core.Array into the queue.
func flatten(u *unit) {
	queue := u.StructOf(queueOf(u.variant)).Fields
	if len(queue.List) == 0 || queue.List[0].Names != nil {
		return
	}
	array := u.Lookup(catalog.Core, "Array")
	queue.List = slices.Replace(queue.List, 0, 1, u.StructOf(array).Fields.List...)
	u.Decls = slices.DeleteFunc(u.Decls, func(decl ast.Decl) bool { return u.Object(decl) == array })
	for ident, obj := range u.Idents() {
		if obj == array {
			u.Objects[ident] = queueOf(u.variant)
		}
	}
}

// checkResolved refuses anything of the templates that should have been replaced by now,
// such as a hook that has no meaning for this queue.
func checkResolved(u *unit) {
	decls := u.Declarations()
	for ident, obj := range u.Idents() {
		if !u.ours(obj) {
			continue
		}
		switch decl := decls[obj]; {
		case isAbstract(obj):
			u.in.Refuse(ident.Pos(), "this queue has no method %s", obj.Name())
		case isTypeParam(obj):
			u.in.Refuse(ident.Pos(), "the type parameter %s stands for nothing in this queue", obj.Name())
		case decl == nil || tree.Declared(decl)[0] == ident:
		case u.Note(decl).Hook:
			u.in.Refuse(ident.Pos(), "the hook %s has no meaning here; guard it with a trait", obj.Name())
		case template.DeclaresInterface(decl):
			u.in.Refuse(ident.Pos(), "the interface %s cannot be carried over", obj.Name())
		}
	}
}

// isAbstract reports whether an object is a method of an interface.
func isAbstract(obj types.Object) bool {
	fn, ok := obj.(*types.Func)
	return ok && isMember(fn) && types.IsInterface(fn.Signature().Recv().Type())
}

func isTypeParam(obj types.Object) bool {
	_, isType := obj.(*types.TypeName)
	return isType && kinds.IsTypeParam(obj.Type())
}
