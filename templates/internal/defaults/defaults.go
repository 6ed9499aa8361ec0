// Package defaults holds the methods that need no knowledge of a variant's layout.
//
// Each function here is named after a method, and takes the queue first. The generator
// gives it to every queue that has no such method of its own. A variant overrides one only
// to be faster. As generic code, a variant has it only if it forwards to it.
package defaults

import (
	"iter"

	"github.com/pqgen/pqgen/templates/internal/bulk"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Variant is what every variant must have. The generator checks that when it loads one.
// Embedding core.Array gives all but the first five.
type Variant[T any] interface {
	Popper[T]
	Push(x T)
	Peek() (T, bool)
	Init(items []T)
	Validate() error

	Lister[T]
	Len() int
	Grow(n int)
	Clear()
	// Shrink must move the queue to new memory, even if there is none to release.
	Shrink()
	// Truncate drops all but the first n of Elements. Reorder is called next.
	Truncate(n int)
}

// Popper is a queue that can be emptied in order.
type Popper[T any] interface{ Pop() (T, bool) }

// Lister is a queue that can show its elements where they lie, in any order.
type Lister[T any] interface{ Elements() []T }

// PushPop is Push then Pop. It returns x unless an element leaves before it.
func PushPop[S hook.Order[T], T any](q interface {
	Peek() (T, bool)
	Replace(x T) (T, bool)
}, x T) T {
	if first, ok := q.Peek(); ok && hook.Less[S](first, x) {
		x, _ = q.Replace(x)
	}
	return x
}

// Replace is Pop then Push. If the queue was empty it adds x and reports false.
func Replace[S, T any](q Variant[T], x T) (T, bool) {
	hook.Probe[S](x)
	first, ok := q.Pop()
	q.Push(x)
	return first, ok
}

// PopIf is Pop if take is true of the first element. Otherwise, or if the queue is empty, it
// reports false. It costs a Peek, and perhaps a Pop. take must not use the queue.
func PopIf[T any](q interface {
	Popper[T]
	Peek() (T, bool)
}, take func(T) bool) (T, bool) {
	if first, ok := q.Peek(); ok && take(first) {
		return q.Pop()
	}
	var zero T
	return zero, false
}

// PushAll is a Push of each element in turn.
//
//pqgen:unless Paged It calls Grow first. xs must not be the queue's own.
func PushAll[S, T any](q interface {
	Grow(n int)
	Push(x T)
}, xs ...T) {
	if !hook.Trait[S]().Paged {
		q.Grow(len(xs))
	}
	for _, x := range xs {
		q.Push(x)
	}
}

// All yields every element, in no particular order, in O(n) time. The queue
// must not change during the loop.
func All[T any](q Lister[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, x := range q.Elements() {
			if !yield(x) {
				return
			}
		}
	}
}

// Drain pops and yields elements until the queue is empty, at the cost of one
// Pop each. The loop may Push, and may break.
func Drain[T any](q Popper[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for {
			x, ok := q.Pop()
			if !ok || !yield(x) {
				return
			}
		}
	}
}

// DeleteFunc removes the elements for which del is true, and counts them. It
// takes O(n) time. del must not use the queue; if it panics, none is removed.
func DeleteFunc[T any](q interface {
	Variant[T]
	Reorder()
}, del func(T) bool) int {
	defer q.Reorder()
	items := q.Elements()
	kept := bulk.Sweep(items, del)
	q.Truncate(kept)
	return len(items) - kept
}

// Reorder restores the order after any number of keys have changed, or what the
// order reads. It takes O(n) time.
func Reorder[T any](q Variant[T]) { q.Init(q.Elements()) }

// Clone returns an independent queue of the same elements, in O(n) time.
func Clone[Q any, P interface {
	*Q
	Shrink()
}](q P) P {
	clone := *q
	P(&clone).Shrink() // which copies the elements
	return &clone
}

// Sorted yields every element in order, and leaves the queue as it is. It pops
// from a copy, which takes O(n) time and space to make.
func Sorted[T any, P Popper[T]](q interface{ Clone() P }) iter.Seq[T] {
	return func(yield func(T) bool) {
		rest := q.Clone()
		for x, ok := rest.Pop(); ok && yield(x); {
			x, ok = rest.Pop()
		}
	}
}
