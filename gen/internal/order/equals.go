package order

// This file works out what a -less says of two equal elements. A strict order says false.

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/kinds"
)

var zero = constant.MakeInt64(0)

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
		return c.binaryWhenEqual(e, guess)
	case *ast.CallExpr:
		return c.callWhenEqual(e, guess)
	}
	return nil
}

// binaryWhenEqual matches these, where x and y are one expression of a and of b:
//
//	x < y, x <= y, x == y, …   as for 0 and 0
//	x - y                      is 0
//	true || anything           is true
//
// Otherwise it needs the values of both operands.
func (c *checker) binaryWhenEqual(e *ast.BinaryExpr, guess bool) constant.Value {
	guess = guess && e.Op != token.EQL // an int that is tested with == may be a code, and not a sign
	x, y := c.whenEqual(e.X, guess), c.whenEqual(e.Y, guess)
	compares := e.Op.Precedence() == token.EQL.Precedence()
	switch {
	case e.Op == token.LOR && (holds(x) || holds(y)):
		return constant.MakeBool(true)
	case e.Op == token.SUB && c.mirrors(e.X, e.Y):
		return zero
	case compares && c.mirrors(e.X, e.Y):
		return ofEquals(e.Op)
	case x == nil || y == nil:
		return nil
	case compares:
		return constant.MakeBool(constant.Compare(x, e.Op, y))
	case e.Op == token.LAND || e.Op == token.LOR:
		return constant.BinaryOp(x, e.Op, y)
	}
	return nil
}

// callWhenEqual matches a comparison of the standard library, cmp.Or, and a conversion.
func (c *checker) callWhenEqual(e *ast.CallExpr, guess bool) constant.Value {
	name, callee, result := callOf(c.Info, e).name, c.Info.Types[e.Fun], c.Info.TypeOf(e)

	// cmp.Or of zeros is zero, and so is a conversion of zero to a number.
	if name == firstNonZero || callee.IsType() && kinds.Is(result, types.IsNumeric) {
		for _, arg := range e.Args {
			if !isZero(c.whenEqual(arg, guess)) {
				return nil
			}
		}
		return zero
	}

	// Otherwise it must be f(x, y) or x.f(y), where x and y mirror each other.
	args := e.Args
	if sel, ok := e.Fun.(*ast.SelectorExpr); ok && len(args) == 1 {
		args = []ast.Expr{sel.X, args[0]}
	}
	if len(args) != 2 || callee.IsBuiltin() {
		return nil
	}
	x, y := tree.WithoutAddress(ast.Unparen(args[0])), tree.WithoutAddress(ast.Unparen(args[1]))
	if !c.mirrors(x, y) {
		return nil
	}
	known, isKnown := standard[name]
	switch {
	case name == "bytes.Equal" && !guess:
		return nil // releases have accepted the orders that this would refuse, so they draw only a warning
	case isKnown:
		return ofEquals(known.op)
	case guess && kinds.IsExactly(result, types.Int):
		return zero
	}
	return nil
}

// ofEquals returns what an operator, or a three-way comparison, says of two equal values.
func ofEquals(op token.Token) constant.Value {
	if op == threeWay {
		return zero
	}
	return constant.MakeBool(constant.Compare(zero, op, zero))
}

// holds reports whether a value is known, and true.
func holds(value constant.Value) bool {
	return value != nil && value.Kind() == constant.Bool && constant.BoolVal(value)
}
