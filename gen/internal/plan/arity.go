package plan

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/internal/kinds"
)

// defaultArity is part of the layout heap/1, so it must give the same answer for good. It
// reads none of the traits, nor the keys that a -less is read as, since both are free to change.
//
// More children mean fewer moves and waits for memory, but more comparisons.
func (p *Plan) defaultArity() int {
	stored, size := p.stored(), p.storedSize()
	if kinds.AnyPart(stored, kinds.IsTypeParam) {
		size = 8 // a generic element counts as small
	}
	switch {
	case size >= 1024:
		return 16
	case size > 8 && inRegisters(stored) && p.byOneStoredInteger():
		return 8
	case kinds.HoldsPointers(p.shape) && p.stateIsFunc() && !p.CacheKeys:
		return 2
	}
	return 4
}

// byOneStoredInteger reports whether the whole order is < on an integer that the queue stores.
func (p *Plan) byOneStoredInteger() bool {
	if p.Stable || kinds.IsPointer(p.Elem) && !p.CacheKeys {
		return false
	}
	if p.Less != "" && !p.CacheKeys {
		return p.lessComparesIntegerFields()
	}
	k := p.Keys[0]
	if len(p.Keys) != 1 || k.Method != nil || !kinds.Is(k.Type, types.IsInteger) {
		return false
	}
	if !p.CacheKeys {
		return k.IsField()
	}
	// -type=*T -by=Key() -cache-keys was released with an arity of 4.
	return !kinds.IsPointer(p.Elem) || k.Path == nil || k.IsField()
}

// lessComparesIntegerFields reports whether the -less is a.X < b.X or a.X > b.X, with either
// element first, and with any parentheses.
func (p *Plan) lessComparesIntegerFields() bool {
	e, ok := p.LessExpr.(*ast.BinaryExpr)
	if !ok || e.Op != token.LSS && e.Op != token.GTR {
		return false
	}
	x, y := order.FieldPath(p.Queue, e.X), order.FieldPath(p.Queue, e.Y)
	sameField := x != nil && y != nil && slices.Equal(x[1:], y[1:])
	return sameField && kinds.Is(p.Info.TypeOf(e.X), types.IsInteger)
}

func (p *Plan) stateIsFunc() bool {
	if p.State == "" {
		return false
	}
	_, is := p.Info.TypeOf(p.StateExpr).Underlying().(*types.Signature)
	return is
}
