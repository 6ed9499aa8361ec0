package quick

import (
	"iter"
	"slices"

	"github.com/pqgen/pqgen/templates/internal/bulk"
)

// DeleteFunc removes the elements for which del is true, and counts them. It
// takes O(n) time. del must not use the queue; if it panics, none is removed.
func (q *Queue[T, S]) DeleteFunc(del func(T) bool) int {
	defer q.Reorder()
	items := q.live()
	gone := len(items) - len(bulk.Truncate[S](items, bulk.Sweep(items, del)))
	q.tail -= gone
	return gone
}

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
	clone.reallocate(q.Len(), 0)
	return &clone
}

func (q *Queue[T, S]) Sorted() iter.Seq[T] { return bulk.Sorted[T](q) }

func (q *Queue[T, S]) live() []T { return q.slots[q.head:q.tail] }
