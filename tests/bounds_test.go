//go:build fixtures

package tests

// The counters are global, so no test in this file runs in parallel.

import (
	"math"
	"slices"
	"testing"

	"github.com/pqgen/pqgen/tests/counted"
	"github.com/pqgen/pqgen/tests/inputs"
)

// TestCountersMissNothing checks the instrument: no slot changes uncounted, and
// sorting takes no fewer comparisons than information theory allows.
func TestCountersMissNothing(t *testing.T) {
	type sliced interface {
		counted.Queue
		Slice() []counted.Item
	}
	for _, q := range []sliced{&counted.Heap{}, &counted.Worstcase{}, &counted.Amortized{}} {
		const n = plainLimit + 1000
		items := counted.Items(inputs.Shuffled.Keys(n, 1))
		total := counted.Measure(func() { q.Init(items) })
		for step := range 300 {
			before := slices.Clone(q.Slice())
			cost := counted.Measure(func() {
				q.Pop()
				q.Push(counted.Item{Key: uint32(step) << 23})
			})
			changed := 0
			for i, x := range q.Slice() {
				if x != before[i] {
					changed++
				}
			}
			atMost(t, "slots changed, against moves counted", changed, cost.Moves)
			total.Comparisons += cost.Comparisons
		}
		logFactorial, _ := math.Lgamma(n)
		atMost(t, "log n!, against comparisons counted", int(logFactorial/math.Ln2), total.Comparisons+counted.Drain(q).Sum.Comparisons)
	}
}

func TestHeapBounds(t *testing.T) {
	const log = 16
	for _, pattern := range inputs.All {
		var q counted.Heap
		pushes := counted.Fill(&q, pattern.Keys(1<<log, 1))
		pops := counted.Drain(&q)
		atMost(t, pattern.Name+": comparisons in a Push", pushes.Max.Comparisons, log/2+1)
		atMost(t, pattern.Name+": comparisons in a Pop", pops.Max.Comparisons, 2*log+2)
		atMost(t, pattern.Name+": moves in a Pop", pops.Max.Moves, log+2)
	}
}

func TestMinmaxBounds(t *testing.T) {
	const log = 14
	for _, pattern := range inputs.All {
		var q counted.Minmax
		atMost(t, pattern.Name+": comparisons in a Push", counted.Fill(&q, pattern.Keys(1<<log, 1)).Max.Comparisons, log)
		for q.Len() > 0 {
			atMost(t, pattern.Name+": comparisons in a Pop", counted.Measure(func() { q.Pop() }).Comparisons, 3*log)
			atMost(t, pattern.Name+": comparisons in a PopLast", counted.Measure(func() { q.PopLast() }).Comparisons, 3*log)
		}
	}
}

func TestPushAllRebuildsAHeap(t *testing.T) {
	var q counted.Heap
	items := counted.Items(inputs.Reversed.Keys(1<<16, 1))
	atMost(t, "comparisons an element", counted.Measure(func() { q.PushAll(items...) }).Comparisons/len(items), 2)
	must(t, q.Validate())
}

func TestInitIsLinear(t *testing.T) {
	slow(t)
	for _, q := range []counted.Queue{&counted.Heap{}, &counted.Worstcase{}, &counted.Amortized{}, &counted.Quick{}, &counted.Merge{}, &counted.Minmax{}} {
		for _, pattern := range inputs.All {
			const n = 1 << 18
			items := counted.Items(pattern.Keys(n, 1))
			cost := counted.Measure(func() { q.Init(items) })
			atMost(t, pattern.Name+": comparisons an element", float64(cost.Comparisons)/n, 10)
			atMost(t, pattern.Name+": moves an element", float64(cost.Moves)/n, 10)
		}
	}
}

func TestAmortizedMovesOnRandomKeys(t *testing.T) {
	slow(t)
	var popMoves []float64
	for _, log := range []int{16, 18, 20, 22} {
		keys := inputs.Random.Keys(1<<log, 1)
		var q counted.Amortized
		pushes := counted.Fill(&q, keys)
		pops := counted.Drain(&q)
		atMost(t, "moves a Push", pushes.Moves(), 2.5)
		atMost(t, "comparisons a Push", pushes.Comparisons(), 12)
		atMost(t, "moves a Pop", pops.Moves(), 9)
		atMost(t, "comparisons a Pop", pops.Comparisons(), 9*float64(log))
		popMoves = append(popMoves, pops.Moves())

		items := counted.Items(keys)
		cost := counted.Measure(func() { counted.AmortizedSort(items) })
		atMost(t, "moves an element sorted", float64(cost.Moves)/float64(len(keys)), 13)
	}
	atMost(t, "growth in moves a Pop from 2^20 to 2^22", popMoves[3]-popMoves[2], 0.5)
}

func TestAmortizedMovesOnEveryInput(t *testing.T) {
	slow(t)
	const n = 1 << 19
	for _, pattern := range inputs.All {
		var q counted.Amortized
		atMost(t, pattern.Name+": moves a Push", counted.Fill(&q, pattern.Keys(n, 1)).Moves(), 8)
		atMost(t, pattern.Name+": moves a Pop", counted.Drain(&q).Moves(), 22)
	}

	// Behind many equal elements, the hold model runs entirely in pairs.
	for _, ballast := range []int{0, n} {
		var q counted.Amortized
		start, stream := inputs.Hold(n/4, n, false, 1)
		counted.Fill(&q, append(repeat(math.MaxUint32, ballast), start...))
		pushes, pops := counted.Hold(&q, stream)
		atMost(t, "hold: moves a Push", pushes.Moves(), 8)
		atMost(t, "hold: moves a Pop", pops.Moves(), 22)
	}
}

