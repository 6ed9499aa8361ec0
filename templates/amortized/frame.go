package amortized

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
)

// frame is the structure of the paper's section 2, decoded for one operation:
//
//	[mode r b | q | free ids | Q | Q's reverse | S's ids] [S] [buckets] e_t [I_1 … I_m] [B1] [B2]
//
// It holds items: single elements, or in paired mode pairs of unequal elements,
// lesser first. An item is live if it leaves before the threshold e_t, and is
// otherwise a dummy. The bracket of bits, and every unused slot of S and of the
// buckets, hold only dummies.
//
// A method that reports false has left the items whole, but in need of a rebuild.
type frame[T any, S core.Spec[T]] struct {
	a     array[T, S]
	width int  // elements in an item
	n     int  // items
	plain bool // too few items: all of them form one heap, and no more is set

	floor      int // N: a power of two, with N ≤ n < 4N
	degree     int // Δ = log 4N: children of a heap node
	block      int // Δ³: items in a bucket, an insertion heap or a full buffer
	maxBuckets int // K
	slots      int // of S
	heaps      int // m
	buffers    int // 1 + b

	bucketIDBits, heapIDBits int // bits in the number of a bucket and of an insertion heap
	freeAt, qAt, revAt, idAt int // where those words start, in bits
	bits                     int

	sAt, bucketsAt, threshold, start int // where those parts start, in items
}

// The first bits of a frame.
const (
	modeBit    = iota // set, unless the frame is plain
	doubledBit        // r: n ≥ 2N
	bufferBit         // b: B2 exists
	usedWord          // q: buckets in use
)

// open decodes the frame of n items at the start of a, in O(1) time.
func (f *frame[T, S]) open(a array[T, S], width, n int) {
	f.a, f.width, f.n = a, width, n
	if n < plainLimit/2 || a.bit(modeBit) == 0 {
		f.plain, f.degree = true, core.Tune[S]().Arity
		return
	}
	f.layOut(bits.Len(uint(n)) - 1 - a.bit(doubledBit))
	f.buffers = 1 + a.bit(bufferBit)
	f.heaps = (n-f.start-1)/f.block + 1 - f.buffers
	if f.floor < plainLimit/2 || f.heaps < 0 {
		panic(damaged)
	}
}

// layOut lays the frame out for N = 2^logN.
func (f *frame[T, S]) layOut(logN int) {
	f.floor, f.degree = 1<<logN, logN+2
	f.block = f.degree * f.degree * f.degree
	maxHeaps := 4 * f.floor / f.block
	f.maxBuckets = maxHeaps * 3 / 16 // they fill 3N/4 slots
	f.bucketIDBits, f.heapIDBits = bits.Len(uint(f.maxBuckets)), bits.Len(uint(maxHeaps))
	f.slots = 2<<f.bucketIDBits - 1

	f.freeAt = usedWord + f.bucketIDBits
	f.qAt = f.freeAt + f.maxBuckets*f.bucketIDBits
	f.revAt = f.qAt + maxHeaps*f.heapIDBits
	f.idAt = f.revAt + maxHeaps*f.heapIDBits
	f.bits = f.idAt + f.slots*f.bucketIDBits

	f.sAt = f.bits * (3 - f.width) // a bit is two singles or one pair
	f.bucketsAt = f.sAt + f.slots
	f.threshold = f.bucketsAt + f.maxBuckets*f.block
	f.start = f.threshold + 1
}

// findMin returns the position of the item that leaves next. It writes nothing.
// If that is e_t, the live items have run out.
func (f *frame[T, S]) findMin() int {
	if f.plain {
		return 0
	}
	best := f.start + f.heaps*f.block
	if b2 := best + f.block; f.buffers == 2 && !f.before(best, b2) {
		best = b2
	}
	if f.heaps > 0 {
		if root := f.rootOf(f.heapAt(0)); f.before(root, best) {
			best = root
		}
	}
	// S wins a tie, so that what was pulled leaves before more is pulled.
	if slot := f.firstSlot(); slot > 0 && !f.before(best, f.keyOf(slot)) {
		return f.keyOf(slot)
	}
	if f.before(f.threshold, best) {
		return f.threshold
	}
	return best
}

// extractMin is the paper's ExtractMin, once [findMin] has given the position. The last
// item is a leaf of a buffer, and fills the hole.
func (f *frame[T, S]) extractMin(at int, last *item[T]) bool {
	f.n--
	return (at == f.n || f.replaceMin(at, last)) && f.afterShrinking()
}

// replaceMin swaps the first item, which is at the given position, for x.
func (f *frame[T, S]) replaceMin(at int, x *item[T]) bool {
	switch {
	case f.plain:
		f.sink(span{size: f.n}, 0, x, &x.key)
		return true
	case at < f.threshold:
		return f.replaceSingle(at-f.keyOf(0), x)
	case at == f.threshold:
		core.Trace[S]("rebuild: threshold")
		f.store(at, x)
		return false
	}
	f.sink(f.blockAt(at), 0, x, &x.key)
	return at >= f.rootOf(f.heaps) || f.restoreFirstHeap(at)
}
