package model

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"
	"weak"
)

var r = rand.New(rand.NewPCG(1, 1))

// words are ways to draw 64 bits: evenly, nearly equal, in pairs that only their lowest bits
// tell apart, exponentially, and at the extremes of integers and floats.
var words = []func() uint64{
	r.Uint64,
	func() uint64 { return 1<<63 - 500 + r.Uint64N(1000) },
	func() uint64 { return r.Uint64N(3000)*0x9e3779b97f4a7c15&^3 + r.Uint64N(4) },
	func() uint64 { return r.Uint64() >> r.IntN(64) },
	func() uint64 {
		const infinity = 0x7ff << 52
		special := []uint64{0, 1 << 63, 1<<63 - 1, math.MaxUint64, infinity, infinity | 1<<63, infinity + 1}
		if r.IntN(20) == 0 {
			return special[r.IntN(len(special))]
		}
		return r.Uint64()
	},
}

type queue[T any] interface {
	Push(T)
	Pop() (T, bool)
	Validate() error
}

func checkAll(t *testing.T) {
	sorts(t, new(ints), 1, func(w uint64) int64 { return int64(w) })
	sorts(t, new(uints), -1, func(w uint64) uint64 { return w })
	sorts(t, new(bytes), 1, func(w uint64) int8 { return int8(w) })
	sorts(t, new(floats), 1, math.Float64frombits)
	keepsNothingAlive(t)
}

// sorts uses sizes on both sides of the smallest and the largest bucket that is sorted outright.
func sorts[K cmp.Ordered](t *testing.T, q queue[Keyed[K]], sign int, key func(uint64) K) {
	for i, word := range words {
		for _, n := range []int{16, 17, 70, 1000, 4096, 4097, 40000} {
			for id := range n {
				q.Push(Keyed[K]{key(word()), id})
			}
			seen := make([]bool, n)
			var previous Keyed[K]
			for step := range n {
				x, ok := q.Pop()
				if !ok || seen[x.ID] || step > 0 && sign*cmp.Compare(x.Key, previous.Key) < 0 {
					t.Fatalf("%T, keys %d, %d of them: got %v after %v", q, i, n, x, previous)
				}
				seen[x.ID], previous = true, x
				if step == n/2 && q.Validate() != nil {
					t.Fatalf("%T: %v", q, q.Validate())
				}
			}
		}
	}
}

func keepsNothingAlive(t *testing.T) {
	var q pointers
	var all []weak.Pointer[Keyed[float32]]
	for id := range 3000 {
		x := &new([4]Keyed[float32])[0] // too large to share a block with its neighbours
		x.Key, x.ID = r.Float32(), id
		all = append(all, weak.Make(x))
		q.Push(x)
	}
	for range q.Drain() {
	}
	runtime.GC()
	for id, x := range all {
		if x.Value() != nil {
			t.Fatalf("element %d is still alive", id)
		}
	}
	runtime.KeepAlive(&q)
}
