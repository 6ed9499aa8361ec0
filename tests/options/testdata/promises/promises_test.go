package model

import (
	"iter"
	"math"
	"math/big"
	"math/rand"
	"runtime"
	"slices"
	"testing"
	"unsafe"
	"weak"
)

type queue[T any] interface {
	Push(T)
	PushPop(T) T
	Replace(T) (T, bool)
	Init([]T)
	Validate() error
	Drain() iter.Seq[T]
}

func panics(call func()) (did bool) {
	defer func() { did = recover() != nil }()
	call()
	return false
}

// refusesNilInPath offers a new id and a queued one, to a queue of each small size.
func refusesNilInPath(t *testing.T, q queue[Linked]) {
	for n := range 20 {
		var want []Linked
		for id := range n {
			want = append(want, Linked{&Node[int]{Key: int32(id)}, id})
			q.Push(want[id])
		}
		for _, bad := range []Linked{{nil, 99}, {nil, 0}, {nil, n / 2}} {
			calls := []func(){func() { q.Push(bad) }, func() { q.Replace(bad) }, func() { q.Init([]Linked{bad}) }}
			if n > 0 {
				calls = append(calls, func() { q.PushPop(bad) })
			}
			for i, call := range calls {
				if !panics(call) || q.Validate() != nil {
					t.Fatalf("%T of %d: call %d took %v, or did harm: %v", q, n, i, bad, q.Validate())
				}
			}
		}
		if got := slices.Collect(q.Drain()); !slices.Equal(got, want) {
			t.Fatalf("%T: got %v, want %v", q, got, want)
		}
	}
}

func ranksExtremes(t *testing.T, q queue[uint64]) {
	var want []uint64
	for _, key := range []uint64{math.MaxUint64, math.MaxInt64 + 1, math.MaxInt64, 1, 0} {
		want = append(want, slices.Repeat([]uint64{key}, 20)...)
	}
	for i := range want {
		q.Push(want[i*37%len(want)])
	}
	if got := slices.Collect(q.Drain()); !slices.Equal(got, want) {
		t.Errorf("%T: got %v", q, got)
	}
}

func findsChangedKey(t *testing.T, q queue[*Named]) {
	last := &Named{Key: 3}
	q.Init([]*Named{{Key: 1}, {Key: 2}, last})
	last.Key++
	if q.Validate() == nil {
		t.Errorf("%T missed a key that changed", q)
	}
}

func freesReplacedID(t *testing.T, q queue[*Named]) {
	for name, replace := range map[string]func(*Named){"Push": q.Push, "Replace": func(x *Named) { q.Replace(x) }} {
		text := make([]byte, 1024)
		old := weak.Make(&text[0])
		q.Init([]*Named{{Name: unsafe.String(&text[0], 1)}, {Name: "other", Key: 1}})
		replace(&Named{Name: "\x00"})
		runtime.GC()
		if old.Value() != nil {
			t.Errorf("%s keeps the old element's id alive", name)
		}
		runtime.KeepAlive(q)
	}
}

func ignoresNilIndexPath(t *testing.T, q *indexPath) {
	q.Push(&Linked{Node: new(Node[int])})
	if q.Remove(&Linked{}) || q.Fix(&Linked{}) || q.Remove(nil) || q.Len() != 1 {
		t.Error("an element without a position counts as queued")
	}
}

// growsAClone piles up more pivots than a queue with no spare room would have.
func growsAClone(t *testing.T, q *piled) {
	for key := 0; key > -5000; key-- {
		q.Push(key)
		if key%50 == 0 {
			clone := q.Clone()
			clone.Grow(1)
			if clone.Cap() <= q.Len() || clone.Validate() != nil {
				t.Fatalf("a clone of %d did not grow", q.Len())
			}
		}
	}
}

// refusesNilAlone gives nil to an empty queue, which has nothing to compare it with.
func refusesNilAlone(t *testing.T, q queue[*Timed]) { refusesAlone(t, q, nil) }

func refusesNilKey(t *testing.T, q queue[*Timed]) { refusesAlone(t, q, &Timed{}) }

func refusesAlone(t *testing.T, q queue[*Timed], bad *Timed) {
	calls := []func(){func() { q.Push(bad) }, func() { q.Replace(bad) }, func() { q.Init([]*Timed{bad}) }}
	for i, call := range calls {
		if !panics(call) || len(slices.Collect(q.Drain())) != 0 {
			t.Errorf("%T: call %d took %v", q, i, bad)
		}
	}
}

