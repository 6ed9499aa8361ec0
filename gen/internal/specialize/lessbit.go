package specialize

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/pqgen/pqgen/internal/catalog"
)

// lessBit returns an expression that is 1 when a leaves before b, and otherwise 0.
func (c *comparison) lessBit(a, b ast.Expr) ast.Expr {
	if c.Traits.ReadsKeysEarly {
		return c.callOrder("lessBit", a, b)
	}
	return c.bit(c.less(a, b))
}

func (c *comparison) bit(x ast.Expr) ast.Expr { return call(c.Ident(c.lookup(catalog.Core, "Bit")), x) }

// lessBitFunc declares the function that lessBit calls for a list of numbers.
func (c *comparison) lessBitFunc() ast.Decl {
	var sum ast.Expr
	for i, k := range slices.Backward(c.keys) {
		compare := func(op token.Token) ast.Expr {
			a, b := c.key(c.Ident(c.Operands()[0]), i), c.key(c.Ident(c.Operands()[1]), i)
			if k.Descending {
				a, b = b, a
			}
			return c.bit(binary(a, op, b))
		}
		if sum == nil {
			sum = compare(token.LSS)
		} else {
			sum = binary(compare(token.LSS), token.OR, parenthesize(binary(compare(token.EQL), token.AND, sum)))
		}
	}
	fn := c.orderFunc("lessBit", c.field(c.operandType(), c.Operands()...), c.builtin("int"), returns(sum))
	c.Note(fn).Above = []string{"// lessBit is [less] as 1 or 0. It reads every key, so that a tie takes no branch."}
	return fn
}
