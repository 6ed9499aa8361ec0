// Package inputs makes the seeded key sequences that tests and benchmarks share.
package inputs

import (
	"container/heap"
	"math/bits"
	"math/rand/v2"
)

// Pattern is a way to choose keys.
type Pattern struct {
	Name     string
	Distinct bool
	key      func(r *rand.Rand, i, n int) uint32
}

// Keys returns n keys. The same seed gives the same keys.
func (p Pattern) Keys(n int, seed uint64) []uint32 {
	r := Rand(seed)
	keys := make([]uint32, n)
	for i := range keys {
		keys[i] = p.key(r, i, n)
	}
	return keys
}

// Rand returns a seeded source.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15)) }

// Common is the key that most elements have in the nearly equal patterns.
const Common = 1 << 31

func values(name string, count uint32) Pattern {
	return Pattern{Name: name, key: func(r *rand.Rand, _, _ int) uint32 { return r.Uint32N(count) }}
}

// mostly gives all but one key in rarity the Common value.
func mostly(name string, rarity int, other func(*rand.Rand) uint32) Pattern {
	return Pattern{Name: name, key: func(r *rand.Rand, _, _ int) uint32 {
		if r.IntN(rarity) == 0 {
			return other(r)
		}
		return Common
	}}
}

// The patterns.
var (
	Random = Pattern{Name: "random", key: func(r *rand.Rand, _, _ int) uint32 { return r.Uint32() }}
	// Shuffled is a bijection of the index, so it looks random but has no ties.
	Shuffled = Pattern{"shuffled", true, func(_ *rand.Rand, i, _ int) uint32 {
		x := uint32(i) * 0x9e3779b1
		x = (x ^ x>>15) * 0x85ebca6b
		return x ^ x>>13
	}}
	Sorted      = Pattern{"sorted", true, func(_ *rand.Rand, i, _ int) uint32 { return uint32(i) }}
	Reversed    = Pattern{"reversed", true, func(_ *rand.Rand, i, n int) uint32 { return uint32(n - i) }}
	Sawtooth    = Pattern{Name: "sawtooth", key: func(_ *rand.Rand, i, _ int) uint32 { return uint32(1023-i%1024)<<20 + uint32(i/1024) }}
	Equal       = Pattern{Name: "all equal", key: func(*rand.Rand, int, int) uint32 { return Common }}
	Two         = values("2 values", 2)
	Three       = values("3 values", 3)
	Five        = values("5 values", 5)
	Sixteen     = values("16 values", 16)
	Thousand    = values("1000 values", 1000)
	NearlyEqual = mostly("99% equal", 100, (*rand.Rand).Uint32)
	FewBelow    = mostly("90% equal, rest less", 10, func(r *rand.Rand) uint32 { return r.Uint32N(Common) })
	SomeBelow   = mostly("75% equal, rest less", 4, func(r *rand.Rand) uint32 { return r.Uint32N(Common) })
)

// Skewed lists patterns that are far from even, which a sort by distribution must not lose on.
var Skewed = []Pattern{Exponential, Clustered, Outliers}

// The skewed patterns.
var (
	Exponential = Pattern{Name: "exponential", key: func(r *rand.Rand, _, _ int) uint32 { return r.Uint32() >> r.IntN(32) }}
	// Clustered has about 64 keys in each of its narrow clusters.
	Clustered = Pattern{Name: "clustered", key: func(r *rand.Rand, _, n int) uint32 {
		return r.Uint32N(uint32(n/64+1))*0x9e3779b1&^0xff + r.Uint32N(0x100)
	}}
	Outliers = Pattern{Name: "outliers", key: func(r *rand.Rand, _, _ int) uint32 {
		if r.IntN(50) == 0 {
			return r.Uint32()
		}
		return Common + r.Uint32N(1<<12)
	}}
)

// All lists the general patterns.
var All = []Pattern{Random, Shuffled, Sorted, Reversed, Sawtooth, Equal, Two, Three, Five, Sixteen, Thousand, NearlyEqual, FewBelow, SomeBelow}

// Constructed lists patterns built to make ties costly for the worstcase variant.
// Random keys rarely cause a deep search for a lesser element.
var Constructed = []Pattern{
	planted("planted", func(int) uint32 { return 0 }),
	planted("planted, rising", func(gap int) uint32 { return 64 - uint32(bits.Len(uint(gap))) }),
	planted("planted, falling", func(gap int) uint32 { return uint32(bits.Len(uint(gap))) }),
	{Name: "steps of 3", key: func(_ *rand.Rand, i, n int) uint32 { return uint32(n - i/3) }},
	{Name: "steps of 64", key: func(_ *rand.Rand, i, n int) uint32 { return uint32(n - i/64) }},
	{Name: "halving steps", key: func(_ *rand.Rand, i, n int) uint32 { return uint32(bits.Len(uint(n/2-i) % uint(max(n/2, 1)))) }},
}

// planted makes all keys equal but for lesser ones, each a power of two before the middle.
func planted(name string, lesser func(gap int) uint32) Pattern {
	return Pattern{Name: name, key: func(_ *rand.Rand, i, n int) uint32 {
		if gap := n/2 - i; gap >= 2 && gap <= n/4 && gap&(gap-1) == 0 {
			return lesser(gap)
		}
		return Common
	}}
}

// Hold returns n keys to start with, and the keys that the hold model then
// pushes: each is the key just popped plus a random delay. With bursts, half of
// the delays are tiny, as in a merge of runs that overlap little.
func Hold(n, steps int, bursts bool, seed uint64) (start, stream []uint32) {
	r := Rand(seed)
	span := uint32((1<<32 - 1) / uint64(3+steps/n))
	for range n {
		start = append(start, r.Uint32N(span))
	}
	pending := append(KeyHeap(nil), start...)
	heap.Init(&pending)
	for range steps {
		limit := span
		if bursts && r.IntN(2) == 0 {
			limit = span/uint32(n) + 1
		}
		pending[0] += r.Uint32N(limit)
		stream = append(stream, pending[0])
		heap.Fix(&pending, 0)
	}
	return start, stream
}

// Runs deals n rising keys to k runs, none of which stays empty. After each key there
// is one chance in stretch that the next run is drawn afresh.
func Runs(k, n, stretch int, seed uint64) [][]uint32 {
	r, runs := Rand(seed), make([][]uint32, k)
	for key, run := 0, 0; key < n; key++ {
		if key < k {
			run = key
		} else if r.IntN(stretch) == 0 {
			run = r.IntN(k)
		}
		runs[run] = append(runs[run], uint32(key))
	}
	return runs
}

// KeyHeap holds keys for container/heap, which shares no code with pqgen.
type KeyHeap []uint32

func (h KeyHeap) Len() int           { return len(h) }
func (h KeyHeap) Less(i, j int) bool { return h[i] < h[j] }
func (h KeyHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *KeyHeap) Push(x any)        { *h = append(*h, x.(uint32)) }

func (h *KeyHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
