package plan

import (
	"go/ast"
	"go/types"

	"github.com/pqgen/pqgen/internal/kinds"
)

// defaultArity is part of the layout heap/1, so it must give the same answer for good. It
// reads none of the traits, which are free to change.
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
	case size > 8 && inRegisters(stored) && p.byOneIntegerField():
		return 8
	case kinds.HoldsPointers(p.shape) && p.stateIsFunc():
		return 2
	}
	return 4
}

// byOneIntegerField reports whether the whole order is < on an integer that the queue stores.
// A -less counts only if it is written with the operator.
func (p *Plan) byOneIntegerField() bool {
	if len(p.Keys) != 1 || p.Stable || kinds.IsPointer(p.Elem) && !p.CacheKeys {
		return false
	}
	if p.Less != "" && !p.isOneOperator() {
		return false
	}
	k := p.Keys[0]
	return k.Method == nil && !k.Calls() && kinds.Is(k.Type, types.IsInteger)
}

// isOneOperator reports whether a -less of one key is a.X < b.X, with either operand first.
func (p *Plan) isOneOperator() bool {
	e, ok := ast.Unparen(p.LessExpr).(*ast.BinaryExpr)
	return ok && p.Info.Types[e.X].Value == nil && p.Info.Types[e.Y].Value == nil
}

func (p *Plan) stateIsFunc() bool {
	if p.State == "" {
		return false
	}
	_, is := p.Info.TypeOf(p.StateExpr).Underlying().(*types.Signature)
	return is
}
