package quick

import (
	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// bucket is a run of elements in no order.
type bucket[T any, S core.Spec[T]] []T

// largeBucket is the size above which a pivot is chosen and checked with care.
const largeBucket = 128

// split partitions b around a pivot and returns a run of elements equal to it
// that are now in their sorted places. In a large bucket, neither side of the
// run holds more than 15/16 of the elements.
func (b bucket[T, S]) split() (from, to int) {
	n := len(b)
	pivot := b.median(n/4, n/2, n-n/4)
	if n > largeBucket {
		step := n / 9
		first, second := b.median(step/2, 3*step, 6*step), b.median(step, n/2, 7*step)
		pivot = b.median(first, second, b.median(2*step, 5*step, 8*step))
	}
	b[0], b[pivot] = b[pivot], b[0]
	from = b[1:].gatherBefore(b[0], 0)
	b[0], b[from] = b[from], b[0]
	to = from + 1

	// Few elements before the pivot suggest that many are equal to it.
	if from <= n/16 {
		to += b[to:].gatherNotAfter(b[from])
	}
	if n > largeBucket && (to < n/16 || from > n-n/16) {
		core.Trace[S]("exact median")
		// The pivot was poor, so split at the true median.
		selector := core.Selector[T, S]{Elements: b}
		if !hook.Trait[S]().SelectsSingles {
			selector.Width = 1
		}
		selector.Place(0, n, n/2)
		return n / 2, n/2 + 1
	}
	return from, to
}

// median returns whichever of three positions holds the middle element.
func (b bucket[T, S]) median(i, j, k int) int {
	ij := core.Bit(core.Less[S](b[i], b[j]))
	jk := core.Bit(core.Less[S](b[j], b[k]))
	ik := core.Bit(core.Less[S](b[i], b[k]))
	outer := k + (i-k)&-(ij^ik)
	return j + (outer-j)&-(ij^jk)
}

// gatherBefore moves the elements of b[from:] that leave before pivot to the start
// of b, and counts them.
func (b bucket[T, S]) gatherBefore(pivot T, from int) int {
	count := 0
	if core.Tune[S]().Large() {
		// Moving a large element costs more than a mispredicted branch.
		for i := len(b) - 1; i >= from && i >= count; i-- {
			if !core.Less[S](b[i], pivot) {
				continue
			}
			for count >= from && count < i && core.Less[S](b[count], pivot) {
				count++
			}
			b[i], b[count] = b[count], b[i]
			count++
		}
		return count
	}
	// Swapping every one leaves no branch to mispredict.
	for i := uint(from); i < uint(len(b)); i++ {
		x := b[i]
		b[i], b[count] = b[count], x
		count += hook.LessBit[S](x, pivot)
	}
	return count
}

// gatherNotAfter is like [gatherBefore], but takes equal elements too.
func (b bucket[T, S]) gatherNotAfter(pivot T) int {
	count := 0
	for i, x := range b {
		b[i], b[count] = b[count], x
		count += core.Bit(!core.Less[S](pivot, x))
	}
	return count
}
