// Package heap is the template of the heap and std variants: an implicit d-ary heap.
// Its sifts are in package core, which shares them with the amortized variant.
package heap

import (
	"fmt"
	"iter"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/bulk"
	"github.com/pqgen/pqgen/templates/internal/defaults"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Queue is a heap in an array: no element leaves before its parent. An element that is
// leaving is never compared, so it may be changed in place first.
type Queue[T any, S core.Spec[T]] struct {
	core.Array[T, S]
}

// Push adds x in O(log n) time.
//
//pqgen:unless Paged It copies the queue when it outgrows its capacity. To prevent that, call Grow first, or generate with -paged.
func (q *Queue[T, S]) Push(x T) {
	hook.Probe[S](x)
	if core.Tune[S]().Indexed {
		if i := q.position(x); i >= 0 {
			q.Resift(i, hook.Renewed[S](q.Items[i], x))
			return
		}
	}
	if core.Tune[S]().Arity == 16 {
		q.Items = core.Heap[T, S](q.Items).Append(x)
	} else {
		h := append(core.Heap[T, S](q.Items), x)
		h.Up(len(q.Items), x)
		q.Items = h
	}
}

// Pop removes and returns the first element, or reports false if there is
// none. It takes O(log n) time.
func (q *Queue[T, S]) Pop() (T, bool) {
	var zero T
	h, n := core.Heap[T, S](q.Items), len(q.Items)-1
	if n < 0 {
		return zero, false
	}
	first := h[0]
	q.Items = q.Items[:n]
	if n > 0 {
		h[:n].Down(0, h[n])
	}
	if core.Tune[S]().Pointers {
		h[n] = zero
	}
	core.SetPosition[S](first, -1)
	return first, true
}

// Peek returns the element that Pop would, or reports false if there is none.
// It takes O(1) time.
func (q *Queue[T, S]) Peek() (T, bool) {
	if len(q.Items) == 0 {
		var zero T
		return zero, false
	}
	return q.Items[0], true
}

// Second returns the element that would leave second, or its equal, and reports
// false if there is none. It takes O(1) time.
func (q *Queue[T, S]) Second() (T, bool) {
	h := core.Heap[T, S](q.Items)
	if len(h) < 2 {
		var zero T
		return zero, false
	}
	return h[h.LeastChild(1)], true
}

// PushPop is Push then Pop, only faster. It takes O(log n) time, and O(1) if x
// itself comes back, as it does unless an element leaves before it.
func (q *Queue[T, S]) PushPop(x T) T {
	if core.Tune[S]().Indexed {
		if q.position(x) >= 0 {
			q.Push(x)
			x, _ = q.Pop()
		} else if len(q.Items) > 0 && core.Less[S](q.Items[0], x) {
			x, _ = q.Replace(x)
		} else {
			core.SetPosition[S](x, -1)
		}
		return x
	}
	if core.Tune[S]().Large() && !hook.Trait[S]().ScreensByFirstKey {
		// x is large, and a second return statement would copy it once more.
		if len(q.Items) > 0 && core.Less[S](q.Items[0], x) {
			x = q.exchange(x)
		}
		return x
	}
	if len(q.Items) == 0 || hook.NoEarlier[S](q.Items[0], x) {
		return x
	}
	return q.exchange(x)
}

// exchange is the slow path of PushPop. Keeping it apart lets PushPop inline.
//
//go:noinline
func (q *Queue[T, S]) exchange(x T) T {
	hook.Probe[S](x)
	first := q.Items[0]
	if hook.Trait[S]().ScreensByFirstKey {
		if !core.Less[S](first, x) {
			return x
		}
	}
	core.Heap[T, S](q.Items).Down(0, x)
	return first
}

// Replace is Pop then Push, only faster. If the queue was empty it adds x and
// reports false. It takes O(log n) time.
func (q *Queue[T, S]) Replace(x T) (T, bool) {
	hook.Probe[S](x)
	if len(q.Items) == 0 {
		var zero T
		q.Push(x)
		return zero, false
	}
	first := q.Items[0]
	if core.Tune[S]().Indexed {
		if i := q.position(x); i > 0 {
			if hook.Trait[S]().ComparesFirst && !hook.Trait[S]().HasIDs {
				if other := 1 + core.Bit(i == 1); other < len(q.Items) {
					_ = core.Less[S](x, q.Items[other]) // compare first, so that a panic leaves the queue intact
				}
			}
			if hook.Trait[S]().HasIDs || hook.Trait[S]().CachesKeys {
				x = hook.Renewed[S](q.Items[i], x)
				q.extract(i)
			} else {
				x = q.extract(i)
			}
		}
	}
	core.Heap[T, S](q.Items).Down(0, x)
	if core.Tune[S]().Indexed {
		if !core.Same[S](first, x) {
			core.SetPosition[S](first, -1)
		}
	}
	return first, true
}

// Init replaces the contents with items, in any order. It takes O(n) time.
//
//pqgen:unless Paged It takes over the slice.
//pqgen:if Paged It copies the slice.
func (q *Queue[T, S]) Init(items []T) {
	bulk.Vet[S](items)
	if core.Tune[S]().Indexed {
		q.adopt(items)
	} else {
		q.Items = items
	}
	core.Heap[T, S](q.Items).Build()
}

// Validate checks every invariant, in O(n) time. It never panics.
func (q *Queue[T, S]) Validate() (err error) {
	if hook.Trait[S]().Probes || hook.Trait[S]().ComparesFirst || core.Tune[S]().Indexed {
		defer core.Rescue(&err)
	}
	if core.Tune[S]().Indexed {
		for i, x := range q.Items {
			if core.Position[S](x) != i {
				return fmt.Errorf("element %d records position %d", i, core.Position[S](x))
			}
		}
	}
	return core.Heap[T, S](q.Items).Check()
}

func (q *Queue[T, S]) Drain() iter.Seq[T]              { return defaults.Drain[T](q) }
func (q *Queue[T, S]) DeleteFunc(del func(T) bool) int { return defaults.DeleteFunc[T](q, del) }
func (q *Queue[T, S]) Clone() *Queue[T, S]             { return defaults.Clone(q) }

// Sort sorts s in place, in the order of [Queue], by heapsort. It takes
// O(n log n) time and is not stable.
func Sort[T any, S core.Spec[T]](s []T) {
	q := &Queue[T, S]{}
	core.Sort(q, s)
}
