// Package minmax is the template of the minmax variant: an interval heap, after van Leeuwen
// and Wood. docs/minmax.md explains it.
package minmax

import (
	"iter"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/bulk"
	"github.com/pqgen/pqgen/templates/internal/defaults"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Queue is an interval heap, so its last element is as easy to reach as its first. An
// element that is leaving is never compared, so it may be changed in place first.
type Queue[T any, S core.Spec[T]] struct {
	core.Array[T, S]
}

// Push adds x in O(log n) time.
//
//pqgen:unless Paged It copies the queue when it outgrows its capacity. To prevent that, call Grow first, or generate with -paged.
func (q *Queue[T, S]) Push(x T) {
	hook.Probe[S](x)
	h := append(intervals[T, S](q.Items), x)
	h.insert(x)
	q.Items = h
}

// Pop removes and returns the first element, or reports false if there is
// none. It takes O(log n) time.
func (q *Queue[T, S]) Pop() (T, bool) {
	if len(q.Items) == 0 {
		var zero T
		return zero, false
	}
	first := q.Items[0]
	if filler := q.takeLastSlot(); len(q.Items) > 0 {
		intervals[T, S](q.Items).downLow(0, filler)
	}
	return first, true
}

// PopLast removes and returns the element that would leave last, or reports false if
// there is none. It takes O(log n) time.
func (q *Queue[T, S]) PopLast() (T, bool) {
	last, ok := q.PeekLast()
	if !ok {
		return last, false
	}
	if filler := q.takeLastSlot(); len(q.Items) > 1 {
		intervals[T, S](q.Items).downHigh(1, filler)
	}
	return last, true
}

// takeLastSlot shortens the array by one, and returns what stood there.
func (q *Queue[T, S]) takeLastSlot() T {
	n := len(q.Items) - 1
	x := q.Items[n]
	if core.Tune[S]().Pointers {
		var zero T
		q.Items[n] = zero
	}
	q.Items = q.Items[:n]
	return x
}

// Peek returns the element that Pop would, or reports false if there is none.
// It takes O(1) time.
func (q *Queue[T, S]) Peek() (T, bool) {
	if len(q.Items) == 0 {
		var zero T
		return zero, false
	}
	return q.Items[0], true
}

// PeekLast returns the element that PopLast would, or reports false if there is none.
// It takes O(1) time.
func (q *Queue[T, S]) PeekLast() (T, bool) {
	if len(q.Items) == 0 {
		var zero T
		return zero, false
	}
	return q.Items[core.Bit(len(q.Items) > 1)], true
}

// Second returns the element that would leave second, or its equal, and reports
// false if there is none. It takes O(1) time.
func (q *Queue[T, S]) Second() (T, bool) {
	switch h := q.Items; {
	case len(h) < 2:
		var zero T
		return zero, false
	case len(h) == 2:
		return h[1], true
	case len(h) > 4 && core.Less[S](h[4], h[2]):
		return h[4], true
	default:
		return h[2], true
	}
}

// PushBounded is Push and then, if there are more than limit elements, PopLast. It
// returns the element that it dropped, if any. That is x itself unless x leaves before
// the last element, and then it takes O(1) time; otherwise O(log n). It panics if limit
// is negative.
func (q *Queue[T, S]) PushBounded(x T, limit int) (dropped T, ok bool) {
	if len(q.Items) == limit && limit > 1 && hook.NoEarlier[S](x, q.Items[1]) {
		return x, true
	}
	hook.SlowPath(func() { dropped, ok = q.pushOrDrop(x, limit) })
	return dropped, ok
}

// pushOrDrop is PushBounded without the shortcut.
func (q *Queue[T, S]) pushOrDrop(x T, limit int) (T, bool) {
	if limit < 0 {
		panic("the limit of PushBounded is negative")
	}
	h := intervals[T, S](q.Items)
	if len(h) < limit {
		var zero T
		q.Push(x)
		return zero, false
	}
	at := core.Bit(len(h) > 1)
	if len(h) == 0 || !core.Less[S](x, h[at]) {
		return x, true
	}
	hook.Probe[S](x)
	last := h[at]
	h.downHigh(at, x)
	return last, true
}

// PushPop is Push then Pop, only faster. It takes O(log n) time, and O(1) if x
// itself comes back, as it does unless an element leaves before it.
func (q *Queue[T, S]) PushPop(x T) T { return defaults.PushPop[S, T](q, x) }

// Replace is Pop then Push, only faster. If the queue was empty it adds x and
// reports false. It takes O(log n) time.
func (q *Queue[T, S]) Replace(x T) (T, bool) {
	first, ok := q.Peek()
	if !ok {
		q.Push(x)
		return first, false
	}
	hook.Probe[S](x)
	intervals[T, S](q.Items).downLow(0, x)
	return first, true
}

// Init replaces the contents with items, in any order. It takes O(n) time.
//
//pqgen:unless Paged It takes over the slice.
//pqgen:if Paged It copies the slice.
func (q *Queue[T, S]) Init(items []T) {
	bulk.Vet[S](items)
	q.Items = items
	intervals[T, S](q.Items).build()
}

// Reorder restores the order after any number of keys have changed, or what the
// order reads. It takes O(n) time.
func (q *Queue[T, S]) Reorder() {
	items := q.Items
	bulk.Vet[S](items)
	intervals[T, S](items).build()
}

// Validate checks every invariant, in O(n) time. It never panics.
func (q *Queue[T, S]) Validate() (err error) {
	defer core.Rescue(&err)
	return intervals[T, S](q.Items).check()
}

func (q *Queue[T, S]) Drain() iter.Seq[T] { return defaults.Drain[T](q) }

// Sort sorts s in place, in the order of [Queue], with that queue. It takes
// O(n log n) time, and is not stable.
func Sort[T any, S core.Spec[T]](s []T) {
	q := &Queue[T, S]{}
	core.Sort(q, s)
}
