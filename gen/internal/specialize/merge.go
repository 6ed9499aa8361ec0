package specialize

import (
	"go/ast"
	"slices"
)

// inlineMark ends the comment of a function whose body replaces its calls.
const inlineMark = "//pqgen:inline"

// flatten moves the field of an embedded core.Array into the queue. Its methods
// follow, because rename gives both types one name.
func (u *unit) flatten() {
	fields := func(decl ast.Decl) *ast.FieldList {
		return decl.(*ast.GenDecl).Specs[0].(*ast.TypeSpec).Type.(*ast.StructType).Fields
	}
	queue := fields(u.declOf[u.variant.Scope().Lookup("Queue")])
	if array := u.core.Scope().Lookup("Array"); u.object(queue.List[0].Type) == array {
		queue.List = slices.Replace(queue.List, 0, 1, fields(u.declOf[array]).List...)
		u.declOf[array] = u.declOf[u.variant.Scope().Lookup("Queue")]
	}
}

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
