package merge

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/bulk"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Init replaces the contents with items, in any order, and takes over the
// slice. It takes O(n) time.
func (q *Queue[T, S]) Init(items []T) {
	bulk.Vet[S](items)
	q.items = items
	q.Reorder()
}

// Reorder restores the order after any number of keys have changed, or what the
// order reads. It takes O(n) time.
func (q *Queue[T, S]) Reorder() {
	if !hook.Trait[S]().KeepsRanks() && len(q.items) <= mostSorted {
		q.losers, q.winner, q.runnerUpPlus1 = q.losers[:0], 0, 0
		for i, x := range q.items {
			array[T, S](q.items[:i+1]).insertLast(x)
		}
		return
	}
	players := slices.Grow(q.losers[:0], len(q.items))
	for leaf, x := range q.items {
		players = append(players, playerOf[S](x, leaf))
	}
	q.losers, q.openingRound, q.winner, q.runnerUpPlus1 = players, firstRound(len(players)), 0, 0
	for i := len(players) - 1; i > 0; i-- {
		// The winner waits for its next match in the place of the lower side.
		lower := i - firstRound(i+1)
		if q.beats(players[i], players[lower]) {
			players[i], players[lower] = players[lower], players[i]
		}
		q.winner = players[lower].leaf
	}
}

// Validate checks every invariant, in O(n) time and space. It never panics.
func (q *Queue[T, S]) Validate() (err error) {
	defer core.Rescue(&err)
	if hook.Trait[S]().KeepsRanks() && len(q.items) == 0 {
		return nil
	}
	if !hook.Trait[S]().KeepsRanks() && q.isArray() {
		return array[T, S](q.items).check()
	}
	players := slices.Clone(q.losers)
	players[0] = playerOf[S](q.items[q.winner], q.winner)
	for i := 1; i < len(players); i++ {
		round := firstRound(i + 1)
		winner, loser := players[i-round], players[i]
		if loser != playerOf[S](q.items[loser.leaf], loser.leaf) {
			return fmt.Errorf("the key of element %d has changed", loser.leaf)
		}
		if core.Less[S](q.items[loser.leaf], q.items[winner.leaf]) {
			return fmt.Errorf("element %d leaves before element %d, to which it lost", loser.leaf, winner.leaf)
		}
		if winner.leaf&round != 0 {
			players[i-round], players[i] = loser, winner
		}
	}
	if q.runnerUpPlus1 != 0 && q.runnerUpPlus1 != q.findRunnerUp()+1 {
		return errors.New("the runner-up has changed")
	}
	return nil
}

// Grow makes room for n more elements, so that pushing them does not allocate.
// It copies the queue at most once, and panics if n is negative.
func (q *Queue[T, S]) Grow(n int) {
	q.items = slices.Grow(q.items, n)
	q.losers = slices.Grow(q.losers, len(q.items)+n-len(q.losers))
}

// Cap returns how many elements the queue has room for. It takes O(1) time.
func (q *Queue[T, S]) Cap() int {
	if !hook.Trait[S]().KeepsRanks() && q.isArray() {
		return min(cap(q.items), max(cap(q.losers), mostSorted))
	}
	return min(cap(q.items), cap(q.losers))
}

// Shrink releases spare capacity. It takes O(n) time.
func (q *Queue[T, S]) Shrink() {
	q.items = slices.Clip(append([]T{}, q.items...))
	q.losers = slices.Clip(append([]player{}, q.losers...))
}

// Clear removes every element and keeps the capacity.
//
//pqgen:if Pointers It takes O(n) time.
//pqgen:unless Pointers It takes O(1) time.
func (q *Queue[T, S]) Clear() {
	if core.Tune[S]().Pointers {
		clear(q.items)
	}
	q.items, q.losers, q.winner, q.runnerUpPlus1 = q.items[:0], q.losers[:0], 0, 0
}

// Elements returns the elements where they lie. It serves the default methods.
//
//pqgen:inline
func (q *Queue[T, S]) Elements() []T { return q.items }

// Truncate drops all but the first n elements. Reorder must follow.
//
//pqgen:inline
func (q *Queue[T, S]) Truncate(n int) {
	if core.Tune[S]().Pointers {
		clear(q.items[n:])
	}
	q.items = q.items[:n]
}
