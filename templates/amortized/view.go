package amortized

import (
	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// view is an array that is not plain, decoded to take its first element out.
//
// Between [open] and the write that overwrites that element, nothing panics
// with [damaged]. After it, the array holds all the others whenever anything does.
type view[T any, S core.Spec[T]] struct {
	paired bool
	frame  frame[T, S] // the whole array, or the frame of its pairs
	pairs  pairs[T, S]
	first  int // the position of the element that leaves next
}

func (v *view[T, S]) open(a array[T, S]) {
	v.paired = len(a) > plainLimit && !a.isStructured()
	if !v.paired {
		v.frame.open(a, 1, len(a))
		v.first = v.frame.findMin()
		return
	}
	v.pairs = a.behindHeap()
	if at := plainLimit + v.pairs.findMin(&v.frame); !core.Less[S](a[0], a[at]) {
		v.first = at
	}
}

// popLarge removes the first element and returns it, leaving the last slot vacant.
func (q *Queue[T, S]) popLarge() T {
	var v view[T, S]
	a, last := array[T, S](q.Items), len(q.Items)-1
	v.open(a)
	first := a[v.first]
	defer q.restoreOnPanic(last, &first)
	if !v.paired {
		if !v.frame.extractMin(v.first, &item[T]{key: a[last]}) {
			a[:last].rebuild()
		}
		return first
	}
	v.replacePaired(a, a[last])
	v.pairs.dropLast()
	if last == plainLimit {
		core.Trace[S]("paired to plain")
	}
	a[:last].finishPairs(&v.pairs)
	return first
}

// replaceLarge swaps the first element for x and returns it; with ifEarlier,
// only if it leaves before x.
func (q *Queue[T, S]) replaceLarge(x T, ifEarlier bool) T {
	hook.Probe[S](x)
	if hook.Trait[S]().ComparesFirst {
		_ = core.Less[S](x, q.Items[len(q.Items)-1]) // compare first, so that a panic leaves the queue intact
	}
	var v view[T, S]
	a, outside := array[T, S](q.Items), x
	defer q.restoreOnPanic(len(a), &outside)
	v.open(a)
	if ifEarlier && !core.Less[S](a[v.first], x) {
		return x
	}
	outside = a[v.first]
	if v.paired {
		v.replacePaired(a, x)
		a.finishPairs(&v.pairs)
	} else if !v.frame.replaceMin(v.first, &item[T]{key: x}) {
		a.rebuild()
	}
	return outside
}

func (v *view[T, S]) replacePaired(a array[T, S], x T) {
	if v.first == 0 {
		core.Heap[T, S](a[:plainLimit]).Down(0, x)
	} else {
		v.pairs.replaceMin(&v.frame, v.first-plainLimit, x)
	}
}

// restoreOnPanic is deferred. If the call panics with [damaged], it puts the one element
// that is outside the array after the first n, so that Init can mend the queue.
func (q *Queue[T, S]) restoreOnPanic(n int, outside *T) {
	if cause := recover(); cause != nil {
		if cause == damaged {
			q.Items = append(q.Items[:n], *outside)
		}
		panic(cause)
	}
}
