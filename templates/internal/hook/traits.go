package hook

// Traits holds the constants, beyond those of core.Tuning, that the generator folds.
type Traits struct {
	LikeStd            bool // sift just as container/heap does
	Ranked             bool // [Rank] gives the order
	RanksFirstKey      bool // [Rank] gives the order of the first key, and later keys break ties
	Distributes        bool // ranks are cheap and elements small, so sorting by distribution pays
	RankLeavesTies     bool // where it Distributes, elements of one rank may yet have an order
	RankedTieBreaks    int  // how many keys after the first have a rank, for [RankOf]
	RankMayErr         bool // a rank may disagree with the order, as a time's does if the clock was set
	ReadsKeysEarly     bool // [LessBit] takes no branch, even on a tie
	KeepsRanks         bool // a rank may be stored, since no change of state can move it
	ScreensByFirstKey  bool // [NoEarlier] is cheaper than Less, and not exact
	Probes             bool // [Probe] does something
	OrderCallsUserCode bool // only a real comparison shows that an element can be compared
	CostlyComparison   bool // a comparison takes a call, or is of more than numbers
	FollowsPointers    bool // a comparison reads memory outside the elements
	NoPrefetch         bool // core.Prefetch might allocate
	Paged              bool // the array is in pages
	PageShift          int  // log₂ of the number of slots in a page
	PageOffset         int  // how many of them the first page lacks
	Stable             bool // entries are numbered as they arrive
	CachesKeys         bool // entries hold a copy of the keys
	KeysMayPanic       bool // working out a key can panic, even for an element that has entered
	PointerElements    bool // the user's elements are pointers
	HasIndexField      bool // the user's elements have a field for their position
	HasIDs             bool // entries are found by id, and positions are kept outside them
	DenseIDs           bool // an id is its own slot
	MappedIDs          bool // a map gives each id its slot
	IDsMayBeNaN        bool // an id may differ from itself
	IDsHoldPointers    bool // an id may keep its element alive
}

// Options is the view of [Traits] that a spec type outside this module can give.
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
func Trait[S any]() Traits {
	switch spec := any(*new(S)).(type) {
	case interface{ Traits() Traits }:
		return spec.Traits()
	case interface{ SortsByRank() }: // it has a method Rank too
		return Traits{OrderCallsUserCode: true, Distributes: true, KeepsRanks: true}
	case interface{ Options() Options }:
		o := spec.Options()
		return Traits{
			OrderCallsUserCode: true,
			LikeStd:            o.Plain,
			Stable:             o.Stable,
			CachesKeys:         o.CachesKeys,
			HasIndexField:      o.Records,
			HasIDs:             o.Keyed,
			DenseIDs:           o.Dense,
			MappedIDs:          o.Keyed && !o.Dense,
			IDsMayBeNaN:        o.OddIDs,
		}
	}
	return Traits{OrderCallsUserCode: true, CostlyComparison: true}
}
