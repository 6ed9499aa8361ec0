package core

import (
	"fmt"

	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Heap is a slice in heap order. Its sifts move a hole.
type Heap[T any, S Spec[T]] []T

// Append adds x, and returns the longer heap.
func (h Heap[T, S]) Append(x T) Heap[T, S] {
	n := len(h)
	parent := int(uint(n-1) / uint(Tune[S]().Arity))
	if Tune[S]().Scalar && Tune[S]().Arity < 16 && !Tune[S]().Indexed {
		if n == 0 {
			return append(h, x)
		}
		// The first step is a toss-up, so take it without a branch.
		lesser := h[parent]
		if Less[S](x, lesser) {
			x, lesser = lesser, x
		}
		h = append(h, x)
		h.Up(parent, lesser)
		return h
	}
	if n == 0 || !Less[S](x, h[parent]) {
		SetPosition[S](x, n)
		return append(h, x)
	}
	h = append(h, h[parent])
	SetPosition[S](h[n], n)
	h.Up(parent, x)
	return h
}

// Up fills the hole at i with x, first moving it up past later ancestors.
func (h Heap[T, S]) Up(i int, x T) {
	hole := &h[i]
	for i > 0 {
		parent := int(uint(i-1) / uint(Tune[S]().Arity))
		above := &h[parent]
		if !hook.Likely[S](x, *above) {
			break
		}
		*hole = *above
		SetPosition[S](*hole, i)
		i, hole = parent, above
	}
	*hole = x
	SetPosition[S](x, i)
}

// Down fills the hole at i with x, first moving it down past earlier children.
func (h Heap[T, S]) Down(i int, x T) {
	if hook.Trait[S]().LikeStd {
		for child := 2*i + 1; uint(child) < uint(len(h)); child = 2*i + 1 {
			if right := child + 1; right < len(h) && (len(h) <= Tune[S]().Cached*4 || child < Tune[S]().Cached/8) {
				child += Bit(Less[S](h[right], h[child]))
			} else if right < len(h) && Less[S](h[right], h[child]) {
				child = right // out of the cache, a guess starts the next loads early
			}
			if !hook.Likely[S](h[child], x) {
				break
			}
			SetPosition[S](h[child], i)
			h[i], i = h[child], child
		}
		h[i] = x
		SetPosition[S](x, i)
		return
	}
	h.sift(i, x, true)
}

// Sink fills the hole at the root with x, bottom-up: the hole drops to a leaf
// without a look at x, which came from a leaf and seldom rises far.
func (h Heap[T, S]) Sink(x T) { h.sift(0, x, false) }

// sift moves the hole at i down, until x fits if topDown, and then fills it.
func (h Heap[T, S]) sift(i int, x T, topDown bool) {
	hole, near := &h[i], h.near()
	for {
		first := Tune[S]().Arity*i + 1
		end := first + Tune[S]().Arity
		if uint(end) > uint(len(near)) {
			break
		}
		children := near[first:end:end]
		if hook.Trait[S]().Floats {
			if sum := hook.Sum[S](children); sum != sum {
				break // a NaN needs the full comparison
			}
		}
		k := tournament(children)
		k &= Tune[S]().Arity - 1 // spares a bounds check
		if topDown && !hook.Likely[S](children[k], x) {
			*hole = x
			SetPosition[S](x, i)
			return
		}
		*hole = children[k]
		SetPosition[S](*hole, i)
		i, hole = first+k, &children[k]
	}
	if Tune[S]().Arity*(i+1) < len(h) {
		i = h.siftFar(i, x, topDown)
	}

	// One node may have an incomplete set of children.
	if first := Tune[S]().Arity*i + 1; uint(len(h)-first-1) < uint(Tune[S]().Arity-1) {
		if Tune[S]().Scalar {
			h[i] = x
			child := h.leastOf(i, first)
			h[i] = h[child]
			SetPosition[S](h[i], i)
			i = child
		} else if child := first + h[first:].Least(); Less[S](h[child], x) {
			h[i] = h[child]
			SetPosition[S](h[i], i)
			i = child
		}
	}
	if topDown {
		h[i] = x
		SetPosition[S](x, i)
	} else {
		h.Up(i, x)
	}
}

// siftFar goes on from [sift], whose loop a call would slow, and returns the hole.
func (h Heap[T, S]) siftFar(i int, x T, topDown bool) int {
	if Tune[S]().Guess {
		Prefetch(Less[S](x, h[len(h)-1])) // what x points to is needed last: ask first
	}
	for first := Tune[S]().Arity*i + 1; first+Tune[S]().Arity <= len(h); first = Tune[S]().Arity*i + 1 {
		child := first + h.farChild(first)
		if topDown && !Less[S](h[child], x) {
			break
		}
		h[i] = h[child]
		SetPosition[S](h[i], i)
		i = child
	}
	return i
}

// Build puts any slice in heap order, in O(n) time.
func (h Heap[T, S]) Build() {
	if len(h) < 2 {
		return
	}
	for i := (len(h) - 2) / Tune[S]().Arity; i >= 0; i-- {
		h.Down(i, h[i])
	}
}

// Check reports the first element that is out of heap order.
func (h Heap[T, S]) Check() error {
	for i := 1; i < len(h); i++ {
		if parent := (i - 1) / Tune[S]().Arity; Less[S](h[i], h[parent]) {
			return fmt.Errorf("element %d leaves before its parent, element %d", i, parent)
		}
	}
	return nil
}
