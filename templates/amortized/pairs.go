package amortized

import "github.com/pqgen/pqgen/templates/core"

// pairs is the structure of the paper's appendix, decoded for one operation:
//
//	[p_L] [a frame of pairs] [L] [B′]
//
// It starts with count pairs of unequal elements. The first [pointerBits] of them
// spell count in Gray code, so that a step of one flips one pair; the rest form a
// [frame]. L is a run of equal elements, and reads as zeros where it stands in for
// missing bits. B′ is the last 1 to [looseLimit] elements, in no order.
type pairs[T any, S core.Spec[T]] struct {
	a       array[T, S]
	count   int // p_L
	settled int // where L ends and B′ starts
}

const (
	// pointerBits limits paired mode to 2^40 pairs, so to 2^42 elements or more.
	pointerBits = 40
	// looseLimit Pushes share the cost of reading the count.
	looseLimit = 32
)

// behindHeap decodes the pairs of an array in paired mode.
func (a array[T, S]) behindHeap() pairs[T, S] {
	p := pairs[T, S]{a: a[plainLimit:]}
	p.settled = p.settledEnd()
	bit := 0
	for k := p.pointerEnd(p.settled/2) - 1; k >= 0; k-- {
		bit ^= p.a.bit(k)
		p.count = 2*p.count + bit
		if 2*p.count > p.settled {
			panic(damaged)
		}
	}
	return p
}

func (p *pairs[T, S]) settledEnd() int { return (len(p.a) - 1) &^ (looseLimit - 1) }

// pointerEnd returns how many of the first n pairs belong to p_L.
func (p *pairs[T, S]) pointerEnd(n int) int {
	if n > pointerBits {
		return pointerBits
	}
	return n
}

func (p *pairs[T, S]) writeCount() {
	p.a.setWord(0, p.pointerEnd(p.count), p.count^p.count>>1)
}

// inner decodes the frame, which may be empty. There must be a whole p_L.
func (p *pairs[T, S]) inner(f *frame[T, S]) {
	f.open(p.a[2*pointerBits:], 2, p.count-pointerBits)
}

// rebuildUnless rebuilds the frame, unless its last operation reported that it is sound.
func (p *pairs[T, S]) rebuildUnless(f *frame[T, S], sound bool) {
	if sound {
		return
	}
	for k := 0; k < f.n; k++ {
		f.a.setBit(k, 0)
	}
	if f.n > plainLimit {
		core.Trace[S]("pairs rebuilt structured")
		f.rebuild()
		return
	}
	core.Trace[S]("pairs rebuilt plain")
	f.degree = core.Tune[S]().Arity
	f.heapify(span{size: f.n})
}

// findMin returns the position of the element that leaves next. Ties go to the
// parts that are cheapest to take from. It decodes the frame, if any, into f.
func (p *pairs[T, S]) findMin(f *frame[T, S]) int {
	from := p.settled - core.Bit(2*p.count < p.settled) // B′ and one of L
	best := from + core.Heap[T, S](p.a[from:]).Least()
	if p.count > pointerBits {
		p.inner(f)
		if at := 2 * (pointerBits + f.findMin()); core.Less[S](p.a[at], p.a[best]) {
			best = at
		}
	}
	if p.count > 0 {
		at := core.Heap[T, S](p.a[:2*p.pointerEnd(p.count)]).Least()
		if core.Less[S](p.a[at], p.a[best]) {
			best = at
		}
	}
	return best
}

// replaceMin swaps the first element, which is at the given position, for x.
func (p *pairs[T, S]) replaceMin(f *frame[T, S], at int, x T) {
	switch {
	case at >= 2*p.count:
		p.a[at] = x
		if at < p.settled {
			p.absorb(at)
		}
	case at < 2*pointerBits:
		core.Trace[S]("popped from p_L")
		p.a[at] = x
		if !p.a.differ(at, at^1) {
			p.dropPair()
			core.Selector[T, S]{Elements: p.a, Width: 2}.Swap(at/2, p.count)
			p.rejoin()
		}
	default:
		mate := p.a[at+1]
		at = at/2 - pointerBits
		if core.Less[S](x, mate) {
			p.rebuildUnless(f, f.replaceMin(at, &item[T]{x, mate}))
		} else if core.Less[S](mate, x) {
			p.rebuildUnless(f, f.replaceMin(at, &item[T]{mate, x}))
		} else {
			last := item[T]{x, mate}
			f.exchange(f.n-1, &last)
			p.rebuildUnless(f, f.extractMin(at, &last))
			p.count--
			p.rejoin()
		}
	}
}

// settle moves the start of B′ up to end, pairing what it can.
func (p *pairs[T, S]) settle(end int) {
	for ; p.settled < end; p.settled++ {
		p.absorb(p.settled)
	}
}

// absorb pairs element i, which ends L, with one of L if they differ.
func (p *pairs[T, S]) absorb(i int) {
	if run := 2 * p.count; i > run && p.a.differ(run, i) {
		if i > run+1 {
			p.a[run+1], p.a[i] = p.a[i], p.a[run+1]
		}
		p.addPair()
	}
}

// rejoin takes in two equal elements that stand just before L.
func (p *pairs[T, S]) rejoin() {
	if run := 2*p.count + 2; run < p.settled && p.a.differ(run-1, run) {
		p.a[run-1], p.a[run] = p.a[run], p.a[run-1]
		p.addPair()
		p.addPair()
	}
}

// addPair takes in the two unequal elements that stand just after the pairs.
func (p *pairs[T, S]) addPair() {
	if p.count >= pointerBits {
		p.a.setBit(p.count, 0)
		var f frame[T, S]
		p.inner(&f)
		p.rebuildUnless(&f, f.insert())
	}
	p.count++
}

// dropPair lets go of the last pair, which stays where it is.
func (p *pairs[T, S]) dropPair() {
	if p.count > pointerBits {
		var f frame[T, S]
		p.inner(&f)
		f.n--
		p.rebuildUnless(&f, f.afterShrinking())
	}
	p.count--
}

// dropLast lets go of the last element, and refills B′ if that empties it.
func (p *pairs[T, S]) dropLast() {
	p.a = p.a[:len(p.a)-1]
	if len(p.a) == 0 {
		return
	}
	p.settled = p.settledEnd()
	for 2*p.count > p.settled {
		p.dropPair()
	}
}
