package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

// tidy drops what folds and hooks have left with nothing to do: an if without a body, x = x,
// the name of a variable that is no longer used or is only returned, and a bare return at a function's end.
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
		u.returnDirectly(fn.Body)
		u.unnameResult(fn)
		note.OneLine = len(fn.Body.List) == 1 && u.isSimple(fn.Body.List[0])
	}
}

// returnDirectly turns a closing "x := value; return x" into "return value".
func (u *unit) returnDirectly(body *ast.BlockStmt) {
	n := len(body.List)
	if n < 2 {
		return
	}
	named, _ := body.List[n-2].(*ast.AssignStmt)
	returned, _ := soleExpr(body.List[n-1]).(*ast.Ident)
	if named != nil && named.Tok == token.DEFINE && len(named.Lhs) == 1 && returned != nil &&
		u.Object(returned) == u.Object(named.Lhs[0]) {
		direct := tree.Returns(named.Rhs[0])
		body.List, u.Notes[direct] = append(body.List[:n-2], direct), u.Note(named)
	}
}

// unnameResult drops the name of an error that only a deferred call would have set.
func (u *unit) unnameResult(fn *ast.FuncDecl) {
	if fn.Type.Results.NumFields() != 1 {
		return
	}
	result := fn.Type.Results.List[0]
	isError := u.Object(result.Type) == types.Universe.Lookup("error")
	if isError && result.Names != nil && u.mentions(fn.Body)[u.Object(result.Names[0])] == 0 {
		result.Names = nil
	}
}

// mentions counts the identifiers of each object under a node.
func (u *unit) mentions(node ast.Node) map[types.Object]int {
	counts := map[types.Object]int{}
	for _, obj := range u.Idents(node) {
		counts[obj]++
	}
	return counts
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
			isOrder := callee != nil && (callee.Pkg() == u.Made || callee.Pkg() == u.Pkg)
			if !converts && !isOrder && callee != types.Universe.Lookup("len") {
				return true
			}
		}
	}
	return false
}

// blankUnused puts _ for each variable whose every use has been folded away.
func (u *unit) blankUnused(fn *ast.FuncDecl) {
	mentions := u.mentions(fn)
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
