package gen

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// checkLess refuses a -less that can be seen not to be a strict order.
func (q *queue) checkLess() error {
	text, typ := spec.Brief(q.order.written), q.info.TypeOf(q.lessExpr)
	if typ == nil || typ.Underlying() == types.Typ[types.Invalid] {
		return q.Errorf("less", "-less=%s uses a declaration that has errors; fix them, then generate again", text)
	}
	if !hasInfo(typ, types.IsBoolean) {
		if diff, ok := q.lessExpr.(*ast.BinaryExpr); ok && diff.Op == token.SUB {
			fix := types.ExprString(diff.X) + " < " + types.ExprString(diff.Y)
			return q.Errorf("less", "-less=%s is %s, not bool, and a difference can overflow; write %s", text, q.typeName(typ), spec.Brief(fix))
		}
		fix := "write a comparison such as a.X < b.X"
		if _, isFunc := typ.Underlying().(*types.Signature); isFunc {
			fix = "call it, as in " + spec.Brief(q.order.written+"(a, b)")
		} else if _, isCall := q.lessExpr.(*ast.CallExpr); isCall && hasInfo(typ, types.IsInteger) {
			fix = "write " + spec.Brief(q.order.written+" < 0")
		}
		return q.Errorf("less", "-less=%s is %s, not bool; %s", text, q.typeName(typ), fix)
	}
	if value := q.whenEqual(q.lessExpr); value != nil && constant.BoolVal(value) {
		return q.Errorf("less", "-less=%s is true for equal elements, which would corrupt the queue; make it strict, with < or > and not <= or >=", text)
	}
	used := map[string]bool{}
	for node := range ast.Preorder(q.lessExpr) {
		if ident, ok := node.(*ast.Ident); ok && q.isOperand(ident) {
			used[ident.Name] = true
		}
	}
	if len(used) < 2 {
		return q.Errorf("less", "-less=%s does not use both a and b; compare the two, as in a.X < b.X", text)
	}
	return nil
}

// isOperand reports whether ident is the comparison's a or b.
func (q *queue) isOperand(ident *ast.Ident) bool {
	obj := q.info.Uses[ident]
	return obj != nil && q.file.Pos() <= obj.Pos() && obj.Pos() < q.elemExpr.Pos() && (ident.Name == "a" || ident.Name == "b")
}

// whenEqual evaluates expr for b equal to a. It returns nil if it cannot tell.
func (q *queue) whenEqual(expr ast.Expr) constant.Value {
	if value := q.info.Types[expr].Value; value != nil {
		return value
	}
	switch e := expr.(type) {
	case *ast.ParenExpr:
		return q.whenEqual(e.X)
	case *ast.UnaryExpr:
		if x := q.whenEqual(e.X); x != nil && (e.Op == token.NOT || e.Op == token.SUB) {
			return constant.UnaryOp(e.Op, x, 0)
		}
	case *ast.BinaryExpr:
		return q.binaryWhenEqual(e)
	case *ast.CallExpr:
		return q.callWhenEqual(e)
	}
	return nil
}

func (q *queue) binaryWhenEqual(e *ast.BinaryExpr) constant.Value {
	x, y := q.whenEqual(e.X), q.whenEqual(e.Y)
	switch e.Op {
	case token.LAND, token.LOR:
		for _, side := range []constant.Value{x, y} {
			if side != nil && constant.BoolVal(side) == (e.Op == token.LOR) {
				return side
			}
		}
		if x != nil {
			return y
		}
	case token.SUB:
		if mirrored(e.X, e.Y) && hasInfo(q.info.TypeOf(e), types.IsNumeric) {
			return constant.MakeInt64(0)
		}
	case token.LSS, token.LEQ, token.GTR, token.GEQ, token.EQL, token.NEQ:
		if mirrored(e.X, e.Y) {
			return constant.MakeBool(e.Op == token.LEQ || e.Op == token.GEQ || e.Op == token.EQL)
		}
		if x != nil && y != nil {
			return constant.MakeBool(constant.Compare(x, e.Op, y))
		}
	}
	return nil
}

// callWhenEqual trusts the usual names: f(a, b) and a.f(b) for Compare, Before…
func (q *queue) callWhenEqual(call *ast.CallExpr) constant.Value {
	name, args := types.ExprString(call.Fun), call.Args
	if sel, ok := call.Fun.(*ast.SelectorExpr); ok {
		if name = sel.Sel.Name; len(args) == 1 {
			args = []ast.Expr{sel.X, args[0]}
		}
	}
	if len(args) != 2 || !mirrored(args[0], args[1]) {
		return nil
	}
	switch name, typ := strings.ToLower(name), q.info.TypeOf(call); {
	case hasInfo(typ, types.IsInteger) && (name == "compare" || name == "cmp" || name == "sub"):
		return constant.MakeInt64(0)
	case hasInfo(typ, types.IsBoolean) && (name == "less" || name == "before" || name == "after" || name == "equal"):
		return constant.MakeBool(name == "equal")
	}
	return nil
}

// operandB matches b where it is neither part of a name nor a field.
var operandB = regexp.MustCompile(`(^|[^\pL\pN_."'])b($|[^\pL\pN_"'])`)

// mirrored reports whether x and y are the same once b is read as a.
func mirrored(x, y ast.Expr) bool {
	asA := func(e ast.Expr) string {
		return operandB.ReplaceAllString(types.ExprString(ast.Unparen(e)), "${1}a$2")
	}
	// ExprString abbreviates the bodies of literals, which may differ.
	return asA(x) == asA(y) && !strings.Contains(asA(x), "…") && !strings.Contains(asA(x), " literal)")
}
