package amortized

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pqgen/pqgen/templates/core"
)

// check reports the first broken invariant of any component.
func (a array[T, S]) check() error {
	if a.isStructured() {
		var f frame[T, S]
		f.open(a, 1, len(a))
		return f.check()
	}
	if len(a) <= plainLimit {
		return core.Heap[T, S](a).Check()
	}
	if err := core.Heap[T, S](a[:plainLimit]).Check(); err != nil {
		return err
	}
	p := a.behindHeap()
	if p.count >= len(a)/4 {
		return fmt.Errorf("%d pairs are too many for paired mode", p.count)
	}
	return p.check()
}

func (p *pairs[T, S]) check() error {
	for k := 0; k < p.count; k++ {
		if !p.a.differ(2*k, 2*k+1) {
			return fmt.Errorf("the elements of pair %d are equal", k)
		}
	}
	for i := 2*p.count + 1; i < p.settled; i++ {
		if p.a.differ(i-1, i) {
			return fmt.Errorf("element %d of L differs from the one before", i-2*p.count)
		}
	}
	if p.count <= pointerBits {
		return nil
	}
	var f frame[T, S]
	p.inner(&f)
	for k := f.bits; k < f.n; k++ {
		if f.a.bit(k) != 0 {
			return fmt.Errorf("pair %d is not stored lesser-first", pointerBits+k)
		}
	}
	return f.check()
}

func (f *frame[T, S]) check() error {
	if f.plain {
		if f.n > plainLimit {
			return fmt.Errorf("%d pairs are too many for a plain heap", f.n)
		}
		return f.checkSpan(span{size: f.n}, false)
	}
	for k := 0; k < f.bits; k++ {
		lesser := 2*k + f.a.bit(k)
		if !f.a.differ(2*k, 2*k+1) || core.Less[S](f.a[lesser], *f.key(f.threshold)) {
			return fmt.Errorf("bit %d is not two unequal dummies", k)
		}
	}
	for root := f.start; root < f.n; root += f.block {
		if err := f.checkSpan(f.blockAt(root), false); err != nil {
			return err
		}
	}
	for place := 0; place < f.heaps; place++ {
		heap := f.heapAt(place)
		if f.placeOf(heap) != place {
			return fmt.Errorf("place %d of Q disagrees with its reverse", place)
		}
		if below, _ := f.earlierChild(place, heap, f.heaps); below != place {
			return fmt.Errorf("place %d of Q is out of order", below)
		}
	}
	return f.checkSingles()
}

// checkSpan checks heap order. In a bucket, dummies are exempt.
func (f *frame[T, S]) checkSpan(h span, bucket bool) error {
	for node := 1; node < h.size; node++ {
		at, parent := h.at(node), h.at((node-1)/f.degree)
		if f.before(at, parent) && (!bucket || f.isLive(at)) {
			return fmt.Errorf("item %d leaves before its parent, item %d", at, parent)
		}
	}
	return nil
}

func (f *frame[T, S]) checkSingles() error {
	var ids []int
	next := f.threshold // the key of the bucket after this one
	for slot := f.slots; slot > 0; slot-- {
		if !f.occupied(slot) {
			continue
		}
		if height := slot & -slot; slot != f.rootSlot() && !f.occupied(slot&^height|2*height) {
			return fmt.Errorf("slot %d of S is under an empty one", slot)
		}
		h := f.bucketOf(slot)
		if err := f.checkSpan(h, true); err != nil {
			return err
		}
		for node := 0; node < h.size; node++ {
			if f.isLive(h.at(node)) && f.before(next, h.at(node)) {
				return fmt.Errorf("item %d belongs in a later bucket", h.at(node))
			}
		}
		ids, next = append(ids, f.idOf(slot)), h.root
	}
	if len(ids) != f.usedBuckets() {
		return fmt.Errorf("%d buckets are in S, but %d are in use", len(ids), f.usedBuckets())
	}
	for i := len(ids); i < f.maxBuckets; i++ {
		if f.countBefore(f.bucket(f.freeID(i), 0), f.key(f.threshold)) > 0 {
			return fmt.Errorf("unused bucket %d holds a live item", f.freeID(i))
		}
		ids = append(ids, f.freeID(i))
	}
	slices.Sort(ids)
	if len(slices.Compact(ids)) != f.maxBuckets {
		return errors.New("two buckets have the same number")
	}
	return nil
}
