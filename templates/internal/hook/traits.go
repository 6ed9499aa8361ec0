package hook

import "github.com/pqgen/pqgen/internal/trait"

// Options is the view of [trait.Set] that a spec type outside this module can give.
// Floats and Screens only ever changed speed, and are ignored.
type Options struct {
	Plain      bool // sift just as container/heap does
	Floats     bool
	Screens    bool
	Stable     bool // entries are numbered as they arrive
	CachesKeys bool // entries hold a copy of the keys
	Keyed      bool // entries are found by id, and positions are kept outside them
	Dense      bool // an id is its own slot
	OddIDs     bool // an id may differ from itself, as NaN does
	Records    bool // the user's elements have a field for their position
}

// Trait returns the spec's traits. A spec type need not have any.
//
//pqgen:hook
func Trait[S any]() trait.Set {
	switch spec := any(*new(S)).(type) {
	case interface{ Traits() trait.Set }:
		return spec.Traits()
	case interface{ SortsByRank() }: // it has a method Rank too
		return trait.Set{ComparesFirst: true, Ranked: true, ExactRanks: 1, DealtKeys: 1}
	case interface{ Options() Options }:
		o := spec.Options()
		return trait.Set{
			ComparesFirst: true,
			LikeStd:       o.Plain,
			Stable:        o.Stable,
			CachesKeys:    o.CachesKeys,
			HasIndexField: o.Records,
			HasIDs:        o.Keyed,
			DenseIDs:      o.Dense,
			IDsMayBeNaN:   o.OddIDs,
		}
	}
	return trait.Set{ComparesFirst: true, CostlyComparison: true, RunsUserCode: true}
}
