// Package trait declares the facts about a queue that a template may ask for, beyond those of
// core.Tuning. The generator works each one out, and puts its value in place of the question.
package trait

// Set is the facts about one queue. Each field is a fact of its own, and each method follows from them.
type Set struct {
	// What a comparison does.

	ComparesFirst     bool // a new element must be compared with another before the first write, as that may panic
	Probes            bool // hook.Probe does something
	KeysMayPanic      bool // working out a key can panic, even for an element that has entered
	CostlyComparison  bool // it takes a call, or is of more than numbers
	RunsUserCode      bool // it calls a function of the user's, which may take any time
	FollowsPointers   bool // it reads memory outside the elements
	ReadsState        bool // the order may change along with the queue's State
	ReadsKeysEarly    bool // hook.LessBit takes no branch, even on a tie
	ScreensByFirstKey bool // hook.NoEarlier is cheaper than Less, and not exact

	// Which keys have a rank: an int64 that is less for a key that leaves earlier.

	Ranked     bool // the order is of one number, so its rank settles everything
	ExactRanks int  // how many of the first keys have a cheap rank that always agrees with the order
	DealtKeys  int  // how many of the first keys are worth sorting by distribution; times count too

	// What is stored, and where.

	PointerElements bool // the user's elements are pointers
	HasIndexField   bool // the user's elements have a field for their position
	Stable          bool // entries are numbered as they arrive
	CachesKeys      bool // entries hold a copy of the keys
	NoPrefetch      bool // core.Prefetch might allocate
	Paged           bool // the array is in pages
	PageShift       int  // log₂ of the number of slots in a page
	PageOffset      int  // how many of them the first page lacks

	// How entries are found by id.

	HasIDs          bool // they are, and their positions are kept outside them
	DenseIDs        bool // an id is its own slot
	IDsMayBeNaN     bool // an id may differ from itself
	IDsHoldPointers bool // an id may keep its element alive

	// What the variant asks of the shared code.

	LikeStd        bool // it sifts just as container/heap does
	SelectsSingles bool // each of its core.Selectors has a Width of 1
	Scatters       bool // its steps fall all over the array, and not mostly near its start
}

// RanksFirstKey reports whether hook.Rank gives the order of the first key, and later keys break ties.
func (s Set) RanksFirstKey() bool { return !s.Ranked && s.ExactRanks > 0 }

// KeepsRanks reports whether a rank may be stored, since no change of state can move it.
func (s Set) KeepsRanks() bool { return s.Ranked && !s.ReadsState }

// Distributes reports whether sorting by distribution pays.
func (s Set) Distributes() bool { return s.DealtKeys > 0 }

// RankLeavesTies reports whether elements that are dealt by one rank may yet have an order.
func (s Set) RankLeavesTies() bool { return s.Distributes() && !s.Ranked }

// RankMayErr reports whether a deal may disagree with the order, as with times if the clock was set.
func (s Set) RankMayErr() bool { return s.DealtKeys > s.ExactRanks }

// MappedIDs reports whether a map gives each id its slot.
func (s Set) MappedIDs() bool { return s.HasIDs && !s.DenseIDs }

// TriesFirstPage reports whether a slot is looked for in the first page before the list of pages.
// That is faster where most steps fall there, and needed where that page lacks slots.
func (s Set) TriesFirstPage() bool { return !s.Scatters || s.PageOffset > 0 }
