package plan

// This file decides how a queue finds out, before it changes, that an element cannot be compared.

import (
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
)

// Guards holds the ways in which a queue tries a new element. An order that cannot panic has none.
type Guards struct {
	SelfCompares bool  // the element is compared with itself
	ProbedKeys   []int // these of its keys are read

	// ComparesFirst is for what neither of those may try: the user's own function, which may be
	// expensive or may not expect the call, and a key that only a tie would read. The queue
	// then takes care to make a real comparison before its first write.
	ComparesFirst bool
}

// Probes reports whether an element is tried by itself.
func (g Guards) Probes() bool { return g.SelfCompares || g.ProbedKeys != nil }

func (p *Plan) chooseGuards() Guards {
	comparingMayPanic := slices.ContainsFunc(p.Keys, order.Key.ComparingMayPanic)
	switch {
	case p.CacheKeys: // every key has been read on the way into the entry
		return Guards{SelfCompares: comparingMayPanic}
	case !comparingMayPanic && !p.mayPanic(p.effects):
		return Guards{}
	case p.Less == "" && p.By == nil: // the element's own Compare or Less
		return Guards{ComparesFirst: true}
	case len(p.Keys) == 1 && !p.AsWritten && !comparingMayPanic:
		return Guards{ProbedKeys: []int{0}}
	case p.By != nil || !p.effects.Calls:
		// An element ties with itself, so this tries the later keys too.
		return Guards{SelfCompares: true}
	}

	// This is a -less with a call. Programs leave a later key nil where the first never ties.
	g := Guards{ComparesFirst: p.Keys == nil || comparingMayPanic}
	for i, k := range p.Keys {
		switch {
		case !p.mayPanic(k.Reading):
		case k.Reading.RunsUserCode || !p.mayReadEarly(k):
			g.ComparesFirst = true
		case !k.Guarded:
			g.ProbedKeys = append(g.ProbedKeys, i)
		}
	}
	return g
}

// mayPanic reports whether some effects need a guard. With -index a nil element needs none, as
// the queue looks at its position first.
func (p *Plan) mayPanic(e order.Effects) bool {
	return e.MayPanic || e.FollowsElement && p.Index == ""
}
