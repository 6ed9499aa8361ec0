package specialize

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"reflect"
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
		if hook, _ := u.hook(e.X); hook == "Tune" || hook == "Trait" {
			return u.literal(u.trait(e.Sel.Name))
		}
	case *ast.CallExpr:
		if u.Object(e.Fun) == types.Universe.Lookup("uint") && u.constant(e.Args[0]) != nil {
			return e.Args[0]
		}
	case *ast.ParenExpr:
		if u.constant(e.X) != nil {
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
	switch logical := e.Op == token.LAND || e.Op == token.LOR; {
	case x == nil:
	case logical && constant.BoolVal(x) == (e.Op == token.LAND):
		return e.Y
	case logical:
		return e.X
	case y == nil || e.Op == token.SHL:
	case e.Op.Precedence() == token.EQL.Precedence():
		return u.literal(constant.MakeBool(constant.Compare(x, e.Op, y)))
	case e.Op == token.QUO:
		return u.literal(constant.BinaryOp(x, token.QUO_ASSIGN, y)) // of integers
	default:
		return u.literal(constant.BinaryOp(x, e.Op, y))
	}
	return e
}

func (u *unit) foldStmt(stmt ast.Stmt) []ast.Stmt {
	switch s := stmt.(type) {
	case *ast.BlockStmt:
		return s.List
	case *ast.IfStmt:
		if cond := u.constant(s.Cond); cond != nil && constant.BoolVal(cond) {
			return s.Body.List
		} else if cond != nil && s.Else != nil {
			return u.foldStmt(s.Else)
		} else if cond != nil {
			return nil
		}
		if other, ok := s.Else.(*ast.IfStmt); ok {
			left := u.foldStmt(other)
			if s.Else = nil; len(left) == 1 && left[0] == other {
				s.Else = other
			} else if len(left) > 0 {
				s.Else = &ast.BlockStmt{List: left}
			}
		}
	}
	return []ast.Stmt{stmt}
}

func (u *unit) trait(name string) constant.Value {
	field := reflect.ValueOf(u.Traits).FieldByName(name)
	if field.Kind() == reflect.Bool {
		return constant.MakeBool(field.Bool())
	}
	return constant.MakeInt64(field.Int())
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
		return u.builtin(strconv.FormatBool(constant.BoolVal(value)))
	}
	return &ast.BasicLit{Kind: token.INT, Value: value.ExactString()}
}

// tidy drops what hooks have left with nothing to do: an if without a body, x = x,
// and a bare return at a function's end. A function of one simple statement takes one line.
func tidy(u *unit) {
	u.rewriteStmts(func(stmt ast.Stmt) []ast.Stmt {
		if s, ok := stmt.(*ast.IfStmt); ok && s.Else == nil && len(s.Body.List) == 0 {
			return nil
		}
		if s, ok := stmt.(*ast.AssignStmt); ok && s.Tok == token.ASSIGN && len(s.Lhs) == 1 {
			to, _ := s.Lhs[0].(*ast.Ident)
			if from, _ := s.Rhs[0].(*ast.Ident); u.Objects[to] != nil && u.Objects[to] == u.Objects[from] {
				return nil
			}
		}
		return []ast.Stmt{stmt}
	})
	for _, fn := range u.functions() {
		list := fn.Body.List
		if len(list) == 0 {
			continue
		}
		if last, ok := list[len(list)-1].(*ast.ReturnStmt); ok && last.Results == nil && fn.Type.Results == nil {
			fn.Body.List = list[:len(list)-1]
		}
		u.Note(fn).OneLine = len(fn.Body.List) == 1 && u.isSimple(list[0]) && u.Note(fn).Origin != ""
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
