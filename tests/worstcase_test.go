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

// pushWithin and popWithin are the bounds of docs/worstcase.md for any input,
// where n is the larger of the lengths before and after the call.
func pushWithin(n int, c counted.Cost) bool {
	return c.Moves <= 9 && float64(c.Comparisons) <= 4*math.Log2(float64(n))
}

func popWithin(n int, c counted.Cost) bool {
	log := math.Log2(float64(n))
	return float64(c.Moves) <= 2*log+6 && float64(c.Comparisons) <= 9*log
}

func TestWorstcaseOnDistinctKeys(t *testing.T) {
	slow(t)
	for _, pattern := range []inputs.Pattern{inputs.Shuffled, inputs.Sorted, inputs.Reversed} {
		var maxPush []counted.Cost
		for _, log := range []int{10, 20} {
			var q counted.Worstcase
			pushes := counted.Fill(&q, pattern.Keys(1<<log, 1))
			pops := counted.Drain(&q)
			maxPush = append(maxPush, pushes.Max)
			atMost(t, pattern.Name+": comparisons in a Push", pushes.Max.Comparisons, 3)
			atMost(t, pattern.Name+": moves in a Push", pushes.Max.Moves, 7)
			atMost(t, pattern.Name+": comparisons in a Pop", pops.Max.Comparisons, 5*log)
			atMost(t, pattern.Name+": moves in a Pop", pops.Max.Moves, 2*log+6)
		}
		if maxPush[0] != maxPush[1] {
			t.Errorf("%s: the costliest Push is %v at 2^10, but %v at 2^20", pattern.Name, maxPush[0], maxPush[1])
		}
	}
}

func TestWorstcaseOnEveryInput(t *testing.T) {
	slow(t)
	deepest := 0
	for _, pattern := range slices.Concat(inputs.All, inputs.Constructed) {
		for _, n := range []int{1 << 6, 1 << 10, 1 << 17} {
			var q counted.Worstcase
			var pushes counted.Tally
			for _, x := range counted.Items(pattern.Keys(n, 1)) {
				cost := counted.Measure(func() { q.Push(x) })
				pushes.Add(cost)
				if !pushWithin(q.Len(), cost) {
					t.Fatalf("%s: Push %d costs %+v", pattern.Name, q.Len(), cost)
				}
			}
			atMost(t, pattern.Name+": comparisons a Push", pushes.Comparisons(), 3)
			deepest = max(deepest, pushes.Max.Comparisons)
			must(t, q.Validate())
			for size := n; size > 0; size-- {
				if cost := counted.Measure(func() { q.Pop() }); !popWithin(size, cost) {
					t.Fatalf("%s: a Pop of %d costs %+v", pattern.Name, size, cost)
				}
			}
		}
	}
	atMost(t, "3 log n, against the deepest search that the inputs cause", 3*17, deepest)
}

func TestWorstcaseWithConstructedTies(t *testing.T) {
	for _, pattern := range inputs.Constructed {
		c := newChecker(t, variants[1])
		c.fill(pattern.Keys(1<<11, 1))
		mix(c, pattern.Keys(1<<10, 1))
		c.popTo(0)
	}
}

// TestWorstcaseExhaustively tries every call on every small array that Validate
// accepts, which takes in whatever an earlier release may have saved.
func TestWorstcaseExhaustively(t *testing.T) {
	slow(t)
	for _, space := range []struct{ values, longest int }{{2, 18}, {3, 12}, {5, 8}} {
		for n := range space.longest + 1 {
			keys := make([]uint32, n)
			for more := true; more; more = nextKeys(keys, space.values) {
				var q counted.Worstcase
				q.Restore(counted.Items(keys))
				if q.Validate() == nil {
					tryEveryCall(t, keys, space.values)
				}
			}
		}
	}
}

// nextKeys counts up in the given base, and reports false on wrapping round.
func nextKeys(keys []uint32, base int) bool {
	for i := range keys {
		keys[i] = (keys[i] + 1) % uint32(base)
		if keys[i] != 0 {
			return true
		}
	}
	return false
}

func tryEveryCall(t *testing.T, keys []uint32, values int) {
	n := len(keys)
	try := func(name string, count int, call func(q *counted.Worstcase) (out []counted.Item, within bool)) {
		var q counted.Worstcase
		q.Restore(counted.Items(keys))
		out, within := call(&q)
		seen := 0
		for _, x := range slices.Concat(out, q.Slice()) {
			seen |= 1 << x.ID
		}
		whole := seen == 1<<count-1 && len(out)+q.Len() == count
		if err := q.Validate(); err != nil || !within || !whole || out != nil && out[0].Key != slices.Min(keys) {
			t.Fatalf("%s on %v gave %v and left %v; within bounds: %v; Validate: %v", name, keys, out, q.Slice(), within, err)
		}
	}
	var first counted.Item
	if n > 0 {
		try("Pop", n, func(q *counted.Worstcase) ([]counted.Item, bool) {
			cost := counted.Measure(func() { first, _ = q.Pop() })
			return []counted.Item{first}, popWithin(n, cost)
		})
	}
	for key := range values {
		x := counted.Item{Key: uint32(key), ID: uint32(n)}
		try("Push", n+1, func(q *counted.Worstcase) ([]counted.Item, bool) {
			return nil, pushWithin(n+1, counted.Measure(func() { q.Push(x) }))
		})
		if n > 1 {
			try("Replace", n+1, func(q *counted.Worstcase) ([]counted.Item, bool) {
				cost := counted.Measure(func() { first, _ = q.Replace(x) })
				return []counted.Item{first}, popWithin(n, cost)
			})
		}
	}
}
