package plan

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/internal/kinds"
)

// guards says how a queue finds out, before it changes, that an element cannot be compared.
// A probe reads the element's keys, or compares it with itself. An order that is the user's
// own function gets no probe: the call may be expensive, and may not expect that. The queue
// then takes care to make a real comparison first.
func (p *Plan) guards() (probes, callsUserCode bool) {
	keyMayPanic := slices.ContainsFunc(p.Keys, func(k order.Key) bool {
		return k.MayPanic() || !p.CacheKeys && (k.Calls() || p.followsPointer(k.Path))
	})
	switch {
	case p.Keys != nil && !keyMayPanic:
		return false, false
	case p.Less != "":
		// Go by the expression, even if it is read as keys. A probe reads every key, and a
		// program may leave a later one nil where the first never ties.
		probes = kinds.HoldsPointers(p.shape)
		for node := range ast.Preorder(p.LessExpr) {
			probes = probes || mayPanic(node)
			callsUserCode = callsUserCode || order.IsUnknownCall(p.Info, node)
		}
		return probes && !callsUserCode, callsUserCode
	case p.By == nil && p.Keys[0].MayPanic():
		return false, true // the element's own Compare or Less
	}
	return true, false
}

// mayPanic reports whether a node indexes or divides.
func mayPanic(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.IndexExpr:
		return true
	case *ast.BinaryExpr:
		return n.Op == token.QUO || n.Op == token.REM
	}
	return false
}

func (p *Plan) followsPointer(path resolve.Path) bool {
	pointer := kinds.IsPointer(p.Elem) && p.Index == "" // a look at the position follows that one
	return slices.ContainsFunc(path.Steps, func(step resolve.Step) bool {
		follows := pointer
		pointer = kinds.IsPointer(step.Type)
		return follows
	})
}
