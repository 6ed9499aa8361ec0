package comparison

// This file writes a comparison that gives 1 or 0, and takes no branch.

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
)

// LessBit returns an expression that is 1 when a leaves before b, and otherwise 0.
func (w *Writer) LessBit(a, b ast.Expr) ast.Expr {
	if w.Traits.ReadsKeysEarly {
		return w.callOrder("lessBit", a, b)
	}
	return w.bit(w.Less(a, b))
}

func (w *Writer) bit(x ast.Expr) ast.Expr {
	return tree.Call(w.Ident(w.Lookup(catalog.Core, "Bit")), x)
}

// lessBitFunc declares the function that [Writer.LessBit] calls for a list of numbers.
func (w *Writer) lessBitFunc() ast.Decl {
	var sum ast.Expr
	for i, k := range slices.Backward(w.keys) {
		compare := func(op token.Token) ast.Expr {
			a, b := w.key(w.Ident(w.Operands()[0]), i), w.key(w.Ident(w.Operands()[1]), i)
			if k.Descending {
				a, b = b, a
			}
			return w.bit(tree.Binary(a, op, b))
		}
		if sum == nil {
			sum = compare(token.LSS)
		} else {
			sum = tree.Binary(compare(token.LSS), token.OR, tree.Parenthesize(tree.Binary(compare(token.EQL), token.AND, sum)))
		}
	}
	fn := w.orderFunc("lessBit", w.Field(w.operandType(), w.Operands()...), w.Builtin("int"), tree.Returns(sum))
	w.Note(fn).Above = []string{"// lessBit is [less] as 1 or 0. It reads every key, so that a tie takes no branch."}
	return fn
}
