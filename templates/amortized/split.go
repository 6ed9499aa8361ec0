package amortized

import "github.com/pqgen/pqgen/templates/core"

// A full bucket is compacted, or split at a median. Either way at most 3/4 of
// it is then live, all at its start, so Ω(Δ³) insertions pay for the work.

// cut says which live items leave a bucket: those after the pivot, and the
// first few that are equal to it.
type cut[T any] struct {
	pivot  T
	equals int
}

// splitOrCompact makes room in the full bucket at slot.
func (f *frame[T, S]) splitOrCompact(slot int) bool {
	h := f.bucketOf(slot)
	live := f.countBefore(h, f.key(f.threshold))
	if live <= f.block/2 {
		core.Trace[S]("bucket compacted")
		f.separate(h, h, &cut[T]{pivot: *f.key(f.threshold)})
		return true
	}
	id, ok := f.claimBucket()
	if !ok {
		return false
	}

	core.Trace[S]("bucket split")
	var probes [63]int
	var c cut[T]
	guess := f.sample(probes[:], h.base+1, h.base+h.size, len(probes)*live/f.block/2)
	if !f.cutAt(h, guess, live, &c) {
		core.Trace[S]("bucket split exactly")
		f.selector().Place(h.base+1, h.base+h.size, h.base+1+live/2)
		f.cutAt(h, h.base+1+live/2, live, &c)
	}
	upper := f.bucket(id, 0)
	if upper.base == h.base {
		panic(damaged)
	}
	upper.size = f.separate(h, upper, &c)
	if upper.size == 0 {
		panic(damaged)
	}

	// The new bucket's last item stands in as its key until heapify finds the least.
	slot = f.openSlotAfter(slot)
	f.setID(slot, id)
	upper.root = f.keyOf(slot)
	f.swap(upper.root, upper.base+upper.size)
	f.heapify(upper)
	return true
}

// countBefore counts the items of a bucket, but for its key, that leave before bound.
func (f *frame[T, S]) countBefore(h span, bound *T) int {
	count := 0
	for i := h.base + 1; i < h.base+h.size; i++ {
		count += core.Bit(core.Less[S](*f.key(i), *bound))
	}
	return count
}

// cutAt sets c to cut at the item in the given position, and reports whether
// that leaves at most 3/4 of the live items on either side.
func (f *frame[T, S]) cutAt(h span, pivot, live int, c *cut[T]) bool {
	c.pivot = *f.key(pivot)
	after := live - f.block // the loop counts the dummies too
	for i := h.base + 1; i < h.base+h.size; i++ {
		after += core.Bit(core.Less[S](c.pivot, *f.key(i)))
	}
	c.equals = live/2 - after
	return f.isLive(pivot) && after <= live*3/4 && f.countBefore(h, &c.pivot) <= live*3/4
}

// What a cut does with an item.
const (
	stays = iota
	leaves
	unused
)

func (f *frame[T, S]) fate(i int, c *cut[T]) int {
	switch {
	case core.Less[S](*f.key(i), c.pivot):
		return stays
	case !f.isLive(i):
		return unused
	case core.Less[S](c.pivot, *f.key(i)):
		return leaves
	case c.equals > 0:
		c.equals--
		return leaves
	}
	return stays
}

// separate sends the items that leave h to nodes 1, 2, … of upper, and counts
// them. It packs those that stay at the start of h, in heap order.
func (f *frame[T, S]) separate(h, upper span, c *cut[T]) int {
	var x item[T]
	out, back := upper.base, h.base+f.block
	for front := h.base + 1; front <= back; front++ {
		fate := f.fate(front, c)
		if fate == stays {
			continue
		}
		for ; back > front; back-- {
			if other := f.fate(back, c); other == stays {
				break
			} else if other == leaves {
				out++
				f.swap(back, out)
			}
		}

		// One cycle of three moves does the work of two swaps.
		f.load(front, &x)
		f.move(front, back)
		if fate == leaves {
			out++
			f.exchange(out, &x)
		}
		f.store(back, &x)
		back--
	}
	h.size = back - h.base + 1
	f.heapify(h)
	return out - upper.base
}
