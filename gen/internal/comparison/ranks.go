package comparison

// This file turns a key into a rank: an int64 that is less for a key that leaves earlier.

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
)

// Rank returns the int64 that orders x by the first key.
func (w *Writer) Rank(x ast.Expr) ast.Expr {
	// Flipping the sign bit reads better behind a name. But where that function ranks several
	// keys, each call would have to say which.
	if w.keys == nil || usesSignBit(w.keys[0].Type) && w.Traits.DealtKeys < 2 {
		return w.callOrder("rank", x)
	}
	return w.rankOfKey(x, 0)
}

// RankByKey is [Writer.Rank] by a key that is known only at run time.
func (w *Writer) RankByKey(x, key ast.Expr) ast.Expr {
	if w.Traits.DealtKeys < 2 {
		return w.Rank(x)
	}
	rank := w.callOrder("rank", x).(*ast.CallExpr)
	rank.Args = append(rank.Args, key)
	return rank
}

// rankFunc declares the function that those two call.
func (w *Writer) rankFunc() ast.Decl {
	a, last := w.Operands()[0], max(w.Traits.DealtKeys-1, 0)
	var body []ast.Stmt
	key := w.Local("key")
	for i := range last {
		body = append(body, tree.ReturnIf(tree.Binary(w.Ident(key), token.EQL, tree.Integer(i)), w.rankOfKey(w.Ident(a), i)))
	}
	if w.keys != nil {
		body = append(body, tree.Returns(w.rankOfKey(w.Ident(a), last)))
	} else {
		k := w.Keys[0]
		body = append(body, tree.Returns(w.rankOf(w.Graft(k.Expr), k.Type, k.Descending)))
	}

	fn := w.orderFunc("rank", w.Field(w.operandType(), a), w.Builtin("int64"), body...)
	w.Note(fn).Above = []string{"// rank returns an integer that is less for an element that leaves earlier."}
	if last > 0 {
		fn.Type.Params.List = append(fn.Type.Params.List, w.Field(w.Builtin("int"), key))
		w.Note(fn).Above = []string{"// rank turns one of a's keys into an integer, which is less if that leaves earlier."}
	}
	return fn
}

func (w *Writer) rankOfKey(stored ast.Expr, i int) ast.Expr {
	k, value := w.keys[i], w.key(stored, i)
	if k.Kind == order.ByTime {
		return w.rankOf(tree.Call(w.Dot(value, k.TimeMethod("UnixNano"))), types.Typ[types.Int64], k.Descending)
	}
	return w.rankOf(value, k.Type, k.Descending)
}

// rankOf turns a number into a rank.
func (w *Writer) rankOf(number ast.Expr, typ types.Type, descending bool) ast.Expr {
	rank := w.Convert(number, typ, types.Int64)
	if kinds.Is(typ, types.IsFloat) {
		name := "FloatRank"
		if w.Variant.RanksTies || !w.Traits.Ranked {
			name = "TiedFloatRank" // a little slower
		}
		rank = tree.Call(w.Ident(w.Lookup(catalog.Hooks, name)), w.Convert(number, typ, types.Float64))
	} else if usesSignBit(typ) {
		rank = tree.Binary(rank, token.XOR, tree.Binary(tree.Unary(token.SUB, tree.Integer(1)), token.SHL, tree.Integer(63)))
	}
	if !descending {
		return rank
	}
	if _, compound := rank.(*ast.BinaryExpr); compound {
		rank = tree.Paren(rank)
	}
	return tree.Unary(token.XOR, rank)
}

func usesSignBit(typ types.Type) bool {
	return kinds.Is(typ, types.IsUnsigned) && (kinds.IsTypeParam(typ) || kinds.Sizes.Sizeof(typ) == 8)
}
