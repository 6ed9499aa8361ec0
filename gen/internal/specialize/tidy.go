package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// tidy drops what folds and hooks have left with nothing to do: an if without a body, x = x,
// the name of a variable that is no longer used, and a bare return at a function's end.
// A function of one simple statement then takes one line.
func tidy(u *unit) {
	u.rewriteStmts(u.tidyStmt)
	for _, fn := range u.functions() {
		list, note := fn.Body.List, u.Note(fn)
		if len(list) == 0 || note.Origin == "" {
			continue
		}
		u.blankUnused(fn)
		if last, ok := list[len(list)-1].(*ast.ReturnStmt); ok && last.Results == nil && fn.Type.Results == nil {
			fn.Body.List = list[:len(list)-1]
		}
		note.OneLine = len(fn.Body.List) == 1 && u.isSimple(list[0])
	}
}

func (u *unit) tidyStmt(stmt ast.Stmt) []ast.Stmt {
	switch s := stmt.(type) {
	case *ast.IfStmt:
		if s.Else == nil && len(s.Body.List) == 0 && !u.mayHaveEffect(s.Cond) {
			return initializerOf(s)
		}
	case *ast.AssignStmt:
		to, _ := s.Lhs[0].(*ast.Ident)
		from, _ := s.Rhs[0].(*ast.Ident)
		if s.Tok == token.ASSIGN && len(s.Lhs) == 1 && u.Objects[to] != nil && u.Objects[to] == u.Objects[from] {
			return nil
		}
	}
	return []ast.Stmt{stmt}
}

// mayHaveEffect reports whether an expression calls something other than the order, len or
// a conversion.
func (u *unit) mayHaveEffect(expr ast.Expr) bool {
	for node := range ast.Preorder(expr) {
		if call, ok := node.(*ast.CallExpr); ok {
			callee := u.Object(call.Fun)
			_, converts := callee.(*types.TypeName)
			isOrder := callee != nil && (callee.Pkg() == u.made || callee.Pkg() == u.Pkg)
			if !converts && !isOrder && callee != types.Universe.Lookup("len") {
				return true
			}
		}
	}
	return false
}

// blankUnused puts _ for each variable whose every use has been folded away.
func (u *unit) blankUnused(fn *ast.FuncDecl) {
	mentions := map[types.Object]int{}
	for _, obj := range u.Idents(fn) {
		mentions[obj]++
	}
	blank := func(expr ast.Expr) bool {
		ident, ok := expr.(*ast.Ident)
		if ok && mentions[u.Objects[ident]] == 1 && u.isLocal(u.Objects[ident]) {
			ident.Name, u.Objects[ident] = "_", nil
		}
		return expr == nil || ok && ident.Name == "_"
	}
	for node := range ast.Preorder(fn.Body) {
		switch s := node.(type) {
		case *ast.AssignStmt:
			if s.Tok == token.DEFINE && len(slices.DeleteFunc(slices.Clone(s.Lhs), blank)) == 0 {
				s.Tok = token.ASSIGN
			}
		case *ast.ValueSpec:
			for _, name := range s.Names {
				blank(name)
			}
		case *ast.RangeStmt:
			if s.Tok == token.DEFINE && blank(s.Value) {
				s.Value = nil
			}
			if s.Tok == token.DEFINE && blank(s.Key) && s.Value == nil {
				s.Key = nil
			}
		}
	}
}

// isSimple reports whether a statement has neither a block nor a comment.
func (u *unit) isSimple(stmt ast.Stmt) bool {
	for node := range ast.Preorder(stmt) {
		if _, ok := node.(*ast.BlockStmt); ok {
			return false
		}
	}
	return u.Note(stmt).Above == nil && u.Note(stmt).Beside == ""
}
