// Package merge is the template of the merge variant: a tree of losers, after
// Knuth's "Sorting and Searching", section 5.4.1. docs/merge.md explains it.
package merge

import (
	"iter"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/defaults"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Queue is a tournament. Its elements rest in the leaves, and each match keeps its
// loser, so Replace plays only the matches above the winner's leaf. An element that
// is leaving is never compared, so it may be changed in place first.
//
//pqgen:if KeepsRanks Matches hold a copy of the key: if any other key changes, call Reorder or Init.
//pqgen:unless KeepsRanks Until it outgrows 8 elements it is a sorted array.
type Queue[T any, S core.Spec[T]] struct {
	items         []T
	losers        []player // of each match, from 1
	openingRound  int      // the first round
	winner        int
	streak        int // high while one leaf keeps winning
	runnerUpPlus1 int // 1 more than the runner-up's leaf, or 0 if that is not known
}

// Push adds x in O(log n) time. It copies the queue when it outgrows its
// capacity; Grow prevents that.
func (q *Queue[T, S]) Push(x T) {
	hook.Probe[S](x)
	if !hook.Trait[S]().KeepsRanks() && q.isArray() {
		items := append(array[T, S](q.items), x)
		items.insertLast(x)
		q.items = items
		if len(items) > mostSorted {
			q.Reorder()
		}
		return
	}
	leaf, sibling := len(q.items), player{}
	if leaf > 0 {
		if hook.Trait[S]().ComparesFirst {
			_ = core.Less[S](x, q.items[q.winner]) // compare first, so that a panic leaves the queue intact
		}
		sibling = q.unplay(playerOf[S](q.items[q.winner], q.winner), leaf, 1)
	}
	q.items, q.losers = append(q.items, x), append(q.losers, sibling)
	q.resize(leaf + 1)
	q.winner, q.runnerUpPlus1 = q.play(x, leaf, 1).leaf, 0
}

// Pop removes and returns the first element, or reports false if there is
// none. It takes O(log n) time.
func (q *Queue[T, S]) Pop() (T, bool) {
	var zero T
	last := len(q.items) - 1
	if last < 0 {
		return zero, false
	}
	first, leaf := q.items[q.winner], q.winner
	if !hook.Trait[S]().KeepsRanks() && q.isArray() {
		copy(q.items, q.items[1:])
	} else if leaf != last {
		// The last leaf withdraws from its side of the match where it would meet the
		// winner, and its element enters again from the winner's leaf.
		bit := (leaf ^ last) & -(leaf ^ last)
		if meeting := match(last, bit); meeting < last {
			q.unplay(q.losers[meeting], last, 2*bit)
			q.losers[meeting] = q.withdrawLast(2 * bit)
		}
		q.resize(last)
		q.winner, q.items[leaf] = q.play(q.items[last], leaf, 1).leaf, q.items[last]
	} else if last > 0 {
		q.winner = q.withdrawLast(1).leaf
	} else {
		q.resize(0)
	}
	if core.Tune[S]().Pointers {
		q.items[last] = zero
	}
	q.items, q.runnerUpPlus1 = q.items[:last], 0
	return first, true
}

// Peek returns the element that Pop would, or reports false if there is none.
// It takes O(1) time.
func (q *Queue[T, S]) Peek() (T, bool) {
	if uint(q.winner) >= uint(len(q.items)) {
		var zero T
		return zero, false
	}
	return q.items[q.winner], true
}

// PushPop is Push then Pop, only faster. It takes O(log n) time, and O(1) if x
// itself comes back, as it does unless an element leaves before it.
func (q *Queue[T, S]) PushPop(x T) T {
	if len(q.items) > 0 && core.Less[S](q.items[q.winner], x) {
		x, _ = q.Replace(x)
	}
	return x
}

// Replace is Pop then Push, only faster. If the queue was empty it adds x and
// reports false. It takes about log₂ n comparisons, or one while the new element
// keeps coming first.
func (q *Queue[T, S]) Replace(x T) (T, bool) {
	hook.Probe[S](x)
	if !hook.Trait[S]().KeepsRanks() {
		if items := q.items; q.isArray() && len(items) > 0 {
			first, i := items[0], 1
			for ; i < len(items) && core.Less[S](items[i], x); i++ {
				items[i-1] = items[i]
			}
			items[i-1] = x
			return first, true
		}
	}
	if second := q.runnerUpPlus1 - 1; uint(second) < uint(len(q.items)) && !core.Less[S](q.items[second], x) {
		x, q.items[q.winner] = q.items[q.winner], x
		q.streak += 2
		return x, true
	}
	if len(q.items) == 0 {
		var zero T
		q.Push(x)
		return zero, false
	}
	leaf := q.winner
	q.winner, q.runnerUpPlus1 = q.play(x, leaf, 1).leaf, 0
	x, q.items[leaf] = q.items[leaf], x
	q.streak += 8*core.Bit(q.winner == leaf) - q.streak>>3 // a moving average of wins, out of 64
	if q.streak > longStreak {
		q.runnerUpPlus1 = q.findRunnerUp() + 1
	}
	return x, true
}

// longStreak is passed when a leaf wins again about four times in five.
const longStreak = 52

// Len returns the number of elements. It takes O(1) time.
func (q *Queue[T, S]) Len() int { return len(q.items) }

func (q *Queue[T, S]) All() iter.Seq[T]                { return defaults.All[T](q) }
func (q *Queue[T, S]) Drain() iter.Seq[T]              { return defaults.Drain[T](q) }
func (q *Queue[T, S]) Sorted() iter.Seq[T]             { return defaults.Sorted[T](q) }
func (q *Queue[T, S]) DeleteFunc(del func(T) bool) int { return defaults.DeleteFunc[T](q, del) }
func (q *Queue[T, S]) Clone() *Queue[T, S]             { return defaults.Clone(q) }
