// Package bulk holds what the variants share of the methods that visit every
// element.
package bulk

import (
	"iter"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Vet panics if one of the items cannot be compared.
//
//pqgen:inline
func Vet[S core.Spec[T], T any](items []T) {
	if hook.Trait[S]().Probes {
		for _, x := range items {
			hook.Probe[S](x)
		}
	} else if hook.Trait[S]().Opaque {
		for i := 0; i < len(items) && len(items) > 1; i += 2 {
			_ = core.Less[S](items[i], items[(i+1)%len(items)]) // any panic comes before any change
		}
	}
}

// Sweep moves the elements that stay to the start, in their order, and counts
// them. It swaps, so that a panic in del loses none.
func Sweep[T any](items []T, del func(T) bool) int {
	kept := 0
	for i, x := range items {
		if !del(x) {
			items[i], items[kept] = items[kept], x
			kept++
		}
	}
	return kept
}

// Truncate lets go of all but the first n elements.
func Truncate[S core.Spec[T], T any](items []T, n int) []T {
	if core.Tune[S]().Indexed {
		for _, x := range items[n:] {
			core.SetPosition[S](x, -1)
		}
	}
	if core.Tune[S]().Pointers {
		core.Wipe(items[n:])
	}
	return items[:n]
}

// Cloner is a queue that can copy itself.
type Cloner[Q any] interface{ Clone() Q }

// Sorted yields every element in order, and leaves the queue as it is. It pops
// from a copy, which takes O(n) time and space to make.
//
//pqgen:inline
func Sorted[T any, Q core.Queue[T]](q Cloner[Q]) iter.Seq[T] {
	return func(yield func(T) bool) {
		rest := q.Clone()
		for x, ok := rest.Pop(); ok && yield(x); {
			x, ok = rest.Pop()
		}
	}
}
