package plan

import (
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/internal/kinds"
)

// A rank is an int64 that is less for a key that leaves earlier.

// ranked reports whether one rank gives the whole order.
func (p *Plan) ranked() bool {
	k, ok := p.soleNumber()
	return ok && p.hasRank(k.Type)
}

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
	return k.IsNumber() && !k.Reading.IsCostly() && p.hasRank(k.Type)
}

// readsKeysEarly reports whether the order is two numbers under a plain <, which lie in the
// element itself. The second can then be read before there is a tie, at no risk and little cost.
// Allowing for NaN as well would cost more than the branch.
func (p *Plan) readsKeysEarly() bool {
	keys := p.ComparedKeys()
	return len(keys) == 2 && !slices.ContainsFunc(keys, func(k order.Key) bool {
		return !k.IsNumber() || k.Kind == order.ByFloat || k.Reading.MayPanic
	})
}

// exactRanks counts the first keys that have exact ranks.
func (p *Plan) exactRanks() int {
	if number, ok := p.soleNumber(); ok && p.hasExactRank(number) {
		return 1
	}
	keys := p.ComparedKeys()
	if i := slices.IndexFunc(keys, func(k order.Key) bool { return !p.hasExactRank(k) }); i >= 0 {
		return i
	}
	return len(keys)
}

// dealtKeys counts the first keys by whose ranks quick may deal elements into cells. Large
// elements cost too much to move for that. It needs the tuning.
func (p *Plan) dealtKeys() (count int) {
	if p.Traits.Large() || p.Site.Hides("uint16") || p.Site.Hides("uint64") {
		return 0
	}
	if p.ranked() && p.Traits.Cheap {
		return 1
	}
	tiesAreExact := true
	for _, k := range p.ComparedKeys() {
		isTime := k.Kind == order.ByTime && !k.Reading.IsCostly() && !p.Site.Hides("int64")
		if !isTime && !p.hasExactRank(k) {
			break
		}
		// A key's rank is read wherever the earlier ranks tie. Two NaNs share a rank, and two
		// times may, where the -less sees no tie and would not read on.
		if !tiesAreExact && !p.mayReadEarly(k) {
			break
		}
		count++
		tiesAreExact = tiesAreExact && !isTime && k.Kind != order.ByBareLess
	}
	return count
}
