package plan

// Traits holds every constant that a template may ask for. core.Tuning and
// hook.Traits are views of it, field by field, and say what each one means.
type Traits struct {
	Arity, Line, Cached int

	Pointers, Scalar, Cheap, Guess, Indexed bool

	LikeStd, Ranked, KeepsRanks, Probes, Opaque, ScreensByFirstKey bool
	Stable, CachesKeys, HasIndexField, NoPrefetch                  bool

	HasIDs, DenseIDs, MappedIDs, IDsMayBeNaN, IDsHoldPointers bool
}
