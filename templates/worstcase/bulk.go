package worstcase

import (
	"iter"
	"slices"

	"github.com/pqgen/pqgen/templates/internal/bulk"
)

// DeleteFunc removes the elements for which del is true, and counts them. It
// takes O(n) time. del must not use the queue; if it panics, none is removed.
func (q *Queue[T, S]) DeleteFunc(del func(T) bool) int {
	defer q.Reorder()
	n := len(q.Items)
	q.Items = bulk.Truncate[S](q.Items, bulk.Sweep(q.Items, del))
	return n - len(q.Items)
}

// Reorder restores the order after any number of keys have changed, or what the
// order reads. It takes O(n) time.
func (q *Queue[T, S]) Reorder() { q.Init(q.Items) }

// Clone returns an independent queue of the same elements, in O(n) time.
func (q *Queue[T, S]) Clone() *Queue[T, S] {
	clone := *q
	clone.Items = slices.Clone(q.Items)
	return &clone
}

func (q *Queue[T, S]) Sorted() iter.Seq[T] { return bulk.Sorted[T](q) }
