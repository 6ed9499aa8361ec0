package specialize

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"
)

// inlineMark ends the comment of a function whose body replaces its calls.
const inlineMark = "//pqgen:inline"

// flatten moves the field of an embedded core.Array into the queue. Its methods
// follow, because rename gives both types one name.
func (u *unit) flatten() {
	queue := u.declOf[queueOf(u.variant)]
	if array, fields := u.core.Scope().Lookup("Array"), fieldsOf(queue); u.object(fields.List[0].Type) == array {
		fields.List = slices.Replace(fields.List, 0, 1, fieldsOf(u.declOf[array]).List...)
		u.declOf[array] = queue
	}
}

func structOf(decl ast.Decl) *ast.StructType {
	return decl.(*ast.GenDecl).Specs[0].(*ast.TypeSpec).Type.(*ast.StructType)
}

func fieldsOf(decl ast.Decl) *ast.FieldList { return structOf(decl).Fields }

// inline replaces each call of a marked function by that function's body, which
// returns only at its end. It substitutes nothing: arguments must bear the
// parameters' names.
func (u *unit) inline() {
	for _, decl := range u.Decls {
		for node := range ast.Preorder(decl) {
			block, ok := node.(*ast.BlockStmt)
			if !ok {
				continue
			}
			for i, stmt := range slices.Backward(block.List) {
				callee := u.inlined(stmt)
				if callee == nil {
					continue
				}
				u.bind(callee, u.packageOf(decl))
				body := slices.Clone(callee.Body.List)
				if assign, ok := stmt.(*ast.AssignStmt); ok {
					assign.Rhs, body[len(body)-1] = body[len(body)-1].(*ast.ReturnStmt).Results, assign
				}
				block.List = slices.Replace(block.List, i, i+1, body...)
				if note, doc := u.Note(decl), u.Note(callee).Above; note.Above == nil {
					note.Above, note.OneLine = doc[:len(doc)-2], false
				}
			}
		}
	}
}

// bind takes a shared body's calls through an interface for calls on a package's
// queue. Only one queue's copy of the body survives, and the wrapper's comes last.
func (u *unit) bind(callee *ast.FuncDecl, pkg *types.Package) {
	if pkg != u.variant && pkg != u.outer {
		return
	}
	u.idents(callee.Body, func(ident *ast.Ident, obj types.Object) {
		if fn, ok := obj.(*types.Func); ok && fn.Signature().Recv() != nil && callee.Recv == nil && pkg != u.packageOf(callee) {
			u.info.Uses[ident] = cmp.Or(method(queueOf(pkg), fn.Name()), obj)
		}
	})
}

// inlined returns the marked function that a statement calls, if any.
func (u *unit) inlined(stmt ast.Stmt) *ast.FuncDecl {
	var exprs []ast.Expr
	switch s := stmt.(type) {
	case *ast.ExprStmt:
		exprs = []ast.Expr{s.X}
	case *ast.AssignStmt:
		exprs = s.Rhs
	case *ast.ReturnStmt:
		exprs = s.Results
	}
	for _, expr := range exprs {
		if call, ok := expr.(*ast.CallExpr); ok {
			if callee, ok := u.declOf[u.object(call.Fun)].(*ast.FuncDecl); ok && slices.Contains(u.Note(callee).Above, inlineMark) {
				return callee
			}
		}
	}
	return nil
}
