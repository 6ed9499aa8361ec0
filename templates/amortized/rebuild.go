package amortized

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
)

// A rebuild leaves 3N/2 ≤ n < 3N, the singles empty, and about n/8 or more items
// behind e_t that do not leave after it. So Ω(n) operations pass before the next.

// rebuild makes a frame of n items in any order, in O(n) time. It fails only for
// single elements, about 7/8 or more of them equal, and then says where one is.
func (f *frame[T, S]) rebuild() (common int, ok bool) {
	f.layOut(bits.Len(uint(f.n+f.n/3)) - 2)
	if !f.splitBySample() {
		core.Trace[S]("threshold found exactly")
		f.splitExactly()
	}
	f.swap(f.threshold, f.least(0, f.start))
	if f.width == 1 {
		if made := f.pairUp(); made < f.bits && !f.borrow(made) {
			return 2 * made, false
		}
	}

	f.a.setBit(modeBit, 1)
	f.a.setBit(doubledBit, core.Bit(f.n >= 2*f.floor))
	f.a.setBit(bufferBit, 0)
	f.a.setWord(usedWord, f.bucketIDBits, 0)
	for id := 0; id < f.maxBuckets; id++ {
		f.a.setWord(f.freeAt+id*f.bucketIDBits, f.bucketIDBits, id)
	}
	f.plain, f.heaps, f.buffers = false, 0, 1
	for root := f.start; root < f.n; root += f.block {
		f.heapify(f.blockAt(root))
		if root+f.block < f.n {
			f.enqueueHeap()
		}
	}
	if f.findMin() == f.threshold {
		panic(damaged) // or else every Pop would rebuild
	}
	return 0, true
}

// splitBySample guesses a threshold, a little low, and trades each item before
// start that is below it for a later one that is not. It reports whether there
// were enough of those, and whether enough remain that are not above it.
func (f *frame[T, S]) splitBySample() bool {
	var probes [255]int
	rank := (f.n-f.start)/(f.n/len(probes)) - len(probes)/8
	guess := *f.key(f.sample(probes[:], 0, f.n, rank))
	next := f.start
	for i := 0; i < f.start; i++ {
		if !core.Less[S](*f.key(i), guess) {
			continue
		}
		for next < f.n && core.Less[S](*f.key(next), guess) {
			next++
		}
		if next == f.n {
			return false
		}
		f.swap(i, next)
		next++
	}
	above := 0
	for i := f.start; i < f.n; i++ {
		above += core.Bit(core.Less[S](guess, *f.key(i)))
	}
	return f.n-f.start-above >= f.n/4
}

// splitExactly puts the largest items before start.
func (f *frame[T, S]) splitExactly() {
	rest := f.n - f.start
	f.selector().Place(0, f.n, rest)
	for i := 0; i < rest && i < f.start; i++ {
		f.swap(i, f.n-1-i)
	}
}

// pairUp makes bits of unequal dummies, and returns how many it made. If that is
// too few, all the other dummies before e_t are equal.
func (f *frame[T, S]) pairUp() int {
	made := 0
	for i := 1; i < f.threshold && made < f.bits; i++ {
		if i > 2*made && f.a.differ(2*made, i) {
			f.swap(2*made+1, i)
			made++
		}
	}
	return made
}

// borrow finishes the bits with the largest elements behind e_t that differ from
// the dummies' common value, and lowers e_t to the least of them.
func (f *frame[T, S]) borrow(made int) bool {
	end := f.gather(f.start, f.n, f.a[2*made], false)
	least := end - (f.bits - made) - 1
	if least < f.start {
		return false
	}
	f.selector().Place(f.start, end, least)
	if f.before(least, f.threshold) {
		if least-f.start < f.n/8 {
			return false
		}
		core.Trace[S]("threshold lowered")
		f.swap(least, f.threshold)
	}
	for i := least + 1; i < end; i++ {
		f.swap(2*made+1, i)
		made++
	}
	return true
}

// gather moves to the start of [lo, hi) the single elements that are equal to x,
// or else those that are not, and returns where they end.
func (f *frame[T, S]) gather(lo, hi int, x T, equal bool) int {
	for ; lo < hi; lo++ {
		if f.a.differs(lo, &x) != equal {
			continue
		}
		for hi--; hi > lo && f.a.differs(hi, &x) == equal; {
			hi--
		}
		if hi == lo {
			break
		}
		f.swap(lo, hi)
	}
	return lo
}
