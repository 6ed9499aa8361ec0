package minmax

import (
	"fmt"

	"github.com/pqgen/pqgen/templates/core"
)

// intervals is a binary tree of nodes in heap layout. A node is two elements: its low end
// at an even index, and its high end after that. Each node lies within its parent's ends.
// An odd last element is a node by itself, and is both its ends.
//
// So the low ends are a min-heap, and the high ends a max-heap. Sifts move a hole.
type intervals[T any, S core.Spec[T]] []T

// parentOf returns the index of the low end of the node above index i.
func parentOf(i int) int { return (i - 2) >> 1 &^ 1 }

// insert fills the hole in the last slot with x.
func (h intervals[T, S]) insert(x T) {
	if i := len(h) - 1; i > 0 && core.Less[S](x, h[lowBound(i)]) {
		h.upLow(i, x)
	} else if i > 1 && core.Less[S](h[parentOf(i)+1], x) {
		h[i] = h[parentOf(i)+1]
		h.upHigh(parentOf(i)+1, x)
	} else {
		h[i] = x
	}
}

// lowBound returns the index of the low end that bounds a high end, or a node of one element.
func lowBound(i int) int {
	if i%2 == 1 {
		return i - 1
	}
	return parentOf(i)
}

// upLow fills the hole at i with its low bound, which x is less than, and sifts x up from there.
func (h intervals[T, S]) upLow(i int, x T) {
	low := lowBound(i)
	h[i] = h[low]
	for ; low > 0 && core.Less[S](x, h[parentOf(low)]); low = parentOf(low) {
		h[low] = h[parentOf(low)]
	}
	h[low] = x
}

// upHigh sifts x up the high ends from the hole at i, while its parent's is less than it.
func (h intervals[T, S]) upHigh(i int, x T) {
	for ; i > 1 && core.Less[S](h[parentOf(i)+1], x); i = parentOf(i) + 1 {
		h[i] = h[parentOf(i)+1]
	}
	h[i] = x
}

// downLow sifts x down the low ends from the hole at i, while a child is less than it. If it
// reaches a leaf, it may belong among the high ends.
func (h intervals[T, S]) downLow(i int, x T) {
	hole := &h[i]
	for child := 2*i + 2; child < len(h); child = 2*i + 2 {
		if child+2 < len(h) {
			// Which child is less cannot be predicted, so it is computed.
			child += 2 * core.Bit(core.Less[S](h[child+2], h[child]))
		}
		below := &h[child]
		if !core.Less[S](*below, x) {
			*hole = x
			return
		}
		*hole = *below
		i, hole = child, below
	}
	high := i + 1
	if high == len(h) {
		high = parentOf(i) + 1 // for a node of one element
	}
	if len(h) > 1 && core.Less[S](h[high], x) {
		*hole = h[high]
		h.upHigh(high, x)
		return
	}
	*hole = x
}

// downHigh sifts x down the high ends from the hole at i, while it is less than a child. If
// it reaches a leaf, it may belong among the low ends.
func (h intervals[T, S]) downHigh(i int, x T) {
	hole := &h[i]
	for child := 2*i + 1; child <= len(h) && i > 0; child = 2*i + 1 {
		if child+2 < len(h) {
			child += 2 * core.Bit(core.Less[S](h[child], h[child+2]))
		} else if last := len(h) - 1; child > last || child < last && core.Less[S](h[child], h[last]) {
			child = last // a node of one element
		}
		below := &h[child]
		if !core.Less[S](x, *below) {
			*hole = x
			return
		}
		*hole = *below
		i, hole = child, below
	}
	if i > 0 && core.Less[S](x, h[lowBound(i)]) {
		h.upLow(i, x)
		return
	}
	*hole = x
}

// build puts any slice in order, in O(n) time.
func (h intervals[T, S]) build() {
	for low := len(h)&^1 - 2; low >= 0; low -= 2 {
		if core.Less[S](h[low+1], h[low]) {
			h[low], h[low+1] = h[low+1], h[low]
		}
		if firstChild := 2*low + 2; firstChild < len(h) {
			h.downLow(low, h[low])
			h.downHigh(low+1, h[low+1])
		}
	}
}

// check reports the first element that is out of order.
func (h intervals[T, S]) check() error {
	for i := 1; i < len(h); i++ {
		if i%2 == 1 && core.Less[S](h[i], h[i-1]) {
			return fmt.Errorf("element %d leaves before element %d, the low end of its node", i, i-1)
		}
		if low := parentOf(i); i > 1 && (core.Less[S](h[i], h[low]) || core.Less[S](h[low+1], h[i])) {
			return fmt.Errorf("element %d is not between elements %d and %d, its parent's ends", i, low, low+1)
		}
	}
	return nil
}
