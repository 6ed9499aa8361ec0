package contenders

// funcHeap is a generic binary heap with a comparison function, as most Go
// libraries offer. Like the hand-written heap, it moves a hole.
type funcHeap[T any] struct {
	items []T
	less  func(a, b T) bool
}

func (h *funcHeap[T]) Grow(n int) { h.items = make([]T, 0, n) }
func (h *funcHeap[T]) Clear()     { h.items = h.items[:0] }

func (h *funcHeap[T]) Push(x T) {
	h.items = append(h.items, x)
	items, i := h.items, len(h.items)-1
	for i > 0 && h.less(x, items[(i-1)>>1]) {
		items[i], i = items[(i-1)>>1], (i-1)>>1
	}
	items[i] = x
}

func (h *funcHeap[T]) Pop() (T, bool) {
	var zero T
	n := len(h.items) - 1
	if n < 0 {
		return zero, false
	}
	last := h.items[n]
	h.items[n], h.items = zero, h.items[:n]
	if n == 0 {
		return last, true
	}
	return h.Replace(last)
}

func (h *funcHeap[T]) Peek() (first T, ok bool) {
	if len(h.items) == 0 {
		return first, false
	}
	return h.items[0], true
}

func (h *funcHeap[T]) PushPop(x T) T {
	if len(h.items) > 0 && h.less(h.items[0], x) {
		x, _ = h.Replace(x)
	}
	return x
}

func (h *funcHeap[T]) Replace(x T) (T, bool) {
	items, first, i := h.items, h.items[0], 0
	for child := 1; child < len(items); child = 2*i + 1 {
		if child+1 < len(items) && h.less(items[child+1], items[child]) {
			child++
		}
		if !h.less(items[child], x) {
			break
		}
		items[i], i = items[child], child
	}
	items[i] = x
	return first, true
}
