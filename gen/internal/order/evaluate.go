package order

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/pqgen/pqgen/gen/internal/kinds"
	"github.com/pqgen/pqgen/gen/internal/resolve"
)

// evaluator works out a -less from how the keys of a and b relate. A key is any
// expression that is compared with its own mirror image, as a.X is with b.X.
type evaluator struct {
	*resolve.Queue
	signs    map[string]int // of a's key less b's; nil if b equals a
	trusting bool           // any function from two keys to an integer compares them

	keys  []string       // those met so far
	leans map[string]int // the sign that each key's first inequality asks for
}

// value returns nil if it cannot tell.
func (e *evaluator) value(expr ast.Expr) constant.Value {
	if value := e.Info.Types[expr].Value; value != nil {
		return value
	}
	switch x := expr.(type) {
	case *ast.ParenExpr:
		return e.value(x.X)
	case *ast.UnaryExpr:
		if value := e.value(x.X); value != nil && (x.Op == token.NOT || x.Op == token.SUB) {
			return constant.UnaryOp(x.Op, value, 0)
		}
	case *ast.BinaryExpr:
		return e.binary(x)
	case *ast.CallExpr:
		return e.call(x)
	}
	return nil
}

func (e *evaluator) binary(expr *ast.BinaryExpr) constant.Value {
	x, y := e.value(expr.X), e.value(expr.Y)
	switch expr.Op {
	case token.LAND, token.LOR:
		for _, side := range []constant.Value{x, y} {
			if side != nil && holds(side) == (expr.Op == token.LOR) {
				return side
			}
		}
		if x != nil {
			return y
		}
	case token.SUB:
		if kinds.Is(e.Info.TypeOf(expr), types.IsNumeric) {
			return e.relate(expr.X, expr.Op, expr.Y)
		}
	case token.MUL, token.ADD:
		if x != nil && y != nil {
			return constant.BinaryOp(x, expr.Op, y)
		}
	case token.LSS, token.LEQ, token.GTR, token.GEQ, token.EQL, token.NEQ:
		if x != nil && y != nil {
			return constant.MakeBool(constant.Compare(x, expr.Op, y))
		}
		return e.relate(expr.X, expr.Op, expr.Y)
	}
	return nil
}

// call knows conversions and cmp.Or, and trusts the usual names: f(a, b) and
// a.f(b) for Compare, Before…
func (e *evaluator) call(call *ast.CallExpr) constant.Value {
	name, args, typ := "", call.Args, e.Info.TypeOf(call)
	if e.Info.Types[call.Fun].IsType() && kinds.Is(typ, types.IsNumeric|types.IsBoolean) {
		return e.value(args[0])
	}
	if callee := typeutil.Callee(e.Info, call); callee != nil {
		if name = strings.ToLower(callee.Name()); name == "or" && callee.Pkg() != nil && callee.Pkg().Path() == "cmp" {
			return e.firstNonZero(args)
		}
	}
	if sel, ok := call.Fun.(*ast.SelectorExpr); ok && len(args) == 1 {
		args = []ast.Expr{sel.X, args[0]}
	}
	compares := e.trusting || name == "compare" || name == "cmp" || name == "sub"
	op, named := map[string]token.Token{"less": token.LSS, "before": token.LSS, "after": token.GTR, "equal": token.EQL}[name]
	switch {
	case len(args) == 3 && name == "comparefunc":
		args = args[:2]
	case len(args) != 2:
		return nil
	}
	switch {
	case kinds.Is(typ, types.IsInteger) && compares && name != "min" && name != "max":
		return e.relate(args[0], token.SUB, args[1])
	case kinds.Is(typ, types.IsBoolean) && named:
		return e.relate(args[0], op, args[1])
	}
	return nil
}

func (e *evaluator) firstNonZero(args []ast.Expr) (first constant.Value) {
	settled := false
	for _, arg := range args {
		if value := e.value(arg); !settled { // evaluate them all, to meet their keys
			first, settled = value, value == nil || !slices.Contains([]string{"0", "false"}, value.String())
		}
	}
	return first
}

// relate returns x op y if the two mirror each other; for -, just its sign.
func (e *evaluator) relate(x ast.Expr, op token.Token, y ast.Expr) constant.Value {
	key := asA(x)
	// ExprString abbreviates the bodies of literals, which may differ.
	if key != asA(y) || strings.Contains(key, "…") || strings.Contains(key, " literal)") {
		return nil
	}
	sign := 0
	if sides := operandsIn(e.Queue, x) + "/" + operandsIn(e.Queue, y); sides == "a/b" || sides == "b/a" {
		turn := strings.Compare(sides[2:], sides[:1])
		e.meet(key, turn*map[token.Token]int{token.LSS: -1, token.LEQ: -1, token.GTR: 1, token.GEQ: 1}[op])
		sign = turn * e.signs[key]
	} else if e.signs != nil {
		return nil
	}
	if op == token.SUB {
		return constant.MakeInt64(int64(sign))
	}
	return constant.MakeBool(constant.Compare(constant.MakeInt64(int64(sign)), op, constant.MakeInt64(0)))
}

func (e *evaluator) meet(key string, lean int) {
	if e.leans == nil {
		e.leans = map[string]int{}
	}
	if _, met := e.leans[key]; !met {
		e.keys = append(e.keys, key)
	}
	if e.leans[key] == 0 {
		e.leans[key] = lean
	}
}

// operandsIn returns "", "a", "b" or "ab".
func operandsIn(q *resolve.Queue, expr ast.Expr) string {
	var names []string
	for node := range ast.Preorder(expr) {
		if ident, ok := node.(*ast.Ident); ok && q.IsOperand(ident) {
			names = append(names, ident.Name)
		}
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), "")
}

// operandB matches b where it is neither part of a name nor a field.
var operandB = regexp.MustCompile(`(^|[^\pL\pN_."'])b($|[^\pL\pN_"'])`)

// asA returns an expression's text with b read as a.
func asA(expr ast.Expr) string {
	if address, ok := ast.Unparen(expr).(*ast.UnaryExpr); ok && address.Op == token.AND {
		expr = address.X // as in a.N.Cmp(&b.N)
	}
	return operandB.ReplaceAllString(types.ExprString(ast.Unparen(expr)), "${1}a$2")
}
