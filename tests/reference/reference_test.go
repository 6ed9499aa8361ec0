package reference

import (
	"cmp"
	"container/heap"
	"testing"

	"github.com/pqgen/pqgen/generated/worstcase"
	"github.com/pqgen/pqgen/tests/inputs"
)

func TestAgreesWithContainerHeapAndWorstcase(t *testing.T) {
	q := Queue[uint32]{Less: cmp.Less[uint32]}
	var oracle inputs.KeyHeap
	var ours worstcase.Uint32Queue
	keys, r := inputs.Shuffled.Keys(30000, 1), inputs.Rand(1)
	for step := 0; len(keys) > 0 || q.Len() > 0; step++ {
		pushes := 3 - step/3000%2*2 // in 4: it grows and shrinks by turns
		if len(keys) > 0 && (q.Len() == 0 || r.IntN(4) < pushes) {
			q.Push(keys[0])
			ours.Push(keys[0])
			heap.Push(&oracle, keys[0])
			keys = keys[1:]
		} else {
			got, want := q.Pop(), heap.Pop(&oracle).(uint32)
			if other, _ := ours.Pop(); got != want || other != want {
				t.Fatalf("step %d: the reference popped %d and worstcase %d, want %d", step, got, other, want)
			}
		}

		// A sixth tree of any size would escape the lemmas, and leave a gap here.
		covered := 0
		for size := 1; size <= q.nodes(); size *= 2 {
			covered += size * len(q.Trees(size))
		}
		if covered != q.nodes() {
			t.Fatalf("step %d: the lemmas find %d of %d nodes", step, covered, q.nodes())
		}
	}
}
