package plan

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/kinds"
	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/resolve"
)

// guards says how a queue finds, before it changes, that an element cannot be compared.
// A probe compares it with itself, which reaches every key. An opaque order is spared
// that: a call may be dear, and the user's function may not expect it.
func (p *Plan) guards() (probes, opaque bool) {
	if p.Keys == nil {
		probes = kinds.HoldsPointers(p.shape)
		for node := range ast.Preorder(p.LessExpr) {
			_, indexes := node.(*ast.IndexExpr)
			e, binary := node.(*ast.BinaryExpr)
			probes = probes || indexes || binary && (e.Op == token.QUO || e.Op == token.REM)
			opaque = opaque || order.IsOpaqueCall(p.Info, node)
		}
		return probes && !opaque, opaque
	}
	if len(p.Keys) == 1 && p.Keys[0].Method != nil {
		return false, true
	}
	return slices.ContainsFunc(p.Keys, func(k order.Key) bool {
		return k.Method != nil || !p.CacheKeys && (k.Calls() || p.followsPointer(k.Path))
	}), false
}

func (p *Plan) followsPointer(path resolve.Path) bool {
	pointer := kinds.IsPointer(p.Elem) && p.Index == "" // a look at the position follows that one
	return slices.ContainsFunc(path.Steps, func(step resolve.Step) bool {
		follows := pointer
		pointer = kinds.IsPointer(step.Type)
		return follows
	})
}
