package heap

import (
	"iter"
	"slices"

	"github.com/pqgen/pqgen/templates/core"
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
func (q *Queue[T, S]) Reorder() {
	if core.Tune[S]().Indexed {
		for i, x := range q.Items {
			core.SetPosition[S](x, i)
		}
	}
	core.Heap[T, S](q.Items).Build()
}

// Clone returns an independent queue of the same elements, in O(n) time.
func (q *Queue[T, S]) Clone() *Queue[T, S] {
	clone := *q
	clone.Items = slices.Clone(q.Items)
	return &clone
}

// Sorted yields every element in order, and leaves the queue as it is. It works
// on a copy, in O(n log n) time for them all.
func (q *Queue[T, S]) Sorted() iter.Seq[T] {
	if !core.Tune[S]().Indexed {
		return bulk.Sorted[T](q)
	}
	return func(yield func(T) bool) {
		// Popping from a copy would overwrite the positions.
		items := slices.Clone(q.Items)
		slices.SortFunc(items, func(a, b T) int {
			return core.Bit(core.Less[S](b, a)) - core.Bit(core.Less[S](a, b))
		})
		slices.Values(items)(yield)
	}
}
