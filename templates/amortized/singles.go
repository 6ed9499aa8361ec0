package amortized

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
)

// The singles structure T is a sorted row of buckets: no live item of a bucket
// leaves after the key of the next. A bucket is a heap whose root, its key,
// stands in S. Dummies fill its unused slots, in no order and with no live item
// below them. It counts as full when its last slot is live.
//
// The first q of the free ids are stale; the rest name the unused buckets.

func (f *frame[T, S]) bucket(id, root int) span {
	return span{root, f.bucketsAt + id*f.block - 1, f.block + 1}
}

func (f *frame[T, S]) bucketOf(slot int) span {
	return f.bucket(f.idOf(slot), f.keyOf(slot))
}

func (f *frame[T, S]) usedBuckets() int {
	return f.a.word(usedWord, f.bucketIDBits, f.maxBuckets+1)
}

func (f *frame[T, S]) freeID(i int) int {
	return f.a.word(f.freeAt+i*f.bucketIDBits, f.bucketIDBits, f.maxBuckets)
}

// claimBucket returns the number of an unused bucket, if there is one.
func (f *frame[T, S]) claimBucket() (id int, ok bool) {
	used := f.usedBuckets()
	if used == f.maxBuckets {
		core.Trace[S]("rebuild: singles full")
		return 0, false
	}
	f.a.setWord(usedWord, f.bucketIDBits, used+1)
	return f.freeID(used), true
}

// releaseBucket frees the first bucket, which has run out of live items.
func (f *frame[T, S]) releaseBucket(slot int) {
	core.Trace[S]("bucket released")
	used := f.usedBuckets() - 1
	if used < 0 {
		panic(damaged)
	}
	f.a.setWord(usedWord, f.bucketIDBits, used)
	f.a.setWord(f.freeAt+used*f.bucketIDBits, f.bucketIDBits, f.idOf(slot))
	f.closeFirstSlot(slot)
}

// replaceSingle swaps the first bucket's key for x.
func (f *frame[T, S]) replaceSingle(slot int, x *item[T]) bool {
	bound := f.key(f.threshold)
	if core.Less[S](x.key, *bound) {
		home := f.slotFor(&x.key)
		if home <= slot {
			f.sink(f.bucketOf(slot), 0, x, &x.key)
			return true
		}
		h := f.bucketOf(home)
		if f.isFull(h) {
			// A split may move any key, or panic, so x waits in the array.
			f.store(f.keyOf(slot), x)
			if !f.splitOrCompact(home) {
				return false
			}
			slot = f.mustFirstSlot()
			f.load(f.keyOf(slot), x)
			h = f.bucketFor(x)
		}
		f.swapForDummy(h, x)
	}
	f.sink(f.bucketOf(slot), 0, x, bound)
	if !f.isLive(f.keyOf(slot)) {
		f.releaseBucket(slot)
	}
	return true
}

// insertSingle puts the live item x in its bucket, and leaves a dummy in x. If
// it reports false, x is as it was.
func (f *frame[T, S]) insertSingle(x *item[T]) bool {
	slot := f.slotFor(&x.key)
	if slot == 0 {
		slot = f.firstSlot()
		if slot == 0 {
			return f.startSingles(x)
		}
	}
	h := f.bucketOf(slot)
	if f.isFull(h) {
		if !f.splitOrCompact(slot) {
			return false
		}
		h = f.bucketFor(x)
	}
	f.swapForDummy(h, x)
	return true
}

func (f *frame[T, S]) isFull(h span) bool { return f.isLive(h.base + f.block) }

// bucketFor returns the bucket of a live item. There must be one.
func (f *frame[T, S]) bucketFor(x *item[T]) span {
	if slot := f.slotFor(&x.key); slot > 0 {
		return f.bucketOf(slot)
	}
	return f.bucketOf(f.mustFirstSlot())
}

// swapForDummy puts the live item x in a bucket that is not full, and leaves a dummy in x.
func (f *frame[T, S]) swapForDummy(h span, x *item[T]) {
	// The root is live and the last slot is not: find a dummy after a live item.
	// The steps count elements, so that no load waits for a multiplication.
	bucket, threshold, at := f.a[h.base*f.width:(h.base+f.block)*f.width], f.key(f.threshold), 0
	for step := f.width << (bits.Len(uint(f.block)) - 1); step >= f.width; step >>= 1 {
		if next := at + step; uint(next) < uint(len(bucket)) {
			at += step * core.Bit(core.Less[S](bucket[next], *threshold))
		}
	}
	node := f.items(at) + 1

	var dummy item[T]
	f.load(h.base+node, &dummy)
	f.store(f.ascend(h, node, x), x)
	*x = dummy
}

// startSingles makes x the key of the only bucket.
func (f *frame[T, S]) startSingles(x *item[T]) bool {
	id, ok := f.claimBucket()
	if ok {
		f.setID(f.rootSlot(), id)
		f.exchange(f.keyOf(f.rootSlot()), x)
	}
	return ok
}
