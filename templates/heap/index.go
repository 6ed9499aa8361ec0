package heap

import (
	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Fix restores the order after x's key has changed, in O(log n) time. It
// reports false, and changes nothing, if x is not in this queue.
func (q *Queue[T, S]) Fix(x T) bool {
	if !q.holds(x) {
		return false
	}
	hook.Probe[S](x)
	i := core.Position[S](x)
	q.Resift(i, q.Items[i])
	return true
}

// Remove removes x, in O(log n) time. It reports false, and changes nothing,
// if x is not in this queue.
func (q *Queue[T, S]) Remove(x T) bool {
	if !hook.Trait[S]().HasIDs {
		if !q.holds(x) {
			return false
		}
	}
	i := core.Position[S](x)
	last := q.dropLast()
	if i < len(q.Items) {
		q.Resift(i, last)
	}
	core.SetPosition[S](x, -1)
	return true
}

// holds reports whether x is in this queue.
func (q *Queue[T, S]) holds(x T) bool { return hook.Indexable[S](x) && q.position(x) >= 0 }

// position returns where x is, or -1.
func (q *Queue[T, S]) position(x T) int {
	if hook.Trait[S]().HasIDs {
		return core.Position[S](x)
	}
	// Look in the slot that x names, as x may belong to another queue.
	if i := core.Position[S](x); uint(i) < uint(len(q.Items)) && core.Same[S](q.Items[i], x) {
		return i
	}
	return -1
}

// dropLast shortens the heap by one, and returns the element that was last.
func (q *Queue[T, S]) dropLast() T {
	n := len(q.Items) - 1
	last := q.Items[n]
	if core.Tune[S]().Pointers {
		var zero T
		q.Items[n] = zero
	}
	q.Items = q.Items[:n]
	return last
}

// Resift fills the hole at i with x, which may belong above or below it.
func (q *Queue[T, S]) Resift(i int, x T) {
	h := core.Heap[T, S](q.Items)
	if hook.Trait[S]().LikeStd {
		// Down would store x in a leaf without a comparison, which may yet panic.
		hasChild := core.Arity[S]()*i+1 < len(h)
		if hasChild {
			h.Down(i, x)
		}
		if !hasChild || core.Position[S](x) == i {
			h.Up(i, x)
		}
	} else if i > 0 && core.Less[S](x, h[(i-1)/core.Arity[S]()]) {
		h.Up(i, x)
	} else {
		h.Down(i, x)
	}
}

// extract takes out the element at i > 0. It compares neither that nor the
// root, since the keys of both may have changed.
func (q *Queue[T, S]) extract(i int) T {
	x := q.Items[i]
	last := q.dropLast()
	if i == len(q.Items) {
		return x
	}
	for i > core.Arity[S]() {
		parent := (i - 1) / core.Arity[S]()
		q.Items[i] = q.Items[parent]
		core.SetPosition[S](q.Items[i], i)
		i = parent
	}
	core.Heap[T, S](q.Items).Down(i, last)
	return x
}

// adopt stores new elements in place of the present ones, with their positions, and without repeats.
//
//pqgen:unless HasIDs It first marks the present ones as out.
func (q *Queue[T, S]) adopt(items []T) {
	if !hook.Trait[S]().HasIDs {
		for _, x := range items {
			_ = core.Position[S](x) // read first, so that a panic leaves the queue intact
		}
		for _, x := range q.Items {
			// The caller may have reused the old slice.
			if hook.Indexable[S](x) {
				core.SetPosition[S](x, -1)
			}
		}
	}
	q.Items = items
	kept := 0
	for _, x := range items {
		if i := q.position(x); i < 0 || i >= kept {
			q.Items[kept] = x
			core.SetPosition[S](x, kept)
			kept++
		} else if hook.Trait[S]().HasIDs {
			q.Items[i] = hook.Renewed[S](q.Items[i], x) // the last of an id wins
			core.SetPosition[S](x, i)
		}
	}
	clear(q.Items[kept:])
	q.Items = q.Items[:kept]
}
