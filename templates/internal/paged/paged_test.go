package paged

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pqgen/pqgen/internal/trait"
)

// pairs and scattered have pages of 4 slots, and quads those of a 4-ary heap, with 8.
type (
	pairs     struct{}
	scattered struct{}
	quads     struct{}
)

func (pairs) Traits() trait.Set     { return trait.Set{PageShift: 2} }
func (scattered) Traits() trait.Set { return trait.Set{PageShift: 2, Scatters: true} }
func (quads) Traits() trait.Set     { return trait.Set{PageShift: 3, PageOffset: 3} }

func TestPagesActAsASlice(t *testing.T) {
	actsAsASlice[pairs](t, 0, 2)
	actsAsASlice[scattered](t, 0, 2)
	actsAsASlice[quads](t, 1, 4)
}

// actsAsASlice also reads the windows that an algorithm would: of some size, from some slot on.
func actsAsASlice[S any](t *testing.T, firstWindow, window int) {
	r := rand.New(rand.NewPCG(1, 1))
	var a Pages[int, S]
	var want []int
	reserved := 0
	for step := range 20000 {
		switch n := r.IntN(40); r.IntN(20) {
		case 0:
			want = r.Perm(n)
			a.Assign(want)
		case 1:
			a = a.Grown(n)
			if n > 0 {
				reserved = max(reserved, len(want)+n)
			}
		case 2:
			a, reserved = a.Shrunk(), 0
		case 3:
			a.ZeroFrom(n)
			clear(want[min(n, len(want)):])
		case 4, 5, 6, 7:
			want = want[:max(len(want)-n%5, 0)]
			a.Truncate(len(want))
		default:
			a, want = a.With(step), append(want, step)
		}

		if !slices.Equal(a.Flat(), want) {
			t.Fatalf("step %d: got %v, want %v", step, a.Flat(), want)
		}
		if least := max(len(want), reserved); a.Cap() < least || a.Cap() > least+2<<pageShift[S]() {
			t.Fatalf("step %d: room for %d, with %d slots needed", step, a.Cap(), least)
		}
		for i := firstWindow; i+window <= len(want); i += window {
			stretch := a.Stretch(i, len(want))
			if !slices.Equal(a.Window(i, window), want[i:i+window]) || !slices.Equal(stretch, want[i:i+len(stretch)]) {
				t.Fatalf("step %d: the slots from %d differ", step, i)
			}
			if firstWindow == 0 {
				if x, y := a.Pair(i + 1); x != a.At(i+1) || y != a.At(i) {
					t.Fatalf("step %d: the pair at %d is elsewhere", step, i)
				}
			}
		}
	}
}

func TestTableHasOnlyThePagesThatItNeeds(t *testing.T) {
	var table Table
	ids := []int{3, 1 << 24, tablePage - 1, tablePage, 0}
	for i, id := range ids {
		table = table.Covering(id)
		*table.At(id) = int32(i + 1)
	}
	for i, id := range ids {
		if !table.Covers(uint64(id)) || *table.At(id) != int32(i+1) {
			t.Errorf("cell %d is lost", id)
		}
	}
	if table.Covers(2*tablePage) || table.Covers(1<<63) {
		t.Error("the table covers a cell that nothing asked for")
	}
	table = table.Grown(3*tablePage + 1)
	if !table.Covers(2*tablePage) || !table.Covers(3*tablePage) || *table.At(tablePage) != 4 {
		t.Error("Grown left a hole, or lost a cell")
	}
}

func TestTableAsAList(t *testing.T) {
	var list Table
	for i := range int32(2*tablePage + 1) {
		list = list.With(i)
	}
	list.Truncate(tablePage)
	list = list.With(-1)
	if list.Len() != tablePage+1 || *list.At(tablePage - 1) != tablePage-1 || *list.At(tablePage) != -1 {
		t.Error("the list is not what was appended")
	}
}