func TestAmortizedAgainstItsSamples(t *testing.T) {
	slow(t)
	for _, log := range []int{17, 19} {
		var q counted.Amortized
		items := counted.Items(againstAmortized(1 << log))
		n := float64(len(items))
		cost := counted.Measure(func() { q.Init(items) })
		atMost(t, "Init: comparisons an element", float64(cost.Comparisons)/n, 40)
		atMost(t, "Init: moves an element", float64(cost.Moves)/n, 40)
		pops := counted.Drain(&q)
		atMost(t, "moves a Pop", pops.Moves(), 22)
		atMost(t, "comparisons a Pop", pops.Comparisons(), 12*float64(log))
	}
}

// TestAmortizedDoesNotThrash swings across each size at which something changes.
// One rebuild in these few operations is within the limits; one a swing is not.
func TestAmortizedDoesNotThrash(t *testing.T) {
	slow(t)
	const block = 18 * 18 * 18 // in a frame of N = 2^16
	for _, pattern := range []inputs.Pattern{inputs.Shuffled, inputs.Equal, inputs.NearlyEqual, inputs.FewBelow, inputs.Two} {
		keys := pattern.Keys(1<<21, 1)
		take := func(n int) (some []uint32) {
			some, keys = keys[:n], keys[n:]
			return some
		}
		var q counted.Amortized
		q.Grow(1 << 19)
		sizes := []int{plainLimit, plainLimit + 32, 1 << 17, 1 << 18, 1 << 17, plainLimit, plainLimit / 2}
		for _, size := range sizes {
			counted.Fill(&q, take(max(0, size-q.Len())))
			for q.Len() > size {
				q.Pop()
			}
			for _, reach := range []int{1, 40, block/2 + 1} {
				ops := 0
				cost := counted.Measure(func() {
					for ; ops < 40000; ops += 4 * reach {
						counted.Fill(&q, take(reach))
						for range 2 * reach {
							q.Pop()
						}
						counted.Fill(&q, take(reach))
					}
				})
				atMost(t, pattern.Name+": moves an operation", float64(cost.Moves)/float64(ops), 22)
				atMost(t, pattern.Name+": comparisons an operation", float64(cost.Comparisons)/float64(ops), 250)
			}
		}
	}
}

// TestAmortizedRemembersAFailedRebuild hides the ties of a full plain heap from
// the cheap test for them, so that crossing the limit tries a rebuild that fails.
func TestAmortizedRemembersAFailedRebuild(t *testing.T) {
	keys := repeat(inputs.Common, plainLimit)
	keys[plainLimit/8*3]++
	var q counted.Amortized
	q.Init(counted.Items(keys))
	swing := func() {
		q.Push(counted.Item{Key: inputs.Common + 1})
		q.Pop()
		q.Pop()
		q.Push(counted.Item{Key: inputs.Common})
	}
	atMost(t, "the size, against comparisons in the first swing", plainLimit, counted.Measure(swing).Comparisons)
	for range 1000 {
		atMost(t, "comparisons in a later swing", counted.Measure(swing).Comparisons, 400)
	}
}

func TestQuickBounds(t *testing.T) {
	slow(t)
	checkQuickBounds(t, func() counted.Queue { return new(counted.Quick) })
	checkQuickBounds(t, func() counted.Queue { return new(counted.TieBreakingQuick) })
}

func checkQuickBounds(t *testing.T, newQueue func() counted.Queue) {
	for _, log := range []int{12, 18} {
		n := 1 << log
		check := func(name string, ops int, cost counted.Cost) {
			atMost(t, name+": comparisons an operation", float64(cost.Comparisons)/float64(ops), 4*float64(log))
			atMost(t, name+": moves an operation", float64(cost.Moves)/float64(ops), 6*float64(log))
		}
		for _, pattern := range slices.Concat(inputs.All, inputs.Skewed) {
			q, keys := newQueue(), pattern.Keys(n, 1)
			check(pattern.Name, 2*n, counted.Measure(func() {
				counted.Fill(q, keys)
				counted.Drain(q)
			}))
			check(pattern.Name+" behind a first key of all ties", 2*n, counted.Measure(func() {
				for _, key := range keys {
					q.Push(counted.Item{ID: key})
				}
				counted.Drain(q)
			}))

			// Equal keys make a long front, which later keys must not pass through.
			q.Init(counted.Items(keys))
			check(pattern.Name+" replaced", n, counted.Measure(func() {
				for range n {
					q.Replace(counted.Item{Key: math.MaxUint32})
				}
			}))

			// Bursts of falling keys pile pivots up in front of a large bucket.
			for _, burst := range []int{1, 17, 40, 1000} {
				q.Init(counted.Items(keys))
				check(pattern.Name+" with bursts", 2*n, counted.Measure(func() {
					for done := 0; done < n; done += burst {
						first, _ := q.Peek()
						for i := range burst {
							q.Push(counted.Item{Key: first.Key - min(first.Key, uint32(i+1))})
						}
						for range burst + done%2 {
							q.Pop()
						}
					}
				}))
			}
		}

		// Pushes at the far end of a long sorted front must not each shift all of it.
		long := newQueue()
		long.Init(counted.Items(inputs.Sorted.Keys(n, 1)))
		check("Pushes into a long front", n, counted.Measure(func() {
			for step := range n {
				if first, _ := long.Pop(); step > n/2 {
					long.Push(counted.Item{Key: first.Key + uint32(n/64)})
				}
			}
		}))

		q, items := newQueue(), counted.Items(againstQuick(n))
		cost := counted.Measure(func() {
			q.Init(items)
			counted.Drain(q)
		})
		atMost(t, "adversary: comparisons an element", float64(cost.Comparisons)/float64(n), 16*float64(log))
		atMost(t, "adversary: moves an element", float64(cost.Moves)/float64(n), 24*float64(log))
	}
}
