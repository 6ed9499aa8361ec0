package specialize

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

// retarget puts the variant where the wrapper has the heap.
func retarget(u *unit) {
	if u.outer == u.variant {
		return
	}
	heap, variant := u.lookup("heap", "Queue"), queueOf(u.variant)
	for _, decl := range u.Decls {
		for ident, obj := range u.Idents(decl) {
			switch {
			case u.Object(decl).Pkg() != u.outer:
			case obj == heap:
				u.Objects[ident] = variant
			case obj == member(heap, obj.Name()):
				// A variant that is not implicit has no Slice, but can show its elements.
				u.Objects[ident] = cmp.Or(member(variant, obj.Name()), member(variant, "live"), obj)
			}
		}
	}
}

// flatten moves the field and methods of an embedded core.Array into the queue.
func flatten(u *unit) {
	array, queue := u.lookup(core, "Array"), u.structOf(queueOf(u.variant)).Fields
	if u.Object(queue.List[0].Type) != array {
		return
	}
	queue.List = slices.Replace(queue.List, 0, 1, u.structOf(array).Fields.List...)
	u.Decls = slices.DeleteFunc(u.Decls, func(decl ast.Decl) bool { return u.Object(decl) == array })
	for ident, obj := range u.Idents() {
		if obj == array {
			u.Objects[ident] = queueOf(u.variant)
		}
	}
}

// inlineMark ends the comment of a function whose body replaces its calls.
const inlineMark = "//pqgen:inline"

// inline puts the body of a marked function in place of each statement that only
// calls it, or returns its result. What the body asks of an interface, it then asks
// of the caller's queue. A caller without a comment takes the function's.
func inline(u *unit) {
	decls := u.Declarations()
	for _, caller := range u.functions() {
		for i, stmt := range slices.Backward(caller.Body.List) {
			call := soleCall(stmt)
			callee, ok := decls[u.Object(call.Fun)].(*ast.FuncDecl)
			if !ok || !slices.Contains(u.Note(callee).Above, inlineMark) {
				continue
			}
			args := map[types.Object]ast.Expr{}
			for _, param := range callee.Type.Params.List {
				for _, name := range param.Names {
					args[u.Object(name)] = call.Args[len(args)]
				}
			}
			body := tree.Copy(u.File, u.File, callee.Body)
			u.rewrite(body, func(expr ast.Expr) ast.Expr {
				ident, _ := expr.(*ast.Ident)
				if obj := u.Objects[ident]; args[obj] != nil {
					return u.copy(args[obj])
				} else if fn, ok := obj.(*types.Func); ok && isMember(fn) && types.IsInterface(fn.Signature().Recv().Type()) {
					return u.Ident(member(u.queueFor(caller), fn.Name()))
				}
				return expr
			})
			caller.Body.List = slices.Replace(caller.Body.List, i, i+1, body.List...)
			if note, doc := u.Note(caller), u.Note(callee).Above; note.Above == nil {
				note.Above, note.OneLine = doc[:len(doc)-2], false
			}
		}
	}
}

func (u *unit) queueFor(fn *ast.FuncDecl) types.Object { return queueOf(u.Object(fn).Pkg()) }

// soleCall returns the call that is all of a statement, or else a call of nothing.
func soleCall(stmt ast.Stmt) *ast.CallExpr {
	var expr ast.Expr
	if s, ok := stmt.(*ast.ExprStmt); ok {
		expr = s.X
	} else if s, ok := stmt.(*ast.ReturnStmt); ok && len(s.Results) == 1 {
		expr = s.Results[0]
	}
	call, _ := expr.(*ast.CallExpr)
	return cmp.Or(call, &ast.CallExpr{})
}
