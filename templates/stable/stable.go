// Package stable is the template of -stable: a wrapper that numbers elements as
// they arrive. It is written over the heap; the generator puts the chosen
// variant in the heap's place, and gives each bare method the variant's comment.
package stable

import (
	"iter"
	"slices"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/heap"
)

// Queue numbers its elements as they arrive and compares the numbers last, so no
// bound that speaks of ties applies to it.
type Queue[T any, S core.Spec[Entry[T]]] struct {
	entries  heap.Queue[Entry[T], S]
	arrivals uint64
}

// Entry is an element and its place in the order of arrival.
type Entry[T any] struct {
	Value T
	Seq   uint64
}

func (q *Queue[T, S]) number(x T) Entry[T] {
	q.arrivals++
	return Entry[T]{Value: x, Seq: q.arrivals}
}

func (q *Queue[T, S]) Push(x T) { q.entries.Push(q.number(x)) }

func (q *Queue[T, S]) Pop() (T, bool) {
	first, ok := q.entries.Pop()
	return first.Value, ok
}

func (q *Queue[T, S]) Peek() (T, bool) {
	first, ok := q.entries.Peek()
	return first.Value, ok
}

func (q *Queue[T, S]) PushPop(x T) T { return q.entries.PushPop(q.number(x)).Value }

func (q *Queue[T, S]) Replace(x T) (T, bool) {
	first, ok := q.entries.Replace(q.number(x))
	return first.Value, ok
}

// Init replaces the contents with a copy of items, which count as arriving in
// the slice's order. It takes O(n) time.
func (q *Queue[T, S]) Init(items []T) {
	entries := slices.Grow([]Entry[T]{}, len(items))
	for _, x := range items {
		entries = append(entries, q.number(x))
	}
	q.entries.Init(entries)
}

func (q *Queue[T, S]) Fix(x T) bool { return q.entries.Fix(Entry[T]{Value: x}) }

func (q *Queue[T, S]) Remove(x T) bool { return q.entries.Remove(Entry[T]{Value: x}) }

func (q *Queue[T, S]) Len() int { return q.entries.Len() }

func (q *Queue[T, S]) Grow(n int) { q.entries.Grow(n) }

func (q *Queue[T, S]) Shrink() { q.entries.Shrink() }

func (q *Queue[T, S]) Clear() { q.entries.Clear() }

func (q *Queue[T, S]) Validate() error { return q.entries.Validate() }

func (q *Queue[T, S]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for entry := range q.entries.All() {
			if !yield(entry.Value) {
				return
			}
		}
	}
}

func (q *Queue[T, S]) Drain() iter.Seq[T] { return core.Drain[T](q) }
