// Package comparison writes a queue's order as Go: what each hook about the order becomes, and
// the functions that those expressions call.
package comparison

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/draft"
	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

// Writer writes a queue's order into its code. One plain key is compared in
// place. Anything more goes in a function of its own, where none of the queue's
// names can change what the user's expression means.
type Writer struct {
	*draft.Draft
	keys   []order.Key          // the order's, then the number of a stable entry; nil if the -less runs as written
	cached map[int]types.Object // the entry's field for each key that it holds
}

// For returns the writer for a draft. It gives the draft's entry a field for each cached key.
func For(d *draft.Draft) *Writer {
	w := &Writer{Draft: d, keys: d.ComparedKeys()}
	w.declareCachedKeys()
	return w
}

// inPlace reports whether a comparison is one operator, and so needs no function.
func (w *Writer) inPlace() bool {
	return len(w.keys) == 1 && (w.keys[0].Kind == order.ByOperator || w.keys[0].Kind == order.ByBareLess)
}

// Less returns an expression that is true when a leaves before b.
func (w *Writer) Less(a, b ast.Expr) ast.Expr {
	if w.inPlace() {
		return w.firstKeys(a, b)
	}
	return w.callOrder("less", a, b)
}

// firstKeys compares the first keys with an operator.
func (w *Writer) firstKeys(a, b ast.Expr) *ast.BinaryExpr {
	if w.keys[0].Descending {
		return tree.Binary(w.key(a, 0), token.GTR, w.key(b, 0))
	}
	return tree.Binary(w.key(a, 0), token.LSS, w.key(b, 0))
}

var opposite = map[token.Token]token.Token{token.LSS: token.GEQ, token.GTR: token.LEQ, token.EQL: token.NEQ, token.NEQ: token.EQL}

// Not returns the opposite of what a hook has become.
func (w *Writer) Not(x ast.Expr) ast.Expr {
	e, ok := x.(*ast.BinaryExpr)
	if !ok {
		return tree.Unary(token.NOT, x)
	}
	if e.Op == token.LAND && isNilTest(e.Y) {
		return tree.Binary(w.Not(e.X), token.LOR, w.Not(e.Y))
	}
	// For a NaN, >= is not the opposite of <.
	isEquality := e.Op == token.EQL || e.Op == token.NEQ
	if op, ok := opposite[e.Op]; ok && (isEquality || w.keys[0].Kind == order.ByOperator) {
		return tree.Binary(e.X, op, e.Y)
	}
	return tree.Unary(token.NOT, tree.Paren(x))
}

// isNilTest reports whether an expression is x != nil.
func isNilTest(expr ast.Expr) bool {
	e, ok := expr.(*ast.BinaryExpr)
	return ok && e.Op == token.NEQ && types.ExprString(e.Y) == "nil"
}

// Likely is what hook.Likely becomes.
func (w *Writer) Likely(a, b ast.Expr) ast.Expr {
	if w.keys != nil && w.keys[0].Kind == order.ByFloat && w.Traits.ScreensByFirstKey {
		return tree.Paren(tree.Binary(w.firstKeys(a, b), token.LOR, w.Less(a, b)))
	}
	return w.Less(a, b)
}

// NoEarlier is what hook.NoEarlier becomes.
func (w *Writer) NoEarlier(a, b ast.Expr) ast.Expr {
	switch {
	case !w.Traits.ScreensByFirstKey:
		return w.Not(w.Less(a, b))
	case len(w.keys) > 1: // a later key may break a tie
		return w.firstKeys(b, a)
	}
	less := w.firstKeys(a, b)
	return tree.Binary(less.X, opposite[less.Op], less.Y) // which a NaN makes false
}

// onValues reports whether the order's functions take elements out of their entries.
func (w *Writer) onValues() bool { return w.keys == nil && !w.Stable }

// readsState reports whether the order's functions hold the user's -less, and so must call the state s.
func (w *Writer) readsState() bool { return w.State != "" && w.keys == nil }

// callOrder calls one of the order's functions on stored elements.
func (w *Writer) callOrder(name string, elements ...ast.Expr) ast.Expr {
	var args []ast.Expr
	for _, x := range elements {
		x = w.Copy(x)
		if w.onValues() {
			x = w.Value(x)
		}
		if pointed, ok := x.(*ast.StarExpr); ok && w.ByPointer {
			x = pointed.X
		} else if w.ByPointer {
			x = tree.Unary(token.AND, x)
		}
		args = append(args, x)
	}
	if w.readsState() {
		args = append(args, w.Ident(w.StateRef))
	}
	return tree.Call(w.Ident(w.Global(name)), args...)
}
