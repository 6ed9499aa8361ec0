package heap

import (
	"iter"
	"slices"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/defaults"
	"github.com/pqgen/pqgen/templates/internal/hook"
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

// PushAll is a Push of each element in turn.
//
//pqgen:unless Paged It calls Grow first. xs must not be the queue's own.
//pqgen:unless LikeStd|Indexed If they are more than the queue holds, it takes O(n) time in all.
func (q *Queue[T, S]) PushAll(xs ...T) {
	if !hook.Trait[S]().Paged {
		q.Grow(len(xs))
	}
	if hook.Trait[S]().LikeStd || core.Tune[S]().Indexed || len(xs) <= len(q.Items) {
		for _, x := range xs {
			q.Push(x)
		}
		return
	}
	if !hook.Trait[S]().Probes && !hook.Trait[S]().ComparesFirst {
		q.Items = append(q.Items, xs...)
		q.Reorder()
		return
	}
	defer q.Reorder() // even after a panic, which keeps the elements so far
	for _, x := range xs {
		hook.Probe[S](x)
		if hook.Trait[S]().ComparesFirst && len(q.Items) > 0 {
			_ = core.Less[S](x, q.Items[0]) // as Push would, to keep out an element that panics
		}
		q.Items = append(q.Items, x)
	}
}
