package specialize

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
)

// rank returns the int64 that orders x by the first key.
func (c *comparison) rank(x ast.Expr) ast.Expr {
	// Flipping the sign bit reads better behind a name. But where that function ranks several
	// keys, each call would have to say which.
	if c.keys == nil || usesSignBit(c.keys[0].Type) && c.Traits.DealtKeys < 2 {
		return c.callOrder("rank", x)
	}
	return c.rankOfKey(x, 0)
}

// rankByKey is [comparison.rank] by a key that is known only at run time.
func (c *comparison) rankByKey(x, key ast.Expr) ast.Expr {
	if c.Traits.DealtKeys < 2 {
		return c.rank(x)
	}
	rank := c.callOrder("rank", x).(*ast.CallExpr)
	rank.Args = append(rank.Args, key)
	return rank
}

// rankFunc declares the function that those two call.
func (c *comparison) rankFunc() ast.Decl {
	a, last := c.Operands()[0], max(c.Traits.DealtKeys-1, 0)
	var body []ast.Stmt
	key := c.local("key")
	for i := range last {
		body = append(body, returnIf(binary(c.Ident(key), token.EQL, integer(i)), c.rankOfKey(c.Ident(a), i)))
	}
	if c.keys != nil {
		body = append(body, returns(c.rankOfKey(c.Ident(a), last)))
	} else {
		k := c.Keys[0]
		body = append(body, returns(c.rankOf(c.graft(k.Expr), k.Type, k.Descending)))
	}

	fn := c.orderFunc("rank", c.field(c.operandType(), a), c.builtin("int64"), body...)
	c.Note(fn).Above = []string{"// rank returns an integer that is less for an element that leaves earlier."}
	if last > 0 {
		fn.Type.Params.List = append(fn.Type.Params.List, c.field(c.builtin("int"), key))
		c.Note(fn).Above = []string{"// rank turns one of a's keys into an integer, which is less if that leaves earlier."}
	}
	return fn
}

func (c *comparison) rankOfKey(stored ast.Expr, i int) ast.Expr {
	k, value := c.keys[i], c.key(stored, i)
	if k.Kind == order.ByTime {
		return c.rankOf(call(c.dot(value, k.TimeMethod("UnixNano"))), types.Typ[types.Int64], k.Descending)
	}
	return c.rankOf(value, k.Type, k.Descending)
}

// rankOf turns a number into a rank.
func (c *comparison) rankOf(number ast.Expr, typ types.Type, descending bool) ast.Expr {
	rank := c.convert(number, typ, types.Int64)
	if kinds.Is(typ, types.IsFloat) {
		name := "FloatRank"
		if c.Variant.RanksTies || !c.Traits.Ranked {
			name = "TiedFloatRank" // a little slower
		}
		rank = call(c.Ident(c.lookup(catalog.Hooks, name)), c.convert(number, typ, types.Float64))
	} else if usesSignBit(typ) {
		rank = binary(rank, token.XOR, binary(unary(token.SUB, integer(1)), token.SHL, integer(63)))
	}
	if !descending {
		return rank
	}
	if _, compound := rank.(*ast.BinaryExpr); compound {
		rank = paren(rank)
	}
	return unary(token.XOR, rank)
}

func usesSignBit(typ types.Type) bool {
	return kinds.Is(typ, types.IsUnsigned) && (kinds.IsTypeParam(typ) || kinds.Sizes.Sizeof(typ) == 8)
}
