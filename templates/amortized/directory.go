package amortized

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
)

// S is the directory of buckets: a search tree of their keys, laid out in order
// in slots 1 … 2^h-1, with a word for each that numbers its bucket. A slot's
// height is its lowest set bit. A slot that holds a dummy is empty, and so is
// its whole subtree. Slot 0 means none.
//
// A subtree is rebalanced only when a key would fall off its bottom. The density
// allowed falls from 1 at the leaves to 1/2 at the root, which makes an
// insertion move O(log² n) slots, amortized: the paper's Lemma 1.

func (f *frame[T, S]) rootSlot() int { return (f.slots + 1) / 2 }

// keyOf returns the position of a slot's key.
func (f *frame[T, S]) keyOf(slot int) int { return f.sAt + slot - 1 }

func (f *frame[T, S]) occupied(slot int) bool { return f.isLive(f.keyOf(slot)) }

// idOf is called while an item is out of the array, so it must not panic. Any
// bucket will do for a number that is damaged; Validate finds it taken twice.
func (f *frame[T, S]) idOf(slot int) int {
	if id := f.a.word(f.idAt+(slot-1)*f.bucketIDBits, f.bucketIDBits, 1<<f.bucketIDBits); id < f.maxBuckets {
		return id
	}
	return 0
}

func (f *frame[T, S]) setID(slot, id int) {
	f.a.setWord(f.idAt+(slot-1)*f.bucketIDBits, f.bucketIDBits, id)
}

// slotFor returns the last slot whose key does not leave after a live key. An
// empty slot needs no test: its dummy sends the search left.
func (f *frame[T, S]) slotFor(key *T) int {
	keys, at := f.a[f.keyOf(0)*f.width:], 0
	for step := f.rootSlot() * f.width; step >= f.width; step >>= 1 {
		at += step * core.Bit(!core.Less[S](*key, keys[at+step]))
	}
	return f.items(at)
}

// firstSlot returns the slot of the first bucket.
func (f *frame[T, S]) firstSlot() int { return f.firstUnder(f.rootSlot()) }

func (f *frame[T, S]) mustFirstSlot() int {
	slot := f.firstSlot()
	if slot == 0 {
		panic(damaged)
	}
	return slot
}

// firstUnder returns the first occupied slot of a subtree.
func (f *frame[T, S]) firstUnder(slot int) int {
	first, threshold := 0, f.key(f.threshold)
	for step := slot & -slot; step > 0 && core.Less[S](*f.key(f.keyOf(slot)), *threshold); {
		step /= 2
		first, slot = slot, slot-step
	}
	return first
}

// successor returns the first occupied slot of a slot's right subtree.
func (f *frame[T, S]) successor(slot int) int {
	if slot%2 == 1 {
		return 0
	}
	return f.firstUnder(slot + slot&-slot/2)
}

// moveSlot moves a key and its number to an empty slot.
func (f *frame[T, S]) moveSlot(to, from int) {
	if to != from {
		f.swap(f.keyOf(to), f.keyOf(from))
		f.setID(to, f.idOf(from))
	}
}

// closeFirstSlot refills the first slot, just emptied, from its subtree.
func (f *frame[T, S]) closeFirstSlot(slot int) {
	for next := f.successor(slot); next > 0; next = f.successor(slot) {
		f.moveSlot(slot, next)
		slot = next
	}
}

// openSlotAfter returns an empty slot, which the caller must fill, for a key
// that comes right after the given slot's.
func (f *frame[T, S]) openSlotAfter(slot int) int {
	leaf := f.successor(slot)
	switch {
	case leaf == 0 && slot%2 == 0:
		return slot + slot&-slot/2
	case leaf == 0:
		leaf = slot
	case leaf%2 == 0:
		return leaf - leaf&-leaf/2
	}

	levels := bits.Len(uint(f.slots)) - 1
	for level := 1; level <= levels; level++ {
		half := 1 << level
		root := leaf&^(2*half-1) + half
		count := 1
		for s := root - half + 1; s < root+half; s++ {
			count += core.Bit(f.occupied(s))
		}
		if count*2*levels <= (2*half-1)*(2*levels-level) {
			return f.rebalance(root, slot)
		}
	}
	panic(damaged)
}

// rebalance packs a subtree's keys to the left and spreads them evenly, with a
// gap after the given slot's key. It returns the gap.
func (f *frame[T, S]) rebalance(root, after int) int {
	core.Trace[S]("S rebalanced")
	half := root & -root
	lo := root - half + 1
	end, gap := lo, lo
	for s := lo; s < root+half; s++ {
		if f.occupied(s) {
			f.moveSlot(end, s)
			end++
			if s <= after {
				gap = end
			}
		}
	}
	if end >= root+half {
		panic(damaged)
	}
	return f.spread(root, lo, end+1, gap)
}

// spread deals the packed keys [lo, hi) out over a subtree, last first. They
// are numbered as if the gap were among them. It returns the gap's slot, if any.
func (f *frame[T, S]) spread(root, lo, hi, gap int) int {
	if lo >= hi {
		return 0
	}
	middle, step := lo+(hi-lo)/2, root&-root/2
	found := f.spread(root+step, middle+1, hi, gap)
	if middle == gap {
		found = root
	} else {
		f.moveSlot(root, middle-core.Bit(middle > gap))
	}
	return found + f.spread(root-step, lo, middle, gap)
}
