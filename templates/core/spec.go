// Package core holds what the variants share: the hooks through which a spec
// reaches an algorithm, the slice of an implicit queue, sifts and selection.
package core

import "runtime"

// Spec is a queue's spec as a type. Its zero value answers for it, so a queue
// stores nothing but elements.
//
// Templates reach it only through the functions of this file, each of which
// the generator replaces by what the user's spec says.
type Spec[T any] interface {
	Tuner
	Less(a, b T) bool
}

// Tuner is the part of a [Spec] that does not depend on the element type.
type Tuner interface {
	Tuning() Tuning
}

// Tuning holds the constants that the generator folds.
type Tuning struct {
	Arity    int  // children of a heap node: 2, 4, 8 or 16
	Line     int  // elements in a cache line, at least 1
	Cached   int  // elements in a queue that does not wait on memory
	Pointers bool // a vacated slot must be zeroed
	Scalar   bool // the order is of one integer, and elements can be chosen without a branch
	Cheap    bool // a comparison is of one number from each element, got without a call
	Guess    bool // far beyond Cached, a branch is faster than computing which child is least
	Indexed  bool // elements record their position; the Spec is an [Indexer]
}

// Large reports whether an element takes more than 32 bytes, which is half a cache line. Moving
// one then costs more than a mispredicted branch.
func (t Tuning) Large() bool { return t.Line < 2 }

// Indexer is a [Spec] whose elements record their position.
type Indexer[T any] interface {
	Position(x T) int
	SetPosition(x T, i int)
	Same(a, b T) bool
}

// Tracer is a [Spec] that wants to hear which rare paths ran.
type Tracer interface {
	Trace(path string)
}

// Less reports whether a leaves before b. Both arguments must be addressable,
// because generated code compares large elements through pointers.
//
//pqgen:hook
func Less[S Spec[T], T any](a, b T) bool {
	var spec S
	return spec.Less(a, b)
}

// Tune returns the spec's constants.
//
//pqgen:hook
func Tune[S Tuner]() Tuning {
	var spec S
	return spec.Tuning()
}

// Position returns the position that x records.
//
//pqgen:hook
func Position[S Spec[T], T any](x T) int {
	return any(*new(S)).(Indexer[T]).Position(x)
}

// SetPosition records i in x. It vanishes from a queue without an index.
//
//pqgen:hook
func SetPosition[S Spec[T], T any](x T, i int) {
	if Tune[S]().Indexed {
		any(*new(S)).(Indexer[T]).SetPosition(x, i)
	}
}

// Same reports whether a and b are the same pointer.
//
//pqgen:hook
func Same[S Spec[T], T any](a, b T) bool {
	return any(*new(S)).(Indexer[T]).Same(a, b)
}

// Prefetch starts loading x, so that it is in the cache when it is needed.
//
//pqgen:hook
func Prefetch[T any](x T) { runtime.KeepAlive(x) }

// Trace tells a test that a path ran. It vanishes from generated code.
//
//pqgen:hook
func Trace[S Tuner](path string) {
	if tracer, ok := any(*new(S)).(Tracer); ok {
		tracer.Trace(path)
	}
}
