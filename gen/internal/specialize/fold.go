package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/templates"
)

// fold strips type parameters, replaces the hooks of core/spec.go with what the
// spec says, and drops the branches that this decides.
func (u *unit) fold() {
	for _, decl := range u.Decls {
		astutil.Apply(decl, nil, func(c *astutil.Cursor) bool {
			switch n := c.Node().(type) {
			case *ast.FuncDecl:
				u.tidy(n)
			case *ast.FuncType:
				n.TypeParams = nil
			case *ast.TypeSpec:
				n.TypeParams = nil
			case *ast.BlockStmt:
				n.List = u.foldList(n.List)
			case *ast.CaseClause:
				n.Body = u.foldList(n.Body)
			case ast.Expr:
				if folded := u.foldExpr(n); folded != n {
					c.Replace(folded)
				}
			}
			return true
		})
	}
}

// foldExpr folds an expression whose operands are folded already.
func (u *unit) foldExpr(expr ast.Expr) ast.Expr {
	switch e := expr.(type) {
	case *ast.IndexExpr:
		if u.generic(e.X) {
			return e.X
		}
	case *ast.IndexListExpr:
		return e.X
	case *ast.SelectorExpr:
		if pkg, ok := u.object(e.X).(*types.PkgName); ok && strings.HasPrefix(pkg.Imported().Path(), templates.ImportPath) {
			return e.Sel
		}
		if hook := u.hook(e.X); hook == "Tune" || hook == "Trait" {
			return constant(reflect.ValueOf(u.Traits).FieldByName(e.Sel.Name))
		}
	case *ast.CallExpr:
		return u.foldCall(e)
	case *ast.ParenExpr:
		_, isNumber := number(e.X)
		if _, isBoolean := boolean(e.X); isNumber || isBoolean {
			return e.X
		}
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return u.negate(e)
		}
	case *ast.BinaryExpr:
		return foldBinary(e)
	}
	return expr
}

// generic reports whether expr names a generic type or function of a template.
func (u *unit) generic(expr ast.Expr) bool {
	ident, ok := expr.(*ast.Ident)
	if !ok {
		return false
	}
	switch u.object(ident).(type) {
	case *types.TypeName, *types.Func:
		return true
	}
	return false
}

func (u *unit) negate(not *ast.UnaryExpr) ast.Expr {
	if value, ok := boolean(not.X); ok {
		return tree.Source(strconv.FormatBool(!value))
	}
	if u.lesses[not.X] {
		negated := u.order.negate(not.X)
		u.lesses[negated] = true
		return negated
	}
	if same, ok := not.X.(*ast.BinaryExpr); ok && same.Op == token.EQL {
		return &ast.BinaryExpr{X: same.X, Op: token.NEQ, Y: same.Y}
	}
	return not
}

func foldBinary(e *ast.BinaryExpr) ast.Expr {
	if value, ok := boolean(e.X); ok && (e.Op == token.LAND || e.Op == token.LOR) {
		if value == (e.Op == token.LAND) {
			return e.Y
		}
		return e.X
	}
	// Only the spec's own numbers fold; they alone have no position.
	x, xKnown := number(e.X)
	y, yKnown := number(e.Y)
	if xKnown && yKnown && !e.X.Pos().IsValid() {
		switch e.Op {
		case token.ADD:
			return constant(reflect.ValueOf(x + y))
		case token.SUB:
			return constant(reflect.ValueOf(x - y))
		case token.MUL:
			return constant(reflect.ValueOf(x * y))
		case token.QUO:
			return constant(reflect.ValueOf(x / y))
		case token.EQL:
			return constant(reflect.ValueOf(x == y))
		case token.LSS:
			return constant(reflect.ValueOf(x < y))
		case token.GTR:
			return constant(reflect.ValueOf(x > y))
		}
	}
	return e
}

func constant(value reflect.Value) ast.Expr {
	if value.Kind() == reflect.Bool {
		return tree.Source(strconv.FormatBool(value.Bool()))
	}
	return &ast.BasicLit{Kind: token.INT, Value: strconv.FormatInt(value.Int(), 10)}
}

func boolean(expr ast.Expr) (value, known bool) {
	ident, ok := expr.(*ast.Ident)
	return ok && ident.Name == "true", ok && (ident.Name == "true" || ident.Name == "false")
}

func number(expr ast.Expr) (value int, known bool) {
	lit, ok := expr.(*ast.BasicLit)
	if !ok {
		return 0, false
	}
	value, err := strconv.Atoi(lit.Value)
	return value, err == nil
}

// foldList replaces each decided statement by what is left of it.
func (u *unit) foldList(list []ast.Stmt) []ast.Stmt {
	var out []ast.Stmt
	blank := false // a dropped statement's blank line passes to the next
	for _, stmt := range list {
		left, note := u.foldStmt(stmt), u.Note(stmt)
		if blank = blank || note.Blank; len(left) == 0 {
			continue
		}
		first := u.Note(left[0])
		if first != note {
			first.Above = slices.Concat(note.Above, first.Above)
		}
		first.Blank, blank = blank, false
		out = append(out, left...)
		if _, returns := out[len(out)-1].(*ast.ReturnStmt); returns {
			break
		}
	}
	return out
}

func (u *unit) foldStmt(stmt ast.Stmt) []ast.Stmt {
	switch s := stmt.(type) {
	case *ast.ExprStmt:
		return u.foldHookStmt(s)
	case *ast.AssignStmt:
		if u.hook(s.Rhs[0]) == "Key" {
			u.copyKeys(s)
		} else if s.Tok == token.ASSIGN && len(s.Lhs) == 1 && types.ExprString(s.Lhs[0]) == types.ExprString(s.Rhs[0]) {
			return nil // a hook has left x = x
		}
	case *ast.IfStmt:
		value, known := boolean(s.Cond)
		switch {
		case known && value:
			return s.Body.List
		case s.Else == nil && (known || len(s.Body.List) == 0):
			return nil // a body is empty if it only traced
		case known:
			return u.foldStmt(s.Else)
		}
	case *ast.BlockStmt:
		return s.List
	case *ast.SwitchStmt:
		if tag, known := number(s.Tag); known {
			return chooseCase(s, tag)
		}
	}
	return []ast.Stmt{stmt}
}

// chooseCase returns the body that runs. The default must come last.
func chooseCase(s *ast.SwitchStmt, tag int) []ast.Stmt {
	for _, stmt := range s.Body.List {
		clause := stmt.(*ast.CaseClause)
		matches := func(e ast.Expr) bool { value, _ := number(e); return value == tag }
		if clause.List == nil || slices.ContainsFunc(clause.List, matches) {
			return clause.Body
		}
	}
	return nil
}

// tidy drops a bare return that folding has left at a function's end, and puts a
// method that only forwards on one line.
func (u *unit) tidy(fn *ast.FuncDecl) {
	list := fn.Body.List
	if len(list) == 0 {
		return
	}
	if last, ok := list[len(list)-1].(*ast.ReturnStmt); ok && last.Results == nil && fn.Type.Results == nil {
		fn.Body.List = list[:len(list)-1]
	}
	if _, forwards := list[0].(*ast.ExprStmt); forwards && len(list) == 1 && u.Wrapped() && u.packageOf(fn) == u.outer {
		u.Note(fn).OneLine = true
	}
}
