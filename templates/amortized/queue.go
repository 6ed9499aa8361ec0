// Package amortized is the template of the amortized variant: section 2 and the
// appendix of "Strictly Implicit Priority Queues: On the Number of Moves and
// Worst-Case Time". docs/amortized.md explains it, and gives the order in
// which to read these files.
package amortized

import (
	"iter"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/bulk"
	"github.com/pqgen/pqgen/templates/internal/defaults"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Queue makes amortized O(1) moves in each operation, after Brodal, Nielsen and
// Truelsen, "Strictly Implicit Priority Queues: On the Number of Moves and
// Worst-Case Time". Until it outgrows 65,536 elements it is a plain 16-ary
// heap, and it is one again below 32,768. Otherwise, an operation now and then rebuilds it in O(n) time. No key
// may change while it is queued, not even the first element's: Pop first, and
// change it afterwards.
type Queue[T any, S core.Spec[T]] struct {
	core.Array[T, S]
}

// Push adds x in amortized O(1) time and moves. It copies the queue when it
// outgrows its capacity; Grow prevents that.
func (q *Queue[T, S]) Push(x T) {
	hook.Probe[S](x)
	if a := array[T, S](q.Items); len(a) < plainLimit && !a.isStructured() {
		q.Items = core.Heap[T, S](a).Append(x)
		return
	}
	if hook.Trait[S]().ComparesFirst {
		_ = core.Less[S](x, q.Items[len(q.Items)-1]) // compare first, so that a panic leaves the queue intact
	}
	q.Items = append(q.Items, x)
	array[T, S](q.Items).insertLast()
}

// Pop removes and returns the first element, or reports false if there is
// none. It takes amortized O(log n) time and O(1) moves.
func (q *Queue[T, S]) Pop() (T, bool) {
	var zero T
	last := len(q.Items) - 1
	if last < 0 {
		return zero, false
	}
	first := q.Items[0]
	if a := array[T, S](q.Items); !a.isPlain() {
		first = q.popLarge()
	} else if last > 0 {
		core.Heap[T, S](a[:last]).Down(0, a[last])
	}
	if core.Tune[S]().Pointers {
		q.Items[last] = zero
	}
	q.Items = q.Items[:last]
	return first, true
}

// Peek returns the element that Pop would, or reports false if there is none.
// It takes O(log n) time.
func (q *Queue[T, S]) Peek() (T, bool) {
	if len(q.Items) == 0 {
		var zero T
		return zero, false
	}
	if array[T, S](q.Items).isPlain() {
		return q.Items[0], true
	}
	var v view[T, S]
	v.open(q.Items)
	return q.Items[v.first], true
}

// PushPop is Push then Pop, at the cost of Pop alone. It returns x unless an
// element leaves before it.
func (q *Queue[T, S]) PushPop(x T) T {
	if !array[T, S](q.Items).isPlain() {
		return q.replaceLarge(x, true)
	}
	if len(q.Items) > 0 && core.Less[S](q.Items[0], x) {
		x, _ = q.Replace(x)
	}
	return x
}

// Replace is Pop then Push, at the cost of Pop alone. If the queue was empty
// it adds x and reports false. To change the first element, Pop it first.
func (q *Queue[T, S]) Replace(x T) (T, bool) {
	if len(q.Items) == 0 {
		var zero T
		q.Push(x)
		return zero, false
	}
	if !array[T, S](q.Items).isPlain() {
		return q.replaceLarge(x, false), true
	}
	hook.Probe[S](x)
	first := q.Items[0]
	core.Heap[T, S](q.Items).Down(0, x)
	return first, true
}

// Init replaces the contents with items, in any order, and takes over the
// slice. It takes O(n) time.
func (q *Queue[T, S]) Init(items []T) {
	bulk.Vet[S](items)
	q.Items = items
	array[T, S](items).rebuild()
}

// Validate decodes and checks every component, in O(n) time. It never panics.
func (q *Queue[T, S]) Validate() (err error) {
	defer core.Rescue(&err)
	return array[T, S](q.Items).check()
}

func (q *Queue[T, S]) Drain() iter.Seq[T]              { return defaults.Drain[T](q) }
func (q *Queue[T, S]) Sorted() iter.Seq[T]             { return defaults.Sorted[T](q) }
func (q *Queue[T, S]) DeleteFunc(del func(T) bool) int { return defaults.DeleteFunc[T](q, del) }
func (q *Queue[T, S]) Reorder()                        { defaults.Reorder[T](q) }
func (q *Queue[T, S]) Clone() *Queue[T, S]             { return defaults.Clone(q) }

// Sort sorts s in place, in the order of [Queue], with O(n log n) comparisons
// and O(n) moves. It is not stable.
func Sort[T any, S core.Spec[T]](s []T) {
	q := &Queue[T, S]{}
	core.Sort(q, s)
}
