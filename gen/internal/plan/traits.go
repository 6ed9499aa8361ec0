package plan

import (
	"go/constant"
	"reflect"
)

// Traits holds every constant that a template may ask for. core.Tuning and
// hook.Traits are views of it, field by field, and say what each one means.
type Traits struct {
	Arity, Line, Cached, RankedTieBreaks, PageShift, PageOffset int

	Pointers, Scalar, Cheap, Guess, Indexed bool

	LikeStd, Ranked, KeepsRanks, Probes, OrderCallsUserCode, ScreensByFirstKey                            bool
	Paged, FollowsPointers, CostlyComparison, Stable, CachesKeys, KeysMayPanic, HasIndexField, NoPrefetch bool

	RanksFirstKey, Distributes, RankLeavesTies, RankMayErr, ReadsKeysEarly, PointerElements bool

	HasIDs, DenseIDs, MappedIDs, IDsMayBeNaN, IDsHoldPointers bool
}

// Value returns a trait by its name, or nil if there is none.
func (t Traits) Value(name string) constant.Value {
	switch field := reflect.ValueOf(t).FieldByName(name); field.Kind() {
	case reflect.Bool:
		return constant.MakeBool(field.Bool())
	case reflect.Int:
		return constant.MakeInt64(field.Int())
	}
	return nil
}

// IsSwitch reports whether there is a boolean trait of this name.
func IsSwitch(name string) bool {
	value := Traits{}.Value(name)
	return value != nil && value.Kind() == constant.Bool
}
