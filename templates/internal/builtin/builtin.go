// Package builtin holds substitutes for Go's builtins. The generator writes one only into a
// package that redeclares the builtin, with a copy for each type that E stands for.
package builtin

import (
	"cmp"
	"slices"
)

// Min stands in for the builtin min.
//
//pqgen:hook
func Min[E cmp.Ordered](a, b E) E {
	if b < a {
		return b
	}
	return a
}

// Max stands in for the builtin max.
//
//pqgen:hook
func Max[E cmp.Ordered](a, b E) E {
	if b > a {
		return b
	}
	return a
}

// Copy stands in for the builtin copy.
//
//pqgen:hook
func Copy[E any](to, from []E) int {
	if len(from) > len(to) {
		from = from[:len(to)]
	}
	return len(append(to[:0], from...))
}

// Clear stands in for the builtin clear.
//
//pqgen:hook
func Clear[E any](slots []E) {
	var zero E
	for i := range slots {
		slots[i] = zero
	}
}

// Make stands in for the builtin make.
//
//pqgen:hook
func Make[E any](n int) []E { return slices.Grow([]E{}, n)[:n:n] }

// New stands in for the builtin new.
//
//pqgen:hook
func New[E any]() *E {
	var zero E
	return &zero
}
