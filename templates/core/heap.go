package core

import (
	"fmt"

	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Heap is an array in heap order. Sifts move a hole, and never swap.
type Heap[T any, S Spec[T]] []T

// Arity is how many children a node of the heap has.
func Arity[S Tuner]() int { return Tune[S]().Arity }

// Append adds x, and returns the longer heap. It compares before it appends, which in
// a wide heap saves half of a Push's moves.
func (h Heap[T, S]) Append(x T) Heap[T, S] {
	n := len(h)
	parent := (n - 1) / Arity[S]()
	if n == 0 || !Less[S](x, h[parent]) {
		SetPosition[S](x, n)
		return append(h, x)
	}
	SetPosition[S](h[parent], n)
	h = append(h, h[parent])
	h.Up(parent, x)
	return h
}

// Up sifts x up from the hole at i, while it is less than its parent.
func (h Heap[T, S]) Up(i int, x T) {
	hole := &h[i]
	for i > 0 {
		parent := int(uint(i-1) / uint(Arity[S]()))
		above := &h[parent]
		other := hook.At(above)
		if !hook.Likely[S](x, other) {
			break
		}
		*hole = other
		SetPosition[S](other, i)
		i, hole = parent, above
	}
	*hole = x
	SetPosition[S](x, i)
}

// Down sifts x down from the hole at i, while a child is less than it.
func (h Heap[T, S]) Down(i int, x T) {
	hole, inCache := &h[i], len(h)
	if inCache > cached[S]() {
		inCache = cached[S]() / 64 // only the top levels are used often enough to stay
	}
	for child := Arity[S]()*i + 1; uint(child) < uint(len(h)); child = Arity[S]()*i + 1 {
		if Tune[S]().Arity == 2 {
			// One comparison costs less in place than behind a call.
			if right := child + 1; right < inCache {
				pair := h[child : child+2 : child+2]
				child += Bit(Less[S](pair[1], pair[0]))
			} else if right < len(h) && Less[S](h[right], h[child]) {
				child = right // out of the cache, a predicted branch starts the next loads early
			}
		} else if child < inCache {
			child = h.LeastChild(child)
		} else {
			child = h.farChild(child)
		}
		below := &h[child]
		other := hook.At(below)
		if !Less[S](other, x) {
			break
		}
		*hole = other
		SetPosition[S](other, i)
		i, hole = child, below
	}
	*hole = x
	SetPosition[S](x, i)
}

// Sink fills the hole at the root with x.
func (h Heap[T, S]) Sink(x T) { h.Down(0, x) }

// Build puts any slice in heap order, in O(n) time.
func (h Heap[T, S]) Build() {
	if len(h) < 2 {
		return
	}
	for i := (len(h) - 2) / Arity[S](); i >= 0; i-- {
		h.Down(i, h[i])
	}
}

// Check reports the first element that is out of heap order.
func (h Heap[T, S]) Check() error {
	for i := 1; i < len(h); i++ {
		if parent := (i - 1) / Arity[S](); Less[S](h[i], h[parent]) {
			return fmt.Errorf("element %d leaves before its parent, element %d", i, parent)
		}
	}
	return nil
}
