package core

import (
	"iter"
	"slices"

	"github.com/pqgen/pqgen/templates/internal/defaults"
)

// Array is the whole state of an implicit queue. A variant embeds it, and the
// generator moves its field and methods into the queue.
type Array[T any, S Spec[T]] struct {
	Items []T
}

// Len returns the number of elements. It takes O(1) time.
func (q *Array[T, S]) Len() int { return len(q.Items) }

// Cap returns how many elements the queue has room for. It takes O(1) time.
func (q *Array[T, S]) Cap() int { return cap(q.Items) }

// Grow makes room for n more elements, so that pushing them does not allocate.
// It panics if n is negative.
//
//pqgen:unless Paged It copies the queue at most once.
//pqgen:if Paged The queue keeps that room until Shrink.
func (q *Array[T, S]) Grow(n int) { q.Items = slices.Grow(q.Items, n) }

// Shrink releases spare capacity. It takes O(n) time.
func (q *Array[T, S]) Shrink() { q.Items = slices.Clip(append([]T(nil), q.Items...)) }

// Clear removes every element.
//
//pqgen:unless Paged It keeps the capacity.
//pqgen:if Paged It keeps the room that Grow has made.
//pqgen:if Pointers|Indexed|Paged It takes O(n) time.
//pqgen:unless Pointers|Indexed|Paged It takes O(1) time.
func (q *Array[T, S]) Clear() {
	if Tune[S]().Indexed {
		for _, x := range q.Items {
			SetPosition[S](x, -1)
		}
	}
	if Tune[S]().Pointers {
		clear(q.Items)
	}
	q.Items = q.Items[:0]
}

// All yields every element, in no particular order, in O(n) time. The queue
// must not change during the loop.
func (q *Array[T, S]) All() iter.Seq[T] { return defaults.All[T](q) }

// Elements returns the elements where they lie. It serves the default methods.
//
//pqgen:inline
func (q *Array[T, S]) Elements() []T { return q.Items }

// Truncate drops all but the first n elements. Reorder must follow.
//
//pqgen:inline
func (q *Array[T, S]) Truncate(n int) {
	if Tune[S]().Indexed {
		for _, x := range q.Items[n:] {
			SetPosition[S](x, -1)
		}
	}
	if Tune[S]().Pointers {
		clear(q.Items[n:])
	}
	q.Items = q.Items[:n]
}

// Slice returns the queue's whole state, not a copy, in O(1) time. It is valid
// until the queue next changes.
func (q *Array[T, S]) Slice() []T { return q.Items }

// Restore takes over a Slice saved from a queue of the same spec and layout
// version, and resumes from it in O(1) time. It checks nothing: Validate does,
// and Init accepts a slice of any layout.
func (q *Array[T, S]) Restore(items []T) { q.Items = items }

// Wipe zeroes slots, so that they keep nothing alive. It is the builtin clear, which templates use.
func Wipe[T any](slots []T) { clear(slots) }
