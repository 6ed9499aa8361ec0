//go:build fixtures

package tests

import (
	"container/heap"
	"math"
	"slices"
	"testing"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/tests/fixtures"
	"github.com/pqgen/pqgen/tests/inputs"
)

// TestInterfaceMakesTheSameCalls runs the functions of -interface beside container/heap.
// Some heaps are empty or out of order, and some indexes are out of range.
func TestInterfaceMakesTheSameCalls(t *testing.T) {
	t.Parallel()
	r := inputs.Rand(1)
	for _, size := range []int{0, 1, 2, 3, 4, 7, 8, 15, 40, 16384} { // the last is where sifts start to branch
		items := itemsOf(inputs.Sixteen.Keys(size, 1))
		ours, theirs := &fixtures.Recorder{Items: items}, &fixtures.Recorder{Items: slices.Clone(items)}
		for step := range uint32(600) {
			x, i := item{Key: r.Uint32N(16), ID: step}, r.IntN(len(ours.Items)+5)-3
			if r.IntN(50) == 0 {
				i = []int{math.MaxInt, math.MaxInt/2 + 1, math.MinInt}[r.IntN(3)]
			} else if i >= 0 && i < len(ours.Items) && r.IntN(2) == 0 {
				ours.Items[i], theirs.Items[i] = x, x
			}
			var got, want item
			push := [2]func(){func() { fixtures.RecorderPush(ours, x) }, func() { heap.Push(theirs, x) }}
			calls := [][2]func(){
				push, push,
				{func() { got = fixtures.RecorderPop(ours) }, func() { want = heap.Pop(theirs).(item) }},
				{func() { got = fixtures.RecorderRemove(ours, i) }, func() { want = heap.Remove(theirs, i).(item) }},
				{func() { fixtures.RecorderFix(ours, i) }, func() { heap.Fix(theirs, i) }},
				{func() { fixtures.RecorderInit(ours) }, func() { heap.Init(theirs) }},
			}[r.IntN(5+core.Bit(size < 100 || step%100 == 0))]
			ours.Calls, theirs.Calls = nil, nil
			if panicOf(calls[0]) != panicOf(calls[1]) || got != want || !slices.Equal(ours.Calls, theirs.Calls) {
				t.Fatalf("index %d: got %v after %v, want %v after %v", i, got, ours.Calls, want, theirs.Calls)
			}
		}
	}
}
