// Package worstcase is the template of the worstcase variant: section 3 of
// "Strictly Implicit Priority Queues: On the Number of Moves and Worst-Case
// Time", made safe for equal elements. docs/worstcase.md explains it.
//
// Push takes worst-case O(1) time as long as no three elements are equal. With
// such ties one Push may take O(log n) comparisons, though still O(1) amortized.
// Package stable, or the flag -stable, removes all ties.
package worstcase

import (
	"iter"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/bulk"
	"github.com/pqgen/pqgen/templates/internal/defaults"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Queue is a forest of relaxed binomial trees, after Brodal, Nielsen and
// Truelsen, "Strictly Implicit Priority Queues: On the Number of Moves and
// Worst-Case Time". No key may change while it is queued, not even the first
// element's: Pop first, and change it afterwards.
type Queue[T any, S core.Spec[T]] struct {
	core.Array[T, S]
}

// Push adds x in worst-case O(1) time, unless three elements tie: then one call may take
// O(log n) comparisons, amortized O(1).
//
//pqgen:if Stable In this queue nothing ties, as the order of arrival decides.
//pqgen:unless Paged It copies the queue when it outgrows its capacity, which voids the bound. To prevent that, call Grow first, or generate with -paged.
//pqgen:if Paged Now and then it also allocates a page, and more rarely copies the list of pages.
func (q *Queue[T, S]) Push(x T) {
	hook.Probe[S](x)
	f := append(forest[T, S](q.Items), x)
	if len(f)%2 == 0 {
		f.link()
	} else if hook.Trait[S]().ComparesFirst && len(f) > 1 {
		_ = core.Less[S](x, f[len(f)-2]) // compare first, so that a panic leaves the queue intact
	}
	q.Items = f
}

// Pop removes and returns the first element, or reports false if there is
// none. It takes worst-case O(log n) time.
func (q *Queue[T, S]) Pop() (T, bool) {
	var zero T
	f := forest[T, S](q.Items)
	last := len(f) - 1
	if last < 0 {
		return zero, false
	}
	root := f.findMin()
	first := f[root]
	if len(f)%2 == 0 {
		root = f.decomposeOnce(root)
	}
	if root != last {
		f[:last].replaceMin(root, f[last])
	}
	if core.Tune[S]().Pointers {
		f[last] = zero
	}
	q.Items = q.Items[:last]
	return first, true
}

// Peek returns the element that Pop would, or reports false if there is none.
// It takes O(log n) time.
func (q *Queue[T, S]) Peek() (T, bool) {
	if len(q.Items) == 0 {
		var zero T
		return zero, false
	}
	return q.Items[forest[T, S](q.Items).findMin()], true
}

// PushPop is Push then Pop, at the cost of Pop alone. It returns x unless an
// element leaves before it.
func (q *Queue[T, S]) PushPop(x T) T {
	f := forest[T, S](q.Items)
	if len(f) == 0 {
		return x
	}
	root := f.findMin()
	first := f[root]
	if !core.Less[S](first, x) {
		return x
	}
	hook.Probe[S](x)
	f.replaceMin(root, x)
	return first
}

// Replace is Pop then Push, at the cost of Pop alone. If the queue was empty
// it adds x and reports false. To change the first element, Pop it first.
func (q *Queue[T, S]) Replace(x T) (T, bool) {
	f := forest[T, S](q.Items)
	if len(f) == 0 {
		var zero T
		q.Push(x)
		return zero, false
	}
	root := f.findMin()
	first := f[root]
	hook.Probe[S](x)
	if hook.Trait[S]().ComparesFirst {
		_ = core.Less[S](first, x) // compare first, so that a panic leaves the queue intact
	}
	f.replaceMin(root, x)
	return first, true
}

// Init replaces the contents with items, in any order. It takes O(n) time.
//
//pqgen:unless Paged It takes over the slice.
//pqgen:if Paged It copies the slice.
func (q *Queue[T, S]) Init(items []T) {
	bulk.Vet[S](items)
	q.Items = items
	forest[T, S](q.Items).build()
}

// Reorder restores the order after any number of keys have changed, or what the
// order reads. It takes O(n) time.
func (q *Queue[T, S]) Reorder() {
	items := q.Items
	bulk.Vet[S](items)
	forest[T, S](items).build()
}

// Validate checks every invariant, in O(n) time. It never panics.
func (q *Queue[T, S]) Validate() (err error) {
	defer core.Rescue(&err)
	return forest[T, S](q.Items).check()
}

func (q *Queue[T, S]) Drain() iter.Seq[T]              { return defaults.Drain[T](q) }
func (q *Queue[T, S]) Sorted() iter.Seq[T]             { return defaults.Sorted[T](q) }
func (q *Queue[T, S]) DeleteFunc(del func(T) bool) int { return defaults.DeleteFunc[T](q, del) }
func (q *Queue[T, S]) Clone() *Queue[T, S]             { return defaults.Clone(q) }

// Sort sorts s in place, in the order of [Queue], with that queue. It takes
// O(n log n) time, and is not stable.
func Sort[T any, S core.Spec[T]](s []T) {
	q := &Queue[T, S]{}
	core.Sort(q, s)
}
