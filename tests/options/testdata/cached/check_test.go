package model

import (
	"iter"
	"math/rand/v2"
	"slices"
	"testing"
)

type queue[T any] interface {
	Push(T)
	PushAll(...T)
	PushPop(T) T
	Replace(T) (T, bool)
	Init([]T)
	Len() int
	Shrink()
	Reorder()
	Validate() error
	DeleteFunc(func(T) bool) int
	All() iter.Seq[T]
	Sorted() iter.Seq[T]
	Drain() iter.Seq[T]
}

func asEvent(t *Tick) Event   { return t }
func asValue(t *Tick) Tick    { return *t }
func asPointer(t *Tick) *Tick { return t }

func tickOf(x any) Tick {
	if pointer, ok := x.(*Tick); ok {
		return *pointer
	}
	return x.(Tick)
}

func panics(f func()) (did bool) {
	defer func() { did = recover() != nil }()
	f()
	return false
}

func reads(t *testing.T, what string, want int, call func()) {
	t.Helper()
	Reads = 0
	call()
	if Reads != want {
		t.Errorf("%s read %d keys, want %d", what, Reads, want)
	}
}

func ids[T any](elements iter.Seq[T]) (all []int) {
	for x := range elements {
		all = append(all, tickOf(x).ID)
	}
	return all
}

// readsOnce checks that only an element that enters has its key read, and that one without a key
// changes nothing.
func readsOnce[T any](t *testing.T, q queue[T], as func(*Tick) T) {
	const n = 3000
	r, count := rand.New(rand.NewPCG(1, 1)), 0
	some := func(n int) (all []T) {
		for range n {
			count++
			all = append(all, as(&Tick{At: r.IntN(500), ID: count}))
		}
		return all
	}
	reads(t, "Init", n, func() { q.Init(some(n)) })
	reads(t, "PushAll", n, func() { q.PushAll(some(n)...) })
	var gone []int
	reads(t, "Push, PushPop and Replace", 3*n, func() {
		for range n {
			q.Push(some(1)[0])
			replaced, _ := q.Replace(some(1)[0])
			gone = append(gone, tickOf(replaced).ID, tickOf(q.PushPop(some(1)[0])).ID)
		}
	})
	reads(t, "Reorder", q.Len(), q.Reorder)
	reads(t, "Validate", q.Len(), func() {
		if err := q.Validate(); err != nil {
			t.Errorf("%T: %v", q, err)
		}
	})

	before, faulty := ids(q.All()), as(&Tick{At: -1})
	for _, call := range []func(){
		func() { q.Push(faulty) },
		func() { q.PushPop(faulty) },
		func() { q.Replace(faulty) },
		func() { q.Init(append(some(2), faulty)) },
	} {
		if !panics(call) || !slices.Equal(ids(q.All()), before) {
			t.Errorf("%T: an element without a key got in, or changed the queue", q)
		}
	}
	count -= 2

	reads(t, "the other methods", 0, func() {
		q.Shrink()
		q.DeleteFunc(func(T) bool { return false })
		ids(q.Sorted())
		last := 0
		for x := range q.Drain() {
			if tickOf(x).At < last {
				t.Fatalf("%T is out of order", q)
			}
			last, gone = tickOf(x).At, append(gone, tickOf(x).ID)
		}
	})
	slices.Sort(gone)
	if len(slices.Compact(gone)) != count || gone[count-1] != count {
		t.Errorf("%T lost or doubled an element", q)
	}
}

// readsAgainOnRequest changes keys in place. A key that then panics leaves the others as they were.
func readsAgainOnRequest(t *testing.T, q interface {
	queue[*Tick]
	Fix(*Tick) bool
	Update(int, func(*Tick) *Tick) bool
}) {
	ticks := []*Tick{{At: 1, ID: 0}, {At: 2, ID: 1}, {At: 3, ID: 2}}
	q.PushAll(ticks...)
	leaves := func(want ...int) {
		t.Helper()
		if got := ids(q.Sorted()); !slices.Equal(got, want) {
			t.Errorf("%T: the order is %v, want %v", q, got, want)
		}
	}
	ticks[0].At = 4
	leaves(0, 1, 2)
	reads(t, "Fix", 1, func() { q.Fix(ticks[0]) })
	leaves(1, 2, 0)
	reads(t, "Update", 1, func() { q.Update(1, func(x *Tick) *Tick { x.At = 5; return x }) })
	leaves(2, 0, 1)

	last := slices.Collect(q.All())[2]
	ticks[2].At = 9
	last.At = -1
	keep := func(x *Tick) *Tick { return x }
	if !panics(q.Reorder) || !panics(func() { q.Fix(last) }) || !panics(func() { q.Update(last.ID, keep) }) {
		t.Errorf("%T took a key that cannot be read", q)
	}
	leaves(2, 0, 1)
}

func keepsEntryOfState(t *testing.T, q queue[int32], state *[]float64) {
	*state = []float64{3, 1, 1, 2}
	q.PushAll(3, 2, 1, 0)
	(*state)[0], (*state)[3] = 0, 0
	q.Push(3) // which reads its key again, and no other
	if !panics(func() { q.Push(4) }) || q.Validate() == nil {
		t.Errorf("%T took an element without a key, or overlooks a changed key", q)
	}
	if got := slices.Collect(q.Drain()); !slices.Equal(got, []int32{3, 1, 2, 0}) {
		t.Errorf("%T: got %v", q, got)
	}
}

type replacer interface {
	Push(int)
	Pop() (int, bool)
	Peek() (int, bool)
	Replace(int) (int, bool)
}

// replacesCheaply merges k runs, which advance in several patterns, in both ways.
func replacesCheaply(t *testing.T, fresh func(less func(a, b int) bool) replacer) {
	for name, advance := range map[string]func(r *rand.Rand, k int) int{
		"in turns":        func(_ *rand.Rand, k int) int { return 8 * k },
		"nearly in turns": func(r *rand.Rand, k int) int { return 8*k - r.IntN(16) },
		"at random":       func(r *rand.Rand, k int) int { return r.IntN(16 * k) },
		"in stretches":    func(r *rand.Rand, k int) int { return r.IntN(16) / 15 * 8 * k },
	} {
		for _, k := range []int{1, 2, 3, 4, 8, 11, 16, 17, 40, 300} {
			count := func(step func(q replacer, x int)) (comparisons int, firsts []int) {
				r := rand.New(rand.NewPCG(1, 1))
				q := fresh(func(a, b int) bool { comparisons++; return a < b })
				for run := range k {
					q.Push(8 * run)
				}
				for range 5000 {
					first, _ := q.Peek()
					firsts = append(firsts, first)
					step(q, first+advance(r, k))
				}
				return comparisons, firsts
			}
			replace, got := count(func(q replacer, x int) { q.Replace(x) })
			both, want := count(func(q replacer, x int) { q.Pop(); q.Push(x) })
			if 4*replace > 5*both || !slices.Equal(got, want) {
				t.Errorf("%d runs %s: Replace compared %d times, and Pop with Push %d; or they differ", k, name, replace, both)
			}
		}
	}
}
