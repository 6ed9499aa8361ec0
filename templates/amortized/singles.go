package amortized

import "github.com/pqgen/pqgen/templates/core"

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
	return f.a.word(usedWord, f.idSize, f.maxBuckets+1)
}

func (f *frame[T, S]) freeID(i int) int {
	return f.a.word(f.freeAt+i*f.idSize, f.idSize, f.maxBuckets)
}

// claimBucket returns the number of an unused bucket, if there is one.
func (f *frame[T, S]) claimBucket() (id int, ok bool) {
	used := f.usedBuckets()
	if used == f.maxBuckets {
		core.Trace[S]("rebuild: singles full")
		return 0, false
	}
	f.a.setWord(usedWord, f.idSize, used+1)
	return f.freeID(used), true
}

// releaseBucket frees the first bucket, which has run out of live items.
func (f *frame[T, S]) releaseBucket(slot int) {
	core.Trace[S]("bucket released")
	used := f.usedBuckets() - 1
	if used < 0 {
		panic(damaged)
	}
	f.a.setWord(usedWord, f.idSize, used)
	f.a.setWord(f.freeAt+used*f.idSize, f.idSize, f.idOf(slot))
	f.closeFirstSlot(slot)
}

// replaceSingle swaps the first bucket's key for x.
func (f *frame[T, S]) replaceSingle(slot int, x *item[T]) bool {
	bound := f.key(f.threshold)
	if core.Less[S](x.key, *bound) {
		if home := f.slotFor(&x.key); home <= slot {
			f.sink(f.bucketOf(slot), 0, x, &x.key)
			return true
		} else if !f.insertSingle(x, home) {
			f.store(f.keyOf(f.mustFirstSlot()), x)
			return false
		}
		slot = f.mustFirstSlot() // a split may have moved it
	}
	f.sink(f.bucketOf(slot), 0, x, bound)
	if !f.live(f.keyOf(slot)) {
		f.releaseBucket(slot)
	}
	return true
}

// insertSingle puts the live item x in the bucket at the slot that [slotFor]
// gave, and leaves a dummy in x. If it reports false, x is as it was.
func (f *frame[T, S]) insertSingle(x *item[T], slot int) bool {
	if slot == 0 {
		if slot = f.firstSlot(); slot == 0 {
			return f.startSingles(x)
		}
	}
	h := f.bucketOf(slot)
	if f.live(h.base + f.block) {
		if !f.relieve(slot) {
			return false
		}
		if slot = f.slotFor(&x.key); slot == 0 {
			slot = f.mustFirstSlot()
		}
		h = f.bucketOf(slot)
	}

	// The root is live and the last slot is not: find a dummy after a live item.
	node, threshold := 0, f.key(f.threshold)
	for size := f.block; size > 1; {
		live := core.Bit(core.Less[S](*f.key(h.base + node + size/2), *threshold))
		node += size / 2 & -live
		size = (size + live) / 2
	}
	node++

	var dummy item[T]
	f.load(h.base+node, &dummy)
	f.store(f.ascend(h, node, x), x)
	*x = dummy
	return true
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
