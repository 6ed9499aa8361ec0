//go:build fixtures

package tests

// The counters are global, so no test in this file runs in parallel.

import (
	"fmt"
	"math"
	"testing"

	"github.com/pqgen/pqgen/tests/counted"
	"github.com/pqgen/pqgen/tests/inputs"
)

// mergeRuns merges runs that hold each number from 0 once, and counts the cost.
func mergeRuns(t *testing.T, runs [][]uint32) (pushes, replaces, pops counted.Tally) {
	var q counted.Merge
	total := 0
	for id, run := range runs {
		total += len(run)
		pushes.Add(counted.Measure(func() { q.Push(counted.Item{Key: run[0], ID: uint32(id)}) }))
	}
	for want := range uint32(total) {
		first, _ := q.Peek()
		if first.Key != want || runs[first.ID][0] != want {
			t.Fatalf("%d runs: got %v, want key %d", len(runs), first, want)
		}
		runs[first.ID] = runs[first.ID][1:]
		if len(runs[first.ID]) == 0 {
			pops.Add(counted.Measure(func() { q.Pop() }))
		} else {
			replaces.Add(counted.Measure(func() { q.Replace(counted.Item{Key: runs[first.ID][0], ID: first.ID}) }))
		}
	}
	atMost(t, "elements left", q.Len(), 0)
	return pushes, replaces, pops
}

func TestMergeComparisons(t *testing.T) {
	for _, k := range []int{2, 3, 4, 5, 16, 100, 128, 1024} {
		log := math.Log2(float64(k))
		_, interleaved, _ := mergeRuns(t, inputs.Runs(k, 200000, 1, 1))
		atMost(t, fmt.Sprint(k, " interleaved runs: comparisons a Replace"), interleaved.Comparisons(), log+0.25)
		_, stretches, _ := mergeRuns(t, inputs.Runs(k, 200000, 256, 1))
		atMost(t, fmt.Sprint(k, " runs in long stretches: comparisons a Replace"), stretches.Comparisons(), 1.2)
		atMost(t, "one, against comparisons counted", 0.99, stretches.Comparisons())
	}
}

func TestMergeOfManyRunsThatEnd(t *testing.T) {
	const k, log = 100000, 17
	for _, stretch := range []int{1, 16} {
		pushes, replaces, pops := mergeRuns(t, inputs.Runs(k, 4*k, stretch, 1))
		atMost(t, "comparisons in a Push", pushes.Max.Comparisons, log)
		atMost(t, "comparisons in a Replace", replaces.Max.Comparisons, 2*log)
		atMost(t, "comparisons in a Pop", pops.Max.Comparisons, 2*log)
		atMost(t, "moves in a Pop", pops.Max.Moves, 1)
	}
}
