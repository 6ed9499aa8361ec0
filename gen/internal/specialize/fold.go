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
		if u.hook(e.X) == "Tune" {
			return constant(reflect.ValueOf(u.Tuning).FieldByName(e.Sel.Name))
		}
	case *ast.CallExpr:
		return u.foldCall(e)
	case *ast.ParenExpr:
		if _, ok := number(e.X); ok {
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

// hook returns the name of the function of package core that expr calls, if any.
func (u *unit) hook(expr ast.Expr) string {
	if call, ok := expr.(*ast.CallExpr); ok {
		if obj := u.object(call.Fun); obj != nil && obj.Parent() == u.core.Scope() {
			return obj.Name()
		}
	}
	return ""
}

func (u *unit) foldCall(call *ast.CallExpr) ast.Expr {
	switch u.hook(call) {
	case "Less":
		less := u.order.less(call.Args[0], call.Args[1])
		u.lesses[less] = true
		return less
	case "Prefetch":
		// KeepAlive costs only the load. Go has no prefetch of its own.
		runtime := tree.Source("runtime")
		u.info.Uses[runtime] = types.NewPkgName(token.NoPos, u.core, "runtime", types.NewPackage("runtime", "runtime"))
		return &ast.CallExpr{Fun: selectFields(runtime, false, "KeepAlive"), Args: call.Args}
	case "Position":
		return u.position(call.Args[0])
	case "Same":
		return &ast.BinaryExpr{X: u.value(call.Args[0]), Op: token.EQL, Y: u.value(call.Args[1])}
	}
	if u.object(call.Fun) == types.Universe.Lookup("uint") {
		if _, ok := number(call.Args[0]); ok {
			return call.Args[0]
		}
	}
	return call
}

// value returns the user's element within a stored one.
func (u *unit) value(stored ast.Expr) ast.Expr {
	if u.Stable {
		return selectFields(stored, false, u.names.member("value"))
	}
	return stored
}

func (u *unit) position(stored ast.Expr) ast.Expr {
	return selectFields(u.value(stored), true, u.Index)
}

// selectFields returns x.fields. Go follows one pointer unasked, so (*p).f is p.f
// unless *p is a pointer itself.
func selectFields(x ast.Expr, pointer bool, fields ...string) ast.Expr {
	if star, ok := x.(*ast.StarExpr); ok && len(fields) > 0 {
		if x = star.X; pointer {
			x = &ast.ParenExpr{X: star}
		}
	}
	for _, field := range fields {
		x = &ast.SelectorExpr{X: x, Sel: tree.Source(field)}
	}
	return x
}

func (u *unit) negate(not *ast.UnaryExpr) ast.Expr {
	if value, ok := boolean(not.X); ok {
		return tree.Source(strconv.FormatBool(!value))
	}
	if u.lesses[not.X] {
		return u.order.negate(not.X)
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
		case token.SUB:
			return constant(reflect.ValueOf(x - y))
		case token.MUL:
			return constant(reflect.ValueOf(x * y))
		case token.QUO:
			return constant(reflect.ValueOf(x / y))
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
		switch hook := u.hook(s.X); {
		case hook == "Trace", hook == "SetPosition" && !u.Tuning.Indexed:
			return nil
		case hook == "SetPosition":
			args := s.X.(*ast.CallExpr).Args
			return []ast.Stmt{&ast.AssignStmt{Lhs: []ast.Expr{u.position(args[0])}, Tok: token.ASSIGN, Rhs: args[1:]}}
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
