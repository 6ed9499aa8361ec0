package core

import "github.com/pqgen/pqgen/templates/internal/hook"

// Selector finds the item that would stand at a given place if a slice were sorted.
type Selector[T any, S Spec[T]] struct {
	Elements []T
	Width    int // how many elements make an item; its first one gives its order
}

// Place rearranges items [lo, hi) so that none before item k leaves after it
// and none after it leaves before. It is quickselect until two rounds fail to
// discard a quarter, then median of medians, so the worst case is linear.
func (s Selector[T, S]) Place(lo, hi, k int) {
	for badRounds := 0; hi-lo > 5; {
		size := hi - lo
		pivot := lo + size/2
		if badRounds >= 2 {
			Trace[S]("median of medians")
			pivot = s.medianOfMedians(lo, hi)
		}
		equal, after := s.partition(lo, hi, pivot)
		switch {
		case k < equal:
			hi = equal
		case k >= after:
			lo = after
		default:
			return
		}
		if hi-lo > size-size/4 {
			if badRounds >= 2 && hi-lo > size-size/8+8 {
				return // only an inconsistent order gets here; do not go quadratic
			}
			badRounds++
		}
	}
	s.sort(lo, hi)
}

// medianOfMedians returns an item with about 3/10 of [lo, hi) on either side.
func (s Selector[T, S]) medianOfMedians(lo, hi int) int {
	end := lo
	for group := lo; group+5 <= hi; group += 5 {
		s.sort(group, group+5)
		s.Swap(end, group+2)
		end++
	}
	middle := lo + (end-lo)/2
	s.Place(lo, end, middle)
	return middle
}

// partition splits [lo, hi) three ways and returns the run equal to the pivot.
func (s Selector[T, S]) partition(lo, hi, pivot int) (equal, after int) {
	s.Swap(lo, pivot)
	equal, after = lo, hi
	for i := lo + 1; i < after; {
		switch {
		case s.before(i, equal):
			s.Swap(i, equal)
			equal++
			i++
		case s.before(equal, i):
			after--
			s.Swap(i, after)
		default:
			i++
		}
	}
	return equal, after
}

// sort sorts a handful of items.
func (s Selector[T, S]) sort(lo, hi int) {
	for i := lo + 1; i < hi; i++ {
		for j := i; j > lo && s.before(j, j-1); j-- {
			s.Swap(j, j-1)
		}
	}
}

// before reports whether item i leaves before item j.
func (s Selector[T, S]) before(i, j int) bool {
	if hook.Trait[S]().SelectsSingles {
		return Less[S](s.Elements[i], s.Elements[j])
	}
	return Less[S](s.Elements[i*s.Width], s.Elements[j*s.Width])
}

// Swap exchanges items i and j.
func (s Selector[T, S]) Swap(i, j int) {
	if hook.Trait[S]().SelectsSingles {
		s.Elements[i], s.Elements[j] = s.Elements[j], s.Elements[i]
		return
	}
	if i == j {
		return
	}
	for k := 0; k < s.Width; k++ {
		x, y := &s.Elements[i*s.Width+k], &s.Elements[j*s.Width+k]
		*x, *y = *y, *x
	}
}
