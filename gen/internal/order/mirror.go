package order

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/kinds"
)

// mirrors reports whether two expressions are the same once b is read as a.
func (c *checker) mirrors(x, y ast.Expr) bool {
	asA := func(expr ast.Expr) string {
		if address, ok := ast.Unparen(expr).(*ast.UnaryExpr); ok && address.Op == token.AND {
			expr = address.X // as in a.N.Cmp(&b.N)
		}
		return c.Source(tree.Clone(ast.Unparen(expr), func(old, fresh ast.Node) {
			if ident, ok := old.(*ast.Ident); ok && c.IsOperand(ident) {
				fresh.(*ast.Ident).Name = "a"
			}
		}))
	}
	return asA(x) == asA(y)
}

// operandsIn reports whether an expression uses a, and b.
func (c *checker) operandsIn(expr ast.Expr) (a, b bool) {
	for node := range ast.Preorder(expr) {
		if ident, ok := node.(*ast.Ident); ok && c.IsOperand(ident) {
			a, b = a || ident.Name == "a", b || ident.Name == "b"
		}
	}
	return a, b
}

// keyOf reads f(a) < f(b), in any of its four spellings, and returns f(a) or nil.
func (c *checker) keyOf(expr ast.Expr) (key ast.Expr, descending bool) {
	e, ok := ast.Unparen(expr).(*ast.BinaryExpr)
	if !ok || e.Op != token.LSS && e.Op != token.GTR || !c.mirrors(e.X, e.Y) {
		return nil, false
	}
	leftA, leftB := c.operandsIn(e.X)
	switch rightA, rightB := c.operandsIn(e.Y); {
	case leftA == leftB || rightA == rightB || leftA == rightA:
		return nil, false
	case leftA:
		return e.X, e.Op == token.GTR
	}
	return e.Y, e.Op == token.LSS
}

// ofEquals holds what the standard library's comparisons say of two equal values.
var ofEquals = map[string]constant.Value{
	"cmp.Compare": zero, "strings.Compare": zero, "bytes.Compare": zero, "slices.Compare": zero,
	"(time.Time).Compare": zero, "(time.Time).Sub": zero, "(*math/big.Int).Cmp": zero,
	"cmp.Less": no, "(time.Time).Before": no, "(time.Time).After": no, "(time.Time).Equal": constant.MakeBool(true),
}

var zero, no = constant.MakeInt64(0), constant.MakeBool(false)

// whenEqual returns the value of an expression when b equals a, or nil if it cannot
// tell. With guess, it takes any function from two keys to an int for a comparison.
func (c *checker) whenEqual(expr ast.Expr, guess bool) constant.Value {
	if value := c.Info.Types[expr].Value; value != nil {
		return value
	}
	switch e := expr.(type) {
	case *ast.ParenExpr:
		return c.whenEqual(e.X, guess)
	case *ast.UnaryExpr:
		if x := c.whenEqual(e.X, guess); x != nil && (e.Op == token.NOT || e.Op == token.SUB) {
			return constant.UnaryOp(e.Op, x, 0)
		}
	case *ast.BinaryExpr:
		guess = guess && e.Op != token.EQL // an int that is tested so may be a code
		x, y := c.whenEqual(e.X, guess), c.whenEqual(e.Y, guess)
		switch compares := e.Op.Precedence() == token.EQL.Precedence(); {
		case e.Op == token.LOR && (holds(x) || holds(y)):
			return constant.MakeBool(true)
		case e.Op == token.SUB && c.mirrors(e.X, e.Y):
			return zero
		case compares && c.mirrors(e.X, e.Y):
			return constant.MakeBool(constant.Compare(zero, e.Op, zero))
		case x == nil || y == nil:
		case compares:
			return constant.MakeBool(constant.Compare(x, e.Op, y))
		case e.Op == token.LAND || e.Op == token.LOR:
			return constant.BinaryOp(x, e.Op, y)
		}
	case *ast.CallExpr:
		return c.callWhenEqual(e, guess)
	}
	return nil
}

func (c *checker) callWhenEqual(call *ast.CallExpr, guess bool) constant.Value {
	name, args := "", call.Args
	if fn, ok := typeutil.Callee(c.Info, call).(*types.Func); ok {
		name = fn.FullName()
	}
	if sel, ok := call.Fun.(*ast.SelectorExpr); ok && len(args) == 1 {
		args = []ast.Expr{sel.X, args[0]}
	}
	isZero := func(arg ast.Expr) bool {
		value := c.whenEqual(arg, guess)
		return value != nil && value.Kind() == constant.Int && constant.Sign(value) == 0
	}
	switch typ := c.Info.TypeOf(call); {
	case name == "cmp.Or" || c.Info.Types[call.Fun].IsType() && kinds.Is(typ, types.IsNumeric):
		if !slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return !isZero(arg) }) {
			return zero
		}
	case len(args) != 2 || !c.mirrors(args[0], args[1]) || c.Info.Types[call.Fun].IsBuiltin():
	case guess && kinds.IsExactly(typ, types.Int):
		return zero
	default:
		return ofEquals[name]
	}
	return nil
}

func holds(value constant.Value) bool {
	return value != nil && value.Kind() == constant.Bool && constant.BoolVal(value)
}
