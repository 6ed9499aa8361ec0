package specialize

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/order"
)

// comparison writes a queue's order into its code. One plain key is compared in
// place. Anything more goes in a function of its own, where none of the queue's
// names can change what the user's expression means.
type comparison struct {
	*unit
	keys   []order.Key          // the order's, then the number of a stable entry; nil if the -less runs as written
	cached map[int]types.Object // the entry's field for each key that it holds
}

func newComparison(u *unit) *comparison {
	c := &comparison{unit: u, keys: u.ComparedKeys()}
	c.declareCachedKeys()
	return c
}

func (c *comparison) inPlace() bool {
	return len(c.keys) == 1 && (c.keys[0].Kind == order.ByOperator || c.keys[0].Kind == order.ByBareLess)
}

// less returns an expression that is true when a leaves before b.
func (c *comparison) less(a, b ast.Expr) ast.Expr {
	if c.inPlace() {
		return c.firstKeys(a, b)
	}
	return c.callOrder("less", a, b)
}

// firstKeys compares the first keys with an operator.
func (c *comparison) firstKeys(a, b ast.Expr) *ast.BinaryExpr {
	if c.keys[0].Descending {
		return binary(c.key(a, 0), token.GTR, c.key(b, 0))
	}
	return binary(c.key(a, 0), token.LSS, c.key(b, 0))
}

var opposite = map[token.Token]token.Token{token.LSS: token.GEQ, token.GTR: token.LEQ, token.EQL: token.NEQ}

// not returns the opposite of what a hook has become.
func (c *comparison) not(x ast.Expr) ast.Expr {
	e, ok := x.(*ast.BinaryExpr)
	if !ok {
		return unary(token.NOT, x)
	}
	// For a NaN, >= is not the opposite of <.
	if op, ok := opposite[e.Op]; ok && (op == token.NEQ || c.keys[0].Kind == order.ByOperator) {
		return binary(e.X, op, e.Y)
	}
	return unary(token.NOT, paren(x))
}

func (c *comparison) likely(a, b ast.Expr) ast.Expr {
	if c.keys != nil && c.keys[0].Kind == order.ByFloat && c.Traits.ScreensByFirstKey {
		return paren(binary(c.firstKeys(a, b), token.LOR, c.less(a, b)))
	}
	return c.less(a, b)
}

func (c *comparison) noEarlier(a, b ast.Expr) ast.Expr {
	switch {
	case !c.Traits.ScreensByFirstKey:
		return c.not(c.less(a, b))
	case len(c.keys) > 1: // a later key may break a tie
		return c.firstKeys(b, a)
	}
	less := c.firstKeys(a, b)
	return binary(less.X, opposite[less.Op], less.Y) // which a NaN makes false
}

// onValues reports whether the order's functions take elements out of their entries.
func (c *comparison) onValues() bool { return c.keys == nil && !c.Stable }

// readsState reports whether the order's functions hold the user's -less, and so must call the state s.
func (c *comparison) readsState() bool { return c.State != "" && c.keys == nil }

// callOrder calls one of the order's functions on stored elements.
func (c *comparison) callOrder(name string, elements ...ast.Expr) ast.Expr {
	var args []ast.Expr
	for _, x := range elements {
		x = c.copy(x)
		if c.onValues() {
			x = c.value(x)
		}
		if pointed, ok := x.(*ast.StarExpr); ok && c.ByPointer {
			x = pointed.X
		} else if c.ByPointer {
			x = unary(token.AND, x)
		}
		args = append(args, x)
	}
	if c.readsState() {
		args = append(args, c.Ident(c.state))
	}
	return call(c.Ident(c.global(name)), args...)
}
