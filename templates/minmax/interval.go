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
	i := len(h) - 1
	low := i - 1 // the other end of its node
	if i%2 == 0 {
		low = parentOf(i)
	}
	if i > 0 && core.Less[S](x, h[low]) {
		h[i], i = h[low], low
		for ; i > 1 && core.Less[S](x, h[parentOf(i)]); i = parentOf(i) {
			h[i] = h[parentOf(i)]
		}
	} else {
		for ; i > 1 && core.Less[S](h[parentOf(i)+1], x); i = parentOf(i) + 1 {
			h[i] = h[parentOf(i)+1]
		}
	}
	h[i] = x
}

// downLow sifts x down the low ends from the hole at i, while a child is less than it.
func (h intervals[T, S]) downLow(i int, x T) {
	for i+1 < len(h) {
		if core.Less[S](h[i+1], x) {
			x, h[i+1] = h[i+1], x
		}
		child := 2*i + 2
		if child >= len(h) {
			break
		}
		if child+2 < len(h) {
			// Which child is less cannot be predicted, so it is computed.
			child += 2 * core.Bit(core.Less[S](h[child+2], h[child]))
		}
		if !core.Less[S](h[child], x) {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = x
}

// downHigh sifts x down the high ends from the hole at i, while it is less than a child.
func (h intervals[T, S]) downHigh(i int, x T) {
	for i%2 == 1 {
		if core.Less[S](x, h[i-1]) {
			x, h[i-1] = h[i-1], x
		}
		child := 2*i + 1
		if child+2 < len(h) {
			child += 2 * core.Bit(core.Less[S](h[child], h[child+2]))
		} else if child > len(h) {
			break
		} else if last := len(h) - 1; child > last || child < last && core.Less[S](h[child], h[last]) {
			child = last // a node of one element
		}
		if !core.Less[S](x, h[child]) {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = x
}

// build puts any slice in order, in O(n) time.
func (h intervals[T, S]) build() {
	for low := len(h)&^1 - 2; low >= 0; low -= 2 {
		h.downLow(low, h[low])
		h.downHigh(low+1, h[low+1])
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
