// Package bulk holds helpers for the methods that visit every element.
package bulk

import "github.com/pqgen/pqgen/templates/internal/hook"

// Vet panics if one of the items cannot be compared.
//
//pqgen:inline
func Vet[S hook.Order[T], T any](items []T) {
	if hook.Trait[S]().Probes {
		for _, x := range items {
			hook.Probe[S](x)
		}
	}
	if hook.Trait[S]().ComparesFirst {
		for i := 0; i < len(items) && len(items) > 1; i += 2 {
			// Compare first, so that a panic leaves the queue intact.
			_ = hook.Less[S](items[i], items[(i+1)%len(items)])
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
