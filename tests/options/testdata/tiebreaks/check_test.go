package model

import (
	"cmp"
	"container/heap"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

var r = rand.New(rand.NewPCG(1, 1))

// words are ways to draw 64 bits: all equal, of few values near or far apart, in groups that
// only their lowest bits tell apart, evenly, and exponentially.
var words = []func() uint64{
	func() uint64 { return 7 },
	func() uint64 { return r.Uint64N(16) },
	func() uint64 { return r.Uint64N(16)*0x9e3779b97f4a7c15 | 0x7ff<<52*r.Uint64N(2) }, // as floats, half are NaN
	func() uint64 { return r.Uint64N(50)*0x9e3779b97f4a7c15&^63 + r.Uint64N(64) },
	r.Uint64,
	func() uint64 { return r.Uint64() >> r.IntN(64) },
}

func toInt(w uint64) int64          { return int64(w) }
func toUint(w uint64) uint64        { return w }
func toByte(w uint64) int8          { return int8(w) }
func toFloat(w uint64) float64      { return math.Float64frombits(w) }
func toShortFloat(w uint64) float32 { return float32(math.Float64frombits(w)) }
func toString(w uint64) string      { return fmt.Sprint(w) }

type queue[T any] interface {
	Push(T)
	Pop() (T, bool)
	Replace(T) (T, bool)
	Validate() error
}

// sorts fills a queue, replaces some elements, and drains it, beside a sorted slice. The sizes
// lie on both sides of merge's array, and of quick's least and greatest sorts by distribution.
func sorts[T any](t *testing.T, q queue[T], next func(id int32) T, idOf func(T) int32, order func(a, b T) int) {
	for _, n := range []int{7, 8, 9, 16, 17, 70, 700, 5500} {
		var want []T
		var left []bool
		add := func() T {
			left = append(left, false)
			return next(int32(len(left) - 1))
		}
		took := func(x T, ok bool) {
			if !ok || order(x, want[0]) != 0 || left[idOf(x)] {
				t.Fatalf("%T of %d: got %v, want %v, or it left before", q, n, x, want[0])
			}
			want, left[idOf(x)] = want[1:], true
		}
		for range n {
			want = append(want, add())
			q.Push(want[len(want)-1])
		}
		slices.SortFunc(want, order)
		for step := 0; len(want) > 0; step++ {
			if step < n && step%16 < 3 {
				x := add()
				took(q.Replace(x))
				at, _ := slices.BinarySearchFunc(want, x, order)
				want = slices.Insert(want, at, x)
			} else {
				took(q.Pop())
			}
			if step == n/2 && q.Validate() != nil {
				t.Fatalf("%T of %d: %v", q, n, q.Validate())
			}
		}
	}
}

func sortsTriples[A, B cmp.Ordered](t *testing.T, q queue[Triple[A, B]], a func(uint64) A, b func(uint64) B, signs [3]int) {
	order := func(x, y Triple[A, B]) int {
		return cmp.Or(signs[0]*cmp.Compare(x.A, y.A), signs[1]*cmp.Compare(x.B, y.B), signs[2]*cmp.Compare(x.ID, y.ID))
	}
	for _, first := range words {
		for _, second := range words {
			next := func(id int32) Triple[A, B] { return Triple[A, B]{a(first()), b(second()), id} }
			sorts(t, q, next, func(x Triple[A, B]) int32 { return x.ID }, order)
		}
	}
}

func sortsPairs[A, B cmp.Ordered](t *testing.T, q queue[Triple[A, B]], a func(uint64) A, b func(uint64) B, signA, signB int) {
	sortsTriples(t, q, a, b, [3]int{signA, signB, 0})
}

func sortsStably[A, B cmp.Ordered](t *testing.T, q queue[Triple[A, B]], a func(uint64) A, b func(uint64) B, signA, signB int) {
	sortsTriples(t, q, a, b, [3]int{signA, signB, 1})
}

// sortsTimes includes times that are too far apart for UnixNano, which then gives a wrong rank.
func sortsTimes(t *testing.T, q queue[*Timed]) {
	now := time.Now()
	for _, word := range words {
		for _, due := range []func() time.Time{
			func() time.Time { return now.Add(time.Duration(word() >> 8)) },
			func() time.Time { return time.Unix(int64(word()%(1<<40)), 0) },
		} {
			sorts(t, q, func(id int32) *Timed { return &Timed{Due: due(), ID: int(id)} },
				func(x *Timed) int32 { return int32(x.ID) },
				func(x, y *Timed) int { return cmp.Or(x.Due.Compare(y.Due), y.ID-x.ID) })
		}
	}
}

type floats = Triple[float64, float64]

type floatHeap []floats

func (h floatHeap) Len() int           { return len(h) }
func (h floatHeap) Less(i, j int) bool { return h[i].A < h[j].A || h[i].A == h[j].A && h[i].B > h[j].B }
func (h floatHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *floatHeap) Push(x any)        { *h = append(*h, x.(floats)) }

func (h *floatHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// keepsMeaningOfNaN shows that a -less which is read as keys answers as it is written.
func keepsMeaningOfNaN(t *testing.T, q queue[floats]) {
	values := []float64{math.NaN(), 0, math.Copysign(0, -1), 1, 2}
	var want floatHeap
	for id := range int32(3000) {
		x := floats{values[r.IntN(5)], values[r.IntN(5)], id}
		q.Push(x)
		heap.Push(&want, x)
		if id%3 == 0 {
			if got, _ := q.Pop(); got.ID != heap.Pop(&want).(floats).ID {
				t.Fatalf("%T differs from container/heap at %d", q, id)
			}
		}
	}
}

// readsLaterKeyOnlyOnTie has no ties, and a nil on the way to every second key.
func readsLaterKeyOnlyOnTie(t *testing.T, q queue[Linked]) {
	const n = 3000
	for _, id := range r.Perm(n) {
		q.Push(Linked{ID: id})
	}
	for id := range n {
		if x, _ := q.Pop(); x.ID != id {
			t.Fatalf("%T: got %d, want %d", q, x.ID, id)
		}
	}
}
