package specialize

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"
)

// foldConstants replaces each Tune and Trait by its value, works out what that
// decides, and drops the branches that cannot run.
func foldConstants(u *unit) {
	u.rewriteExprs(u.foldExpr)
	u.rewriteStmts(u.foldStmt)
}

// foldExpr folds an expression whose operands are folded already.
func (u *unit) foldExpr(expr ast.Expr) ast.Expr {
	switch e := expr.(type) {
	case *ast.SelectorExpr:
		if hook, _ := u.Hook(e.X); hook == "Tune" || hook == "Trait" {
			return u.literal(u.Traits.Value(e.Sel.Name))
		}
	case *ast.CallExpr:
		if u.constant(e.Fun) != nil {
			return e.Fun // the trait was a method
		}
	case *ast.ParenExpr:
		if _, isName := e.X.(*ast.Ident); isName || u.constant(e.X) != nil {
			return e.X
		}
	case *ast.UnaryExpr:
		if x := u.constant(e.X); x != nil && e.Op == token.NOT {
			return u.literal(constant.UnaryOp(e.Op, x, 0))
		}
	case *ast.BinaryExpr:
		return u.foldBinary(e)
	}
	return expr
}

func (u *unit) foldBinary(e *ast.BinaryExpr) ast.Expr {
	x, y := u.constant(e.X), u.constant(e.Y)
	isLogical := e.Op == token.LAND || e.Op == token.LOR
	switch {
	case isLogical && x != nil && constant.BoolVal(x) == (e.Op == token.LAND):
		return e.Y
	case isLogical && x != nil:
		return e.X
	case isLogical && y != nil && constant.BoolVal(y) == (e.Op == token.LAND):
		return e.X
	case x == nil || y == nil:
	case e.Op == token.SHL || e.Op == token.SHR: // clearer as they stand
	case e.Op.Precedence() == token.EQL.Precedence():
		return u.literal(constant.MakeBool(constant.Compare(x, e.Op, y)))
	case (e.Op == token.QUO || e.Op == token.REM) && constant.Sign(y) == 0: // for the compiler to report
	case e.Op == token.QUO:
		return u.literal(constant.BinaryOp(x, token.QUO_ASSIGN, y)) // of integers
	default:
		return u.literal(constant.BinaryOp(x, e.Op, y))
	}
	return e
}

// foldStmt returns what is left of a statement. A branch that is taken loses its braces;
// rename sees to any variable that then hides another.
func (u *unit) foldStmt(stmt ast.Stmt) []ast.Stmt {
	s, isIf := stmt.(*ast.IfStmt)
	if !isIf {
		return []ast.Stmt{stmt}
	}
	var otherwise []ast.Stmt
	if block, ok := s.Else.(*ast.BlockStmt); ok {
		otherwise = block.List
	} else if s.Else != nil {
		otherwise = u.foldStmt(s.Else)
	}

	cond := u.constant(s.Cond)
	switch {
	case cond != nil && constant.BoolVal(cond):
		return append(initializerOf(s), s.Body.List...)
	case cond != nil:
		return append(initializerOf(s), otherwise...)
	case len(otherwise) == 0:
		s.Else = nil
	case otherwise[0] != s.Else:
		s.Else = &ast.BlockStmt{List: otherwise}
	}
	return []ast.Stmt{s}
}

func initializerOf(s *ast.IfStmt) []ast.Stmt {
	if s.Init == nil {
		return nil
	}
	return []ast.Stmt{s.Init}
}

// constant returns the value of an integer literal, true or false, and otherwise nil.
func (u *unit) constant(expr ast.Expr) constant.Value {
	if lit, ok := expr.(*ast.BasicLit); ok && lit.Kind == token.INT {
		return constant.MakeFromLiteral(lit.Value, lit.Kind, 0)
	}
	if c, ok := u.Object(expr).(*types.Const); ok && c.Type() == types.Typ[types.UntypedBool] {
		return c.Val()
	}
	return nil
}

func (u *unit) literal(value constant.Value) ast.Expr {
	if value.Kind() == constant.Bool {
		return u.Builtin(strconv.FormatBool(constant.BoolVal(value)))
	}
	return &ast.BasicLit{Kind: token.INT, Value: value.ExactString()}
}
