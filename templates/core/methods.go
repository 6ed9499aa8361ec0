package core

import (
	"fmt"
	"iter"
	"slices"

	"github.com/pqgen/pqgen/templates/internal/defaults"
)

// Queue is what [Drain] and [Sort] need of a variant.
type Queue[T any] interface {
	Init(items []T)
	Pop() (T, bool)
}

// Drain pops and yields elements until the queue is empty, at the cost of one
// Pop each. The loop may Push, and may break.
func Drain[T any](q Queue[T]) iter.Seq[T] { return defaults.Drain[T](q) }

// Sort sorts s with an implicit queue that lives in s.
//
//pqgen:inline
func Sort[T any](q Queue[T], s []T) {
	q.Init(s)
	for i := len(s) - 1; i >= 0; i-- {
		s[i], _ = q.Pop() // into the slot that Pop has just vacated
	}
	slices.Reverse(s)
}

// Rescue turns a panic into an error. A damaged slice may hold elements that the
// order cannot compare.
func Rescue(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("queue is damaged: %v", cause)
	}
}

// Bit is 1 for true and 0 for false. It compiles to no branch.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
