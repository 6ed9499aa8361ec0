package heap

import (
	"github.com/pqgen/pqgen/templates/internal/defaults"

	"iter"
	"slices"

	"github.com/pqgen/pqgen/templates/core"
)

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

// Sorted yields every element in order, and leaves the queue as it is. It works
// on a copy, in O(n log n) time for them all.
func (q *Queue[T, S]) Sorted() iter.Seq[T] {
	if !core.Tune[S]().Indexed {
		return defaults.Sorted[T](q)
	}
	return func(yield func(T) bool) {
		// Popping from a copy would overwrite the positions.
		items := slices.Clone(q.Items)
		slices.SortFunc(items, func(a, b T) int {
			return core.Bit(core.Less[S](b, a)) - core.Bit(core.Less[S](a, b))
		})
		for _, x := range items {
			if !yield(x) {
				return
			}
		}
	}
}
