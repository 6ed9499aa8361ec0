package heap

import "github.com/pqgen/pqgen/templates/core"

// Fix restores the order after x's key has changed, in O(log n) time. It
// reports false, and changes nothing, if x is not in this queue.
func (q *Queue[T, S]) Fix(x T) bool {
	if !q.holds(x) {
		return false
	}
	i := core.Position[S](x)
	q.resift(i, q.Items[i])
	return true
}

// Remove removes x, in O(log n) time. It reports false, and changes nothing,
// if x is not in this queue.
func (q *Queue[T, S]) Remove(x T) bool {
	if !q.holds(x) {
		return false
	}
	var none T
	i, n := core.Position[S](x), len(q.Items)-1
	last := q.Items[n]
	q.Items[n] = none
	q.Items = q.Items[:n]
	if i < n {
		q.resift(i, last)
	}
	core.SetPosition[S](x, -1)
	return true
}

// holds looks in the slot that x names, as x may belong to another queue.
func (q *Queue[T, S]) holds(x T) bool {
	var none T
	if core.Same[S](x, none) {
		return false
	}
	i := core.Position[S](x)
	return i >= 0 && i < len(q.Items) && core.Same[S](q.Items[i], x)
}

// resift fills the hole at i with x, which may belong above or below it.
func (q *Queue[T, S]) resift(i int, x T) {
	h := core.Heap[T, S](q.Items)
	if i > 0 && core.Less[S](x, h[(i-1)/core.Tune[S]().Arity]) {
		h.Up(i, x)
	} else {
		h.Down(i, x)
	}
}
