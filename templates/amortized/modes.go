package amortized

import "github.com/pqgen/pqgen/templates/core"

// array is the whole queue. It is in one of three modes:
//
//   - Structured: all of it is a [frame] of single elements. Its first two
//     elements are out of order, which a heap never shows.
//   - Plain: a heap of at most [plainLimit] elements.
//   - Paired: such a heap, full, with [pairs] behind it. Ties demand this when
//     nearly all elements are equal.
type array[T any, S core.Spec[T]] []T

// plainLimit is the size of the largest plain heap. A frame needs several
// buckets of log³ n elements, so it cannot be less than half this size.
const plainLimit = 1 << 16

func (a array[T, S]) isStructured() bool {
	return len(a) >= plainLimit/2 && core.Less[S](a[1], a[0])
}

func (a array[T, S]) isPlain() bool { return len(a) <= plainLimit && !a.isStructured() }

// insertLast takes in the last element, which is new. The rest is not a plain heap
// with room to spare.
func (a array[T, S]) insertLast() {
	n := len(a) - 1
	switch {
	case n < plainLimit || a[:n].isStructured():
		var f frame[T, S]
		f.open(a, 1, n)
		if !f.insert() {
			a.rebuild()
		}
	case n == plainLimit:
		if a.looksTied() {
			core.Trace[S]("plain to paired")
			return
		}
		core.Trace[S]("plain outgrown")
		a.rebuild()
	case (n-plainLimit)%looseLimit == 0:
		p := a[:n].behindHeap()
		p.settle(n - plainLimit)
		a.finishPairs(&p)
	}
}

// finishPairs ends an operation in paired mode. With n/4 pairs no value has
// more than 3n/4 elements, and a rebuild is sure to leave that mode.
func (a array[T, S]) finishPairs(p *pairs[T, S]) {
	if p.count < len(a)/4 {
		p.writeCount()
		return
	}
	core.Trace[S]("paired to structured")
	a.rebuild()
}

// rebuild arranges any array in the mode that suits it, in O(n) time.
func (a array[T, S]) rebuild() {
	if len(a) <= plainLimit {
		core.Trace[S]("rebuilt plain")
		core.Heap[T, S](a).Build()
		return
	}
	f := frame[T, S]{a: a, width: 1, n: len(a)}
	common, ok := f.rebuild()
	if ok {
		core.Trace[S]("rebuilt structured")
		return
	}

	// Send the few other values to the back, for the sake of [looksTied].
	core.Trace[S]("rebuilt paired")
	f.gather(0, len(a), a[common], true)
	core.Heap[T, S](a[:plainLimit]).Build()
	p := pairs[T, S]{a: a[plainLimit:]}
	p.settle(p.settledEnd())
	if p.count >= len(a)/4 {
		panic(damaged)
	}
	p.writeCount()
}

// looksTied reports whether leaves across the middle of a full plain heap are
// all equal. They are after a rebuild that failed for too many ties, and it takes
// thousands of Pops to change them. So such a rebuild is not tried again at every Push.
func (a array[T, S]) looksTied() bool {
	const from, to = plainLimit / 8 * 3, plainLimit / 8 * 5
	for i := from; i < to; i += plainLimit/64 + 1 {
		if a.differ(i, to) {
			return false
		}
	}
	return true
}

func (a array[T, S]) differ(i, j int) bool { return a.differs(i, &a[j]) }

func (a array[T, S]) differs(i int, x *T) bool {
	return core.Less[S](a[i], *x) || core.Less[S](*x, a[i])
}
