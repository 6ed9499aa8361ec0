// Package hook adds to the hooks of core/spec.go. The generator replaces each
// function by what the user's spec says. As generic code, each asks the spec type S
// for the method of its own name.
package hook

// ask returns the spec as an interface that it must implement.
//
//pqgen:hook
func ask[Interface, S any]() Interface { return any(*new(S)).(Interface) }

// Order is the part of a spec that compares.
type Order[T any] interface{ Less(a, b T) bool }

// Less is core.Less, for the packages that core imports.
//
//pqgen:hook
func Less[S Order[T], T any](a, b T) bool {
	var spec S
	return spec.Less(a, b)
}

// Renewed returns what to store when x is pushed, and the queue holds it already as old. A
// plain pointer is the same either way. An entry takes its element and keys from x, but
// under -stable keeps the place among ties that old had.
//
//pqgen:hook
func Renewed[S, T any](old, x T) T {
	if spec, ok := any(*new(S)).(interface{ Renewed(old, x T) T }); ok {
		return spec.Renewed(old, x)
	}
	return old
}

// Key returns an element's keys, as the value of an entry's field Key. If the queue caches none,
// that field goes.
//
//pqgen:hook
func Key[S, K, T any](x T) (keys K) {
	if !Trait[S]().CachesKeys {
		return keys
	}
	return ask[interface{ Key(T) K }, S]().Key(x)
}

// ID returns an element's id.
//
//pqgen:hook
func ID[S, I, T any](x T) I { return ask[interface{ ID(T) I }, S]().ID(x) }

// Number converts an integer id. A negative one becomes huge.
//
//pqgen:hook
func Number[S, I any](id I) uint64 { return ask[interface{ Number(I) uint64 }, S]().Number(id) }

// Index returns the position in an element's own field.
//
//pqgen:hook
func Index[S, T any](x T) int { return ask[interface{ Index(T) int }, S]().Index(x) }

// SetIndex sets that field.
//
//pqgen:hook
func SetIndex[S, T any](x T, i int) { ask[interface{ SetIndex(T, int) }, S]().SetIndex(x, i) }

// Identical reports whether two elements are the same pointer.
//
//pqgen:hook
func Identical[T any](a, b T) bool { return any(a) == any(b) }

// NoEarlier is the opposite of core.Less. With ScreensByFirstKey it looks at one
// key only, and is false where that leaves doubt.
//
//pqgen:hook
func NoEarlier[S Order[T], T any](a, b T) bool { return !Less[S](a, b) }

// Likely is core.Less, for a place where it is often true many times in a row. An order of
// floats must allow for NaN, but a plain < that holds settles it, so that is tried first.
//
//pqgen:hook
func Likely[S Order[T], T any](a, b T) bool { return Less[S](a, b) }

// LessBit is core.Less as 1 or 0. With ReadsKeysEarly it compares all the keys at once. That
// pays in a loop over many elements, but not where each step waits for the last answer.
//
//pqgen:hook
func LessBit[S Order[T], T any](a, b T) int {
	if Less[S](a, b) {
		return 1
	}
	return 0
}

// Probe panics if the order would on x, as far as that can be known without a second
// element. It lets a call fail before it has changed anything.
//
//pqgen:hook
func Probe[S, T any](x T) {}

// Indexable reports whether an element has a position field: it is not nil, and nor is
// a pointer on the way to that field. x is what the variant stores.
//
//pqgen:hook
func Indexable[S, T any](x T) bool {
	var none T
	return !ask[interface{ Same(a, b T) bool }, S]().Same(x, none)
}

// HasIndex is [Indexable] for the user's own element, which is not in an entry.
//
//pqgen:hook
func HasIndex[S, T any](x T) bool {
	var none T
	return !Identical(x, none)
}

// Rank returns an integer that is less for an element that leaves earlier. Only a
// spec that is Ranked, or RanksFirstKey, has one.
//
//pqgen:hook
func Rank[S, T any](x T) int64 { return ask[interface{ Rank(T) int64 }, S]().Rank(x) }

// RankOf is [Rank] by one of the order's keys, counted from 0. There is one for each of the
// DealtKeys. As generic code there is only the first.
//
//pqgen:hook
func RankOf[S, T any](x T, key int) int64 { return Rank[S](x) }

// At returns the element in a slot, for a statement x := At(slot). Neither the slot nor its
// element may change while x is in use. An element that is a pointer keeps that name, and reads
// better for it. Any other stays where it is, so that it is not copied: *slot stands for x.
//
//pqgen:hook
func At[T any](slot *T) T { return *slot }

// As returns a variant's queue as an interface that only some variants implement.
//
//pqgen:hook
func As[Interface, Q any](queue *Q) Interface { return any(queue).(Interface) }
