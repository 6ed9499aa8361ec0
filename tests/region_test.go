//go:build fixtures

package tests

import (
	"testing"

	"github.com/pqgen/pqgen/generated/amortized"
	"github.com/pqgen/pqgen/generated/heap"
	"github.com/pqgen/pqgen/generated/minmax"
	"github.com/pqgen/pqgen/generated/std"
	"github.com/pqgen/pqgen/generated/worstcase"
	"github.com/pqgen/pqgen/tests/inputs"
)

type regionQueue interface {
	implicit[uint32]
	Cap() int
}

// TestQueueStaysInItsRegion holds the docs to what they say of a mapped file.
func TestQueueStaysInItsRegion(t *testing.T) {
	keys := inputs.Random.Keys(70000, 1) // beyond the plain heap of amortized
	for _, q := range []regionQueue{
		&heap.Uint32Queue{}, &std.Uint32Queue{}, &minmax.Uint32Queue{}, &worstcase.Uint32Queue{}, &amortized.Uint32Queue{},
	} {
		region := make([]uint32, len(keys))
		q.Restore(region[:0])
		for q.Len() < q.Cap() {
			q.Push(keys[q.Len()])
		}
		for _, key := range keys[:1000] {
			q.Replace(q.PushPop(key) + 1)
		}
		if q.Len() != len(region) || &q.Slice()[0] != &region[0] {
			t.Errorf("%T left its region, or did not fill it: it holds %d", q, q.Len())
		}
		q.Push(0)
		if &q.Slice()[0] == &region[0] {
			t.Errorf("%T is still in its region after a Push beyond Cap", q)
		}
	}
}
