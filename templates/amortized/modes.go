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

func (a array[T, S]) structured() bool {
	return len(a) >= plainLimit/2 && core.Less[S](a[1], a[0])
}

// first returns the position of the element that leaves next.
func (a array[T, S]) first() int {
	switch {
	case a.structured():
		var f frame[T, S]
		f.open(a, 1, len(a))
		return f.first()
	case len(a) > plainLimit:
		p := a.behindHeap()
		if at := plainLimit + p.first(); !core.Less[S](a[0], a[at]) {
			return at
		}
	}
	return 0
}

// admit takes in the last element, which is new. The rest is not a plain heap
// with room to spare.
func (a array[T, S]) admit() {
	n := len(a) - 1
	switch {
	case a[:n].structured():
		var f frame[T, S]
		f.open(a, 1, n)
		if !f.push() {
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

// pop removes the first element and returns it, leaving the last slot vacant.
func (a array[T, S]) pop() T {
	last := len(a) - 1
	if a.structured() {
		var f frame[T, S]
		f.open(a, 1, len(a))
		at := f.first()
		first := a[at]
		if !f.remove(at) {
			a[:last].rebuild()
		}
		return first
	}
	if len(a) <= plainLimit {
		first := a[0]
		if last > 0 {
			core.Heap[T, S](a[:last]).Sink(a[last])
		}
		return first
	}
	p := a.behindHeap()
	first := a.replacePaired(&p, a[last])
	p.dropLast()
	if last == plainLimit {
		core.Trace[S]("paired to plain")
	}
	a[:last].finishPairs(&p)
	return first
}

// replace swaps the first element for x, and returns it.
func (a array[T, S]) replace(x T) T {
	if a.structured() {
		var f frame[T, S]
		f.open(a, 1, len(a))
		at := f.first()
		first := a[at]
		if !f.replace(at, &item[T]{key: x}) {
			a.rebuild()
		}
		return first
	}
	if len(a) <= plainLimit {
		first := a[0]
		core.Heap[T, S](a).Down(0, x)
		return first
	}
	p := a.behindHeap()
	first := a.replacePaired(&p, x)
	a.finishPairs(&p)
	return first
}

func (a array[T, S]) replacePaired(p *pairs[T, S], x T) T {
	at := p.first()
	first := p.a[at]
	if core.Less[S](a[0], first) {
		first = a[0]
		core.Heap[T, S](a[:plainLimit]).Down(0, x)
	} else {
		p.replace(at, x)
	}
	return first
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
// all equal. A rebuild that ties defeat leaves them so, and only thousands of
// Pops can reach them: that keeps it from being tried again at every Push.
func (a array[T, S]) looksTied() bool {
	const from, to = plainLimit / 8 * 3, plainLimit / 8 * 5
	for i := from; i < to; i += plainLimit/64 + 1 {
		if a.differ(i, to) {
			return false
		}
	}
	return true
}

func (a array[T, S]) differ(i, j int) bool {
	return core.Less[S](a[i], a[j]) || core.Less[S](a[j], a[i])
}