type large = Large[[1100]byte]

func byKey(a, b large) bool { return a.Key < b.Key }

func newLarge(key int32) large { return large{Key: key} }

func newPacket(key int32) Packet[int32] { return Packet[int32]{Key: key} }

// popsWithoutAllocating uses a queue that is long enough to prefetch.
func popsWithoutAllocating[T any](t *testing.T, q interface {
	Grow(int)
	Push(T)
	Pop() (T, bool)
}, element func(key int32) T) {
	const n = 132000
	q.Grow(n)
	for key := range int32(n) {
		q.Push(element(key))
	}
	if allocs := testing.AllocsPerRun(100, func() { q.Pop() }); allocs != 0 {
		t.Errorf("%T: %v allocations in a Pop", q, allocs)
	}
}

// refusesNilFee also shows that a nil key is taken where its method allows that, as every Tier is nil.
func refusesNilFee(t *testing.T, q queue[Priced]) {
	for n := range 20 {
		for id := range n {
			q.Push(Priced{ID: id, Fee: big.NewInt(1)})
		}
		bad := Priced{ID: 99, Tier: &Tier{1}}
		for i, call := range []func(){func() { q.Push(bad) }, func() { q.Replace(bad) }, func() { q.Init([]Priced{bad}) }} {
			if !panics(call) || q.Validate() != nil {
				t.Fatalf("%T of %d: call %d took a nil key, or did harm: %v", q, n, i, q.Validate())
			}
		}
		if left := len(slices.Collect(q.Drain())); left != n {
			t.Fatalf("%T: %d of %d elements are left", q, left, n)
		}
	}
}

// updateComparesFirst spoils the element at each position of each small queue.
func updateComparesFirst(t *testing.T, q interface {
	queue[Timed]
	Get(int) (Timed, bool)
	Update(int, func(Timed) Timed) bool
}) {
	for n := range 12 {
		q.Push(Timed{ID: n, Version: &Version{n}})
		for id := range n + 1 {
			refused := panics(func() { q.Update(id, func(Timed) Timed { return Timed{ID: id} }) })
			if kept, _ := q.Get(id); !refused || kept.Version == nil || q.Validate() != nil {
				t.Fatalf("%T of %d: Update took a faulty element at %d", q, n+1, id)
			}
		}
	}
}

// clonesAnswerAlike gives the same calls to a queue and to its clone, in turns that fill and drain them.
func clonesAnswerAlike[Q interface {
	queue[Small[int]]
	Pop() (Small[int], bool)
	Sorted() iter.Seq[Small[int]]
	Clone() Q
}](t *testing.T, q Q) {
	random := rand.New(rand.NewSource(1))
	for turn := range 60 {
		clone, pushes := q.Clone(), []int{90, 50, 0, 10}[turn%4]
		for id := range 1 + random.Intn(600) {
			x := Small[int]{Key: random.Int31n(300), ID: 1000*turn + id}
			var got, want Small[int]
			switch {
			case random.Intn(100) < pushes:
				q.Push(x)
				clone.Push(x)
			case pushes > 0 && id%5 == 0:
				got, _ = clone.Replace(x)
				want, _ = q.Replace(x)
			default:
				got, _ = clone.Pop()
				want, _ = q.Pop()
			}
			if got != want {
				t.Fatalf("%T: the clone gave %v, and the queue %v", q, got, want)
			}
		}
		if turn%4 == 0 {
			for id := range 2000 {
				q.Push(Small[int]{Key: random.Int31n(300), ID: -id})
			}
		}
	}
	if preview := slices.Collect(q.Sorted()); !slices.Equal(preview, slices.Collect(q.Drain())) {
		t.Errorf("%T: Sorted differs from Drain", q)
	}
}

// updateProbesSlicedKey changes an element so that its key can no longer be read.
func updateProbesSlicedKey(t *testing.T, q interface {
	Push(Row)
	Get(int) (Row, bool)
	Update(int, func(Row) Row) bool
}) {
	for id := range 3 {
		q.Push(Row{id, 1, [8]byte{byte(id)}})
	}
	defer func() {
		if row, _ := q.Get(2); recover() == nil || row.N != 1 {
			t.Errorf("%T: the faulty element replaced the sound one", q)
		}
	}()
	q.Update(2, func(row Row) Row { row.N = 9; return row })
}
