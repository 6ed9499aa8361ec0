package quick

import (
	"slices"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Reorder restores the order after any number of keys have changed, or what the
// order reads. It takes O(n) time.
func (q *Queue[T, S]) Reorder() {
	q.last, q.pivots = q.head-1, q.pivots[:0]
	q.refill()
}

// Clone returns an independent queue of the same elements, in O(n) time.
func (q *Queue[T, S]) Clone() *Queue[T, S] {
	clone := *q
	clone.pivots = slices.Clone(q.pivots)
	clone.moveTo(make([]T, q.Len()), 0)
	if hook.Trait[S]().Distributes() {
		// The rest of the sorter decides the order of ties, so the clone keeps it.
		clone.sorter.unsorted, clone.sorter.tags, clone.sorter.cells = nil, nil, nil
	}
	return &clone
}

// Elements returns the elements where they lie. It serves the default methods.
//
//pqgen:inline
func (q *Queue[T, S]) Elements() []T { return q.slots[q.head:q.tail] }

// Truncate drops all but the first n elements. Reorder must follow.
//
//pqgen:inline
func (q *Queue[T, S]) Truncate(n int) {
	if core.Tune[S]().Pointers {
		clear(q.slots[q.head+n : q.tail])
	}
	q.tail = q.head + n
}
