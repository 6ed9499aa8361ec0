package merge

import (
	"fmt"

	"github.com/pqgen/pqgen/templates/core"
)

// mostSorted is how many elements the queue keeps as a sorted array, with no matches. A run that
// stays ahead then costs one comparison, and the processor can predict runs that take turns.
const mostSorted = 8

// isArray reports whether the queue is a sorted array. One that has outgrown that stays a
// tournament until it is empty or reordered, so that no size is slow to hover at.
func (q *Queue[T, S]) isArray() bool { return len(q.losers) == 0 }

// array is a few elements in order.
type array[T any, S core.Spec[T]] []T

// insertLast puts x in an array whose last slot is vacant.
func (a array[T, S]) insertLast(x T) {
	i := len(a) - 1
	for ; i > 0 && core.Less[S](x, a[i-1]); i-- {
		a[i] = a[i-1]
	}
	a[i] = x
}

// check reports the first element that is out of order.
func (a array[T, S]) check() error {
	for i := 1; i < len(a); i++ {
		if core.Less[S](a[i], a[i-1]) {
			return fmt.Errorf("element %d leaves before element %d", i, i-1)
		}
	}
	return nil
}
