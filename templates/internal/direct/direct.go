// Package direct is the template of -interface: the functions of container/heap, for
// one type. Each calls the same methods as its namesake, with the same arguments and
// in the same order, even where an index is out of range.
package direct

// Interface is heap.Interface.
type Interface interface {
	Len() int
	Less(i, j int) bool
	Swap(i, j int)
	Push(x any)
	Pop() any
}

// Init puts h in heap order, as heap.Init does. It takes O(n) time.
func Init[H Interface](h H) {
	n := h.Len()
	for i := n/2 - 1; i >= 0; i-- {
		down(h, i, n)
	}
}

// Push adds x to h, as heap.Push does. It takes O(log n) time.
func Push[T any, H Interface](h H, x T) {
	h.Push(x)
	up(h, h.Len()-1)
}

// Pop removes and returns the least element of h, as heap.Pop does. It takes
// O(log n) time.
func Pop[T any, H Interface](h H) T {
	last := h.Len() - 1
	h.Swap(0, last)
	down(h, 0, last)
	return h.Pop().(T)
}

// Fix restores the order after element i has changed, as heap.Fix does. It takes
// O(log n) time.
func Fix[H Interface](h H, i int) { resift(h, i, h.Len()) }

// Remove removes and returns element i, as heap.Remove does. It takes O(log n) time.
func Remove[T any, H Interface](h H, i int) T {
	if last := h.Len() - 1; i != last {
		h.Swap(i, last)
		resift(h, i, last)
	}
	return h.Pop().(T)
}

// resift moves element i either way, among the first n.
func resift[H Interface](h H, i, n int) {
	if down(h, i, n) == i {
		up(h, i)
	}
}

// up moves element i up while it is less than its parent. The root is its own parent.
func up[H Interface](h H, i int) {
	for parent := (i - 1) / 2; parent != i && h.Less(i, parent); parent = (i - 1) / 2 {
		h.Swap(parent, i)
		i = parent
	}
}

// down moves element i down, among the first n, while a child is less than it. It
// returns the new index.
func down[H Interface](h H, i, n int) int {
	for child := 2*i + 1; 0 <= child && child < n; child = 2*i + 1 {
		if right := child + 1; right < n && n <= cached {
			// Which child is less cannot be predicted, so it is computed.
			child += bit(h.Less(right, child))
		} else if right < n && h.Less(right, child) {
			child = right // out of the cache, a predicted branch starts the next loads early
		}
		if !h.Less(child, i) {
			break
		}
		h.Swap(i, child)
		i = child
	}
	return i
}

// cached is about how many elements fit the cache, with what they point to.
const cached = 16384

// bit is 1 for true and 0 for false. It compiles to no branch.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
