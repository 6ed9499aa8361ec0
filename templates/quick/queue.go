// Package quick is the template of the quick variant: a QuickHeap, after
// Navarro and Paredes. docs/quick.md explains it.
package quick

import (
	"errors"
	"fmt"
	"iter"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/bulk"
	"github.com/pqgen/pqgen/templates/internal/defaults"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Queue is a QuickHeap: a quicksort that sorts only as far as Pop has asked. An element that
// is leaving is never compared, so it may be changed in place first.
type Queue[T any, S core.Spec[T]] struct {
	// The elements lie in slots[head:tail]. First comes the front, which is sorted and ends in a
	// pivot. Then come unsorted buckets, with a pivot between each two. Nothing before a pivot
	// leaves after it, and nothing after it leaves before. New elements are the exception: they
	// wait at the end, until they are moved to their buckets.
	slots  []T
	head   int
	last   int // of the front, which is empty only if the queue is
	placed int // where the new elements start
	tail   int
	pivots []int // positions beyond the front, the nearest last
	sorter sorter[T, S]

	// inTurns says that the last Replace on a small queue put its element at the very end, as
	// happens when sorted runs take turns.
	inTurns bool
}

// Push adds x in amortized O(log n) time.
func (q *Queue[T, S]) Push(x T) {
	hook.Probe[S](x)
	if q.head < q.tail && core.Less[S](x, q.slots[q.last]) {
		if hook.Trait[S]().Distributes() && q.sorter.credit > 0 && q.last-q.head >= 2*frontSize {
			q.pushLongFront(x)
		} else {
			q.pushFront(x)
		}
		return
	}
	q.pushBeyondFront(x)
}

// pushBeyondFront leaves x at the end, to wait for its place.
//
//pqgen:inline
func (q *Queue[T, S]) pushBeyondFront(x T) {
	if q.tail == len(q.slots) {
		q.makeRoom(false)
	}
	if q.head == q.tail {
		q.last, q.placed = q.head, q.head+1
	}
	q.slots[q.tail] = x
	q.tail++
	if q.tail-q.placed == batchSize {
		q.place()
	}
}

// Pop removes and returns the first element, or reports false if there is
// none. It takes amortized O(log n) time; a single call may take O(n).
func (q *Queue[T, S]) Pop() (first T, ok bool) {
	if q.head >= q.last {
		hook.SlowPath(func() { q.refill() })
		if q.head == q.tail {
			return first, false
		}
	}
	if core.Tune[S]().Pointers {
		first, q.slots[q.head] = q.slots[q.head], first
	} else {
		first = q.slots[q.head]
	}
	q.head++
	return first, true
}

// Peek returns the element that Pop would, or reports false if there is none.
// It takes O(1) time.
func (q *Queue[T, S]) Peek() (T, bool) {
	if q.head == q.tail {
		var zero T
		return zero, false
	}
	return q.slots[q.head], true
}

// PushPop is Push then Pop. It takes amortized O(log n) time, and O(1) if x
// itself comes back, as it does unless an element leaves before it.
func (q *Queue[T, S]) PushPop(x T) T {
	if core.Tune[S]().Large() && !hook.Trait[S]().ScreensByFirstKey {
		// x is large, and a second return statement would copy it once more.
		if q.head < q.tail && core.Less[S](q.slots[q.head], x) {
			q.exchangeInPlace(&x)
		}
		return x
	}
	if q.head == q.tail || hook.NoEarlier[S](q.slots[q.head], x) {
		return x
	}
	return q.exchange(x)
}

// exchange is the slow path of PushPop. Keeping it apart lets PushPop inline.
//
//go:noinline
func (q *Queue[T, S]) exchange(x T) T {
	if hook.Trait[S]().ScreensByFirstKey {
		if !core.Less[S](q.slots[q.head], x) {
			return x
		}
	}
	x, _ = q.Replace(x)
	return x
}

// exchangeInPlace is the slow path of PushPop. Keeping it apart lets PushPop inline.
//
//go:noinline
func (q *Queue[T, S]) exchangeInPlace(x *T) { *x, _ = q.Replace(*x) }

// Replace is Pop then Push. If the queue was empty it adds x and reports
// false. It takes amortized O(log n) time.
func (q *Queue[T, S]) Replace(x T) (T, bool) {
	hook.Probe[S](x)
	if q.head >= q.last && !q.refill() {
		var zero T
		q.Push(x)
		return zero, false
	}
	front := bucket[T, S](q.slots[q.head : q.last+1])
	first := front[0]
	isSmall := len(front) <= frontSize && q.last+1 == q.tail
	if isSmall && (core.Tune[S]().Cheap || !q.inTurns || len(front) == 1) {
		// The queue is all front, and stays so.
		if core.Tune[S]().Cheap {
			front.insert(x)
		} else if hook.Trait[S]().RunsUserCode && len(front) > shortScan {
			q.inTurns = front.insertByHalving(x) == len(front)-1
		} else if hook.Trait[S]().CostlyComparison {
			q.inTurns = front.insert(x) == len(front)-1
		} else if front.insert(x) >= longScan {
			q.inTurns = !core.Less[S](x, front[len(front)-1])
		}
		return first, true
	}

	if hook.Trait[S]().Distributes() && len(front) > 2*frontSize {
		front = front[:2*frontSize] // Push shifts a long front faster
	}
	if core.Less[S](x, front[len(front)-1]) {
		front.insert(x)
		if !core.Tune[S]().Cheap {
			q.inTurns = false
		}
		return first, true
	}
	q.Pop()
	if hook.Trait[S]().CostlyComparison && !hook.Trait[S]().Distributes() {
		// This is the rest of Push, which would make the same comparison again.
		q.pushBeyondFront(x)
	} else {
		q.Push(x)
	}
	return first, true
}

// shortScan is how many elements are too few for halving to save a comparison.
const shortScan = 4

// longScan is how many elements a Replace must pass one by one before Pop and Push would be faster.
const longScan = 9

// Init replaces the contents with items, in any order, and takes over the
// slice. It takes O(n) time.
func (q *Queue[T, S]) Init(items []T) {
	bulk.Vet[S](items)
	q.slots, q.pivots = items, q.pivots[:0]
	q.head, q.last, q.placed, q.tail = 0, -1, 0, len(items)
	q.refill()
}

// Len returns the number of elements. It takes O(1) time.
func (q *Queue[T, S]) Len() int { return q.tail - q.head }

func (q *Queue[T, S]) All() iter.Seq[T]                { return defaults.All[T](q) }
func (q *Queue[T, S]) Drain() iter.Seq[T]              { return defaults.Drain[T](q) }
func (q *Queue[T, S]) Sorted() iter.Seq[T]             { return defaults.Sorted[T](q) }
func (q *Queue[T, S]) DeleteFunc(del func(T) bool) int { return defaults.DeleteFunc[T](q, del) }

// Validate checks every invariant, in O(n) time. It never panics.
func (q *Queue[T, S]) Validate() (err error) {
	defer core.Rescue(&err)
	if q.head < q.tail && (q.last < q.head || q.last >= q.tail) {
		return errors.New("the front is out of place")
	}
	below, next := q.head, len(q.pivots)-1
	for i := q.head + 1; i < q.tail; i++ {
		if i > q.last && i >= q.placed {
			below = q.last
		}
		if core.Less[S](q.slots[i], q.slots[below]) {
			return fmt.Errorf("element %d leaves before the pivot at %d", i, below)
		}
		switch {
		case i <= q.last:
			below = i
		case next < 0:
		case i == q.pivots[next]:
			below = i
			next--
		case core.Less[S](q.slots[q.pivots[next]], q.slots[i]):
			return fmt.Errorf("element %d leaves after the pivot at %d", i, q.pivots[next])
		}
	}
	if next >= 0 {
		return fmt.Errorf("the pivot at %d is out of place", q.pivots[next])
	}
	return nil
}
