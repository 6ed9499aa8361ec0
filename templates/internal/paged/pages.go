// Package paged is the template of -paged: storage that grows in pieces, so that growing never
// copies more than one page.
//
// No algorithm knows of it. Each is written on a slice, and the generator swaps every operation on
// that slice for a method of [Pages], or of [Table] for the index of -id. Like a slice, a value of
// either type is a length and a reference to memory that its copies share.
package paged

import (
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Pages keeps its slots in pages of a fixed size. Only the first starts small, and doubles until
// it is whole, so that a small queue stays small.
type Pages[T, S any] struct {
	store *store[T] // nil until there is a page
	n     int       // the length
}

// store holds the pages.
type store[T any] struct {
	first    []T   // pages[0] once more: most steps of a sift fall there, and this saves them a load
	pages    [][]T // every page, in order
	room     int   // how many slots there are
	reserved int   // how many of the pages Grow has asked to keep
}

// pageShift is log₂ of the number of slots in a page.
func pageShift[S any]() int { return hook.Trait[S]().PageShift }

// pageOffset is how many slots the first page lacks. With that, each later page starts with a
// first child, so no group of children is split between two.
func pageOffset[S any]() int { return hook.Trait[S]().PageOffset }

// pagesFor returns how many pages n slots take, for n > 0.
func pagesFor[S any](n int) int {
	if hook.Trait[S]().PageOffset > 0 {
		n += pageOffset[S]()
	}
	return (n-1)>>pageShift[S]() + 1
}

// Len returns the number of slots in use.
func (a Pages[T, S]) Len() int { return a.n }

// Cap returns the number of slots that there is room for.
func (a Pages[T, S]) Cap() int {
	if a.store == nil {
		return 0
	}
	return a.store.room
}

// At returns the address of slot i. It is good until the array next grows.
func (a Pages[T, S]) At(i int) *T {
	if hook.Trait[S]().TriesFirstPage() {
		if first := a.store.first; uint(i) < uint(len(first)) {
			return &first[i]
		}
	}
	if hook.Trait[S]().PageOffset > 0 {
		i += pageOffset[S]()
	}
	return &a.store.pages[i>>pageShift[S]()][i&(1<<pageShift[S]()-1)]
}

// Window returns n slots from i on, which must lie in one page.
func (a Pages[T, S]) Window(i, n int) []T {
	if !hook.Trait[S]().TriesFirstPage() {
		page, at := a.store.pages[i>>pageShift[S]()], i&(1<<pageShift[S]()-1)
		return page[at : at+n : at+n]
	}
	page := a.store.first
	if uint(i) >= uint(len(page)) {
		if hook.Trait[S]().PageOffset > 0 {
			i += pageOffset[S]()
		}
		page = a.store.pages[i>>pageShift[S]()]
		i &= 1<<pageShift[S]() - 1
	}
	return page[i : i+n : i+n]
}

// Stretch returns the slots from lo up to hi, or to the end of the page if that comes first.
func (a Pages[T, S]) Stretch(lo, hi int) []T {
	rest := a.store.first
	if lo < len(rest) {
		rest = rest[lo:]
	} else {
		i := lo + pageOffset[S]()
		rest = a.store.pages[i>>pageShift[S]()][i&(1<<pageShift[S]()-1):]
	}
	return rest[:min(hi-lo, len(rest))]
}

// Pair returns the addresses of slots i and i^1, which must lie in one page.
func (a Pages[T, S]) Pair(i int) (*T, *T) {
	page, at := a.store.pages[i>>pageShift[S]()], i&(1<<pageShift[S]()-1)
	return &page[at], &page[at^1]
}

// Prefix returns the first n slots, where they lie.
func (a Pages[T, S]) Prefix(n int) Pages[T, S] { return Pages[T, S]{a.store, n} }

// With returns the array with x at its end, as append would.
func (a Pages[T, S]) With(x T) Pages[T, S] {
	if a.n == a.Cap() {
		a = a.withRoom(a.n + 1)
	}
	*a.At(a.n) = x
	return a.Prefix(a.n + 1)
}

// WithAll returns the array with xs at its end.
func (a Pages[T, S]) WithAll(xs []T) Pages[T, S] {
	for _, x := range xs {
		a = a.With(x)
	}
	return a
}

// withRoom returns the array with room for n slots in all.
func (a Pages[T, S]) withRoom(n int) Pages[T, S] {
	if a.store == nil {
		a.store = &store[T]{pages: [][]T{nil}}
	}
	s, whole := a.store, 1<<pageShift[S]()
	if hook.Trait[S]().PageOffset > 0 {
		whole -= pageOffset[S]()
	}
	if s.room < min(n, whole) {
		s.room = min(max(n, 2*s.room), whole)
		first := make([]T, s.room)
		copy(first, s.pages[0])
		s.pages[0] = first
		if hook.Trait[S]().TriesFirstPage() {
			s.first = first
		}
	}
	for s.room < n {
		s.pages = append(s.pages, make([]T, 1<<pageShift[S]()))
		s.room += 1 << pageShift[S]()
	}
	return a
}

// Truncate shortens the array to n slots, and lets go of the pages that are then far beyond its
// end. It keeps one to spare, so that moving to and fro across an edge allocates nothing.
func (a *Pages[T, S]) Truncate(n int) {
	a.n = n
	for s := a.store; s != nil && s.room-n > 2<<pageShift[S]() && len(s.pages) > s.reserved; {
		last := len(s.pages) - 1
		s.pages[last] = nil
		s.pages = s.pages[:last]
		s.room -= 1 << pageShift[S]()
	}
}

// mostPages is more pages than an address space can hold.
const mostPages = 1 << 33

// Grown returns the array with room for n more slots, which it keeps even as it shrinks.
func (a Pages[T, S]) Grown(n int) Pages[T, S] {
	if n == 0 {
		return a
	}
	pages := pagesFor[S](a.n + n)
	if n < 0 || a.n+n < 0 || uint64(pages) >= mostPages {
		panic("cannot grow a queue by a negative or impossible count")
	}
	a = a.withRoom(a.n + n)
	a.store.reserved = max(a.store.reserved, pages)
	return a
}

// Shrunk returns a copy of the array, in as few pages as will hold it.
func (a Pages[T, S]) Shrunk() (fresh Pages[T, S]) {
	if a.n == 0 {
		return fresh
	}
	fresh = fresh.withRoom(a.n)
	for i, page := range fresh.store.pages {
		copy(page, a.store.pages[i])
	}
	return fresh.Prefix(a.n)
}

// Flat returns a copy of the array, in one slice.
func (a Pages[T, S]) Flat() []T {
	flat := make([]T, a.n)
	for i := range flat {
		flat[i] = *a.At(i)
	}
	return flat
}

// CopyFrom overwrites the first slots with items.
func (a Pages[T, S]) CopyFrom(items []T) {
	for i, x := range items {
		*a.At(i) = x
	}
}

// Assign makes the array a copy of items.
func (a *Pages[T, S]) Assign(items []T) {
	a.ZeroFrom(len(items))
	*a = a.Prefix(0).WithAll(items)
	a.Truncate(len(items))
}

// ZeroFrom zeroes the slots from i to the end, so that they keep nothing alive.
func (a Pages[T, S]) ZeroFrom(i int) {
	var zero T
	for ; i < a.n; i++ {
		*a.At(i) = zero
	}
}
