package amortized

import "github.com/pqgen/pqgen/templates/core"

// Each insertion heap I_i is a full block in heap order, dummies included. When
// its root sinks in Q, it first hands about Δ² of its least items to the singles
// structure. They leave before it is asked again, and so pay for the change to Q.

// restoreFirstHeap mends Q after the root of its first heap has been replaced.
func (f *frame[T, S]) restoreFirstHeap(root int) bool {
	heap := (root - f.start) / f.block
	if place, _ := f.earlierChild(0, heap, f.heaps); place == 0 {
		return true
	}
	if !f.pull(f.blockAt(root)) {
		return false
	}
	f.siftHeap(0, heap, f.heaps)
	return true
}

// pull moves about Δ² least items of h, or all its live ones, to the singles.
//
// Extracting from the root costs four moves an item. It is cheaper to guess a
// cutoff from the Δ² nodes at depth 2, about 2/3 of which are wanted, and to
// take what lies below it from the bottom up.
func (f *frame[T, S]) pull(h span) bool {
	quota := f.degree * f.degree
	var probes [31]int
	depth2 := h.base + 1 + f.degree
	guess := f.sample(probes[:], depth2, depth2+quota, 20)
	if !f.isLive(guess) {
		guess = f.threshold
	}
	cutoff := *f.key(guess)
	count := 0
	if f.before(h.root, guess) {
		count = f.countBelow(h, 0, &cutoff, 3*quota)
	}
	if count <= 3*quota && (count >= quota/2 || guess == f.threshold) {
		core.Trace[S]("pull by cutoff")
		return count == 0 || f.pullBelow(h, 0, &cutoff)
	}

	core.Trace[S]("pull one by one")
	for ; quota > 0 && f.isLive(h.root); quota-- {
		if !f.pullNode(h, 0) {
			return false
		}
	}
	return true
}

// countBelow counts a node and its descendants that leave before cutoff, and
// gives up soon after limit.
func (f *frame[T, S]) countBelow(h span, node int, cutoff *T, limit int) int {
	count := 1
	lo, hi := f.children(h, node)
	for i := f.nextBelow(lo, hi, cutoff); i < hi && count <= limit; i = f.nextBelow(i+1, hi, cutoff) {
		count += f.countBelow(h, i-h.base, cutoff, limit-count)
	}
	return count
}

// pullBelow pulls a node, after its descendants that leave before cutoff.
func (f *frame[T, S]) pullBelow(h span, node int, cutoff *T) bool {
	lo, hi := f.children(h, node)
	for i := f.nextBelow(lo, hi, cutoff); i < hi; i = f.nextBelow(i+1, hi, cutoff) {
		if !f.pullBelow(h, i-h.base, cutoff) {
			return false
		}
	}
	return f.pullNode(h, node)
}

// nextBelow returns the first of the items lo, lo+1, … hi-1 whose key leaves before cutoff.
// If there is none, the result is at least hi. An item is width elements, and its key is the
// first of them, so the loop steps through the array by width and counts the items in lo.
func (f *frame[T, S]) nextBelow(lo, hi int, cutoff *T) int {
	a, width := f.a[:hi*f.width], f.width
	for at := lo * width; uint(at) < uint(len(a)) && !core.Less[S](a[at], *cutoff); at += width {
		lo++
	}
	return lo
}

// pullNode trades a live item for a dummy from the singles.
func (f *frame[T, S]) pullNode(h span, node int) bool {
	var x item[T]
	f.load(h.base+node, &x)
	if !f.insertSingle(&x) {
		return false
	}
	f.sink(h, node, &x, &x.key)
	return true
}
