// Package stable is the generic form of -stable: a heap whose equal elements leave
// in order of arrival.
package stable

import (
	"github.com/pqgen/pqgen/internal/trait"
	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/entry"
)

// Queue numbers its elements as they arrive, for S to compare the numbers last. It
// has the methods of a heap.Queue that is not implicit.
type Queue[T any, S core.Spec[Entry[T]]] struct {
	numbered[T, S]
}

// Entry is an element and its place in the order of arrival.
type Entry[T any] struct {
	Value T
	Seq   uint64
}

type (
	numbered[T any, S core.Spec[Entry[T]]] = entry.Queue[T, struct{}, struct{}, adapter[T, S]]
	stored[T any]                          = entry.Entry[T, struct{}]
)

// adapter lets a spec of an [Entry] answer for the entries that are stored.
type adapter[T any, S core.Spec[Entry[T]]] struct{}

func public[T any](e stored[T]) Entry[T] { return Entry[T]{e.Value, e.Seq} }

func (adapter[T, S]) Traits() trait.Set {
	return trait.Set{Stable: true, ComparesFirst: true, CostlyComparison: true, RunsUserCode: true}
}
func (adapter[T, S]) Tuning() core.Tuning            { return core.Tune[S]() }
func (adapter[T, S]) Trace(path string)              { core.Trace[S](path) }
func (adapter[T, S]) Less(a, b stored[T]) bool       { return core.Less[S](public(a), public(b)) }
func (adapter[T, S]) Same(a, b stored[T]) bool       { return core.Same[S](public(a), public(b)) }
func (adapter[T, S]) Position(e stored[T]) int       { return core.Position[S](public(e)) }
func (adapter[T, S]) SetPosition(e stored[T], i int) { core.SetPosition[S](public(e), i) }
