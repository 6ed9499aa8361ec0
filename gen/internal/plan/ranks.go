package plan

import (
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/internal/kinds"
)

// A rank is an int64 that is less for a key that leaves earlier.

// AllKeys returns the order's keys and then, for -stable, the number of an entry. It returns nil
// for a -less that cannot be read as keys.
func (p *Plan) AllKeys() []order.Key {
	if p.Keys == nil || !p.Stable {
		return p.Keys
	}
	arrival := order.Key{}
	arrival.Type = types.Typ[types.Uint64]
	return append(slices.Clone(p.Keys), arrival)
}

// ranked reports whether one rank gives the whole order.
func (p *Plan) ranked() bool { return p.Number != nil && !p.Stable && p.hasRank(p.Number.Type) }

// hasRank reports whether one conversion, the same for every type that a number may have,
// turns it into a rank.
func (p *Plan) hasRank(number types.Type) bool {
	if p.Site.Hides("int64") {
		return false
	}
	if kinds.Is(number, types.IsFloat) {
		return !p.Site.Hides("float64")
	}
	isUnsigned := kinds.Is(number, types.IsUnsigned)
	return kinds.Is(number, types.IsInteger) && isUnsigned == kinds.MayBe(number, types.IsUnsigned)
}

// hasExactRank reports whether a key is a number with a rank, and takes no call to get.
func (p *Plan) hasExactRank(k order.Key) bool {
	return k.IsNumber() && p.isAtHand(k) && p.hasRank(k.Type)
}

// isAtHand reports whether getting a key takes no call.
func (p *Plan) isAtHand(k order.Key) bool { return p.CacheKeys || !k.Calls() }

// readsKeysEarly reports whether the order is two numbers under a plain <, which lie in the
// element itself. The second can then be read before there is a tie, at no risk and little cost.
// Allowing for NaN as well would cost more than the branch.
func (p *Plan) readsKeysEarly() bool {
	keys := p.AllKeys()
	return len(keys) == 2 && !slices.ContainsFunc(keys, func(k order.Key) bool {
		isPointer := func(step resolve.Step) bool { return kinds.IsPointer(step.Type) }
		isFar := !p.CacheKeys && slices.ContainsFunc(k.Steps, isPointer)
		return !k.IsNumber() || k.Kind == order.ByFloat || !p.isAtHand(k) || isFar
	})
}

// chooseDistribution lets quick deal small elements into cells, by as many of their first keys as have ranks.
func (p *Plan) chooseDistribution() {
	t := &p.Traits
	if t.Line == 1 || p.Site.Hides("uint16") || p.Site.Hides("uint64") {
		return
	}
	if t.Ranked {
		t.Distributes = t.Cheap
		return
	}
	ranked := 0
	for _, k := range p.AllKeys() {
		if isTime := k.Kind == order.ByTime && p.isAtHand(k) && !p.Site.Hides("int64"); !isTime && !p.hasExactRank(k) {
			break
		}
		ranked++
		t.RankMayErr = t.RankMayErr || k.Kind == order.ByTime
	}
	t.Distributes, t.RankLeavesTies, t.RankedTieBreaks = ranked > 0, ranked > 0, max(ranked-1, 0)
}
