//go:build fixtures

package tests

import (
	"github.com/pqgen/pqgen/templates/amortized"
	"github.com/pqgen/pqgen/templates/quick"
	"github.com/pqgen/pqgen/tests/inputs"
)

// adversary is the order of McIlroy's "A Killer Adversary for Quicksort". It
// fixes keys only as comparisons force it to, giving the likely pivot the least
// key still free, so that every sample and every pivot is as bad as can be.
type adversary struct{ roomy }

var duel struct {
	keys      []uint32
	free      uint32 // the least key not given out
	undecided uint32 // more than any that will be
	candidate uint32
	trials    int // comparisons to come that only see whether the order panics
}

func (adversary) Less(a, b item) bool {
	if duel.trials > 0 {
		duel.trials--
		return false
	}
	undecided := duel.undecided
	if duel.keys[a.ID] == undecided && duel.keys[b.ID] == undecided {
		loser := b.ID
		if a.ID == duel.candidate {
			loser = a.ID
		}
		duel.keys[loser] = duel.free
		duel.free++
	}
	if duel.keys[a.ID] == undecided {
		duel.candidate = a.ID
	} else if duel.keys[b.ID] == undecided {
		duel.candidate = b.ID
	}
	return duel.keys[a.ID] < duel.keys[b.ID]
}

// against returns n keys that are the worst for Init and then Drain on q.
func against(q queue[item], n int) []uint32 {
	duel.keys, duel.free, duel.undecided = repeat(uint32(n), n), 0, uint32(n)
	duel.trials = n / 2
	items := make([]item, n)
	for i := range items {
		items[i].ID = uint32(i)
	}
	for q.Init(items); q.Len() > 0; {
		q.Pop()
	}
	return duel.keys
}

func againstAmortized(n int) []uint32 { return against(&amortized.Queue[item, adversary]{}, n) }
func againstQuick(n int) []uint32     { return against(&quick.Queue[item, adversary]{}, n) }

// againstBuckets returns keys for Init, and keys for Replace that land in the
// amortized variant's buckets and spoil the samples that split them.
func againstBuckets() (start, stream []uint32) {
	const n, steps, belowThreshold = 100000, 30000, 1 << 28
	duel.free, duel.undecided = belowThreshold, belowThreshold+steps
	duel.keys = append(inputs.Random.Keys(n, 1), repeat(duel.undecided, steps)...)
	items := itemsOf(duel.keys)
	var q amortized.Queue[item, adversary]
	q.Init(items[:n:n])
	for _, x := range items[n:] {
		q.Replace(x)
	}
	return duel.keys[:n], duel.keys[n:]
}
