package quick

import (
	"slices"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Grow makes room for n more elements, so that pushing them does not allocate.
// It copies the queue at most once, and panics if n is negative.
func (q *Queue[T, S]) Grow(n int) {
	size := q.Len() + n
	slots := size + size/4 + 1
	if n < 0 || size < 0 || slots < 0 {
		panic("cannot grow a queue by a negative or impossible count")
	}
	if slots > len(q.slots) {
		// At least double, so that many small calls copy O(n) in all.
		q.moveTo(make([]T, max(slots, 2*q.Len())), 0)
	}
	q.pivots = slices.Grow(q.pivots, pivotLimit(len(q.slots))+1)
	if hook.Trait[S]().Distributes() {
		q.sorter.reserve(len(q.slots))
	}
}

// Cap returns how many elements the queue has room for. It takes O(1) time.
func (q *Queue[T, S]) Cap() int {
	// A fifth of the slots stay free, to slide into.
	return max((4*len(q.slots)-1)/5, q.Len())
}

// Shrink releases spare capacity. It takes O(n) time.
func (q *Queue[T, S]) Shrink() {
	q.thin()
	q.moveTo(make([]T, q.Len()), 0)
	if hook.Trait[S]().Distributes() {
		q.sorter = sorter[T, S]{}
	}
}

// Clear removes every element and keeps the capacity.
//
//pqgen:if Pointers|Indexed It takes O(n) time.
//pqgen:unless Pointers|Indexed It takes O(1) time.
func (q *Queue[T, S]) Clear() {
	if core.Tune[S]().Pointers {
		clear(q.slots[q.head:q.tail])
	}
	q.head, q.last, q.placed, q.tail, q.pivots = 0, 0, 0, 0, q.pivots[:0]
}

// makeRoom frees slots at the head or at the tail. It slides the elements if a
// fifth of the slots are free, so that a slide is paid for by the pushes before
// the next; otherwise it doubles the slots.
func (q *Queue[T, S]) makeRoom(atHead bool) {
	size := q.Len()
	free := len(q.slots) - size
	grow := free <= size/4
	if grow {
		free = size + 1
	}
	head := free / 8
	if atHead {
		head = free - head
	}
	if grow {
		q.moveTo(make([]T, size+free), head)
		return
	}
	core.Trace[S]("slide")
	if core.Tune[S]().Pointers {
		from, to := q.head, q.tail
		q.moveTo(q.slots, head)

		// Only the slots just vacated: there may be far more that are free.
		if from < q.head {
			clear(q.slots[from:min(to, q.head)])
		} else {
			clear(q.slots[max(from, q.tail):to])
		}
		return
	}
	q.moveTo(q.slots, head)
}

// moveTo copies the elements to slots[head:], which may overlap them.
func (q *Queue[T, S]) moveTo(slots []T, head int) {
	copy(slots[head:], q.slots[q.head:q.tail])
	shift := head - q.head
	q.slots, q.head, q.last, q.placed, q.tail = slots, head, q.last+shift, q.placed+shift, q.tail+shift
	for i := range q.pivots {
		q.pivots[i] += shift
	}
}
