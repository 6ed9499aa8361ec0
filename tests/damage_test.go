package tests

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/tests/fixtures"
	"github.com/pqgen/pqgen/tests/inputs"
)

// TestWrongOrders replaces fixtures.Order, so it does not run in parallel.
func TestWrongOrders(t *testing.T) {
	right := fixtures.Order
	defer func() { fixtures.Order = right }()
	r := inputs.Rand(1)
	orders := []struct {
		name string
		less func(a, b *item) bool
	}{
		{"NaN", func(a, b *item) bool { return a.ID%10 != 0 && b.ID%10 != 0 && a.Key < b.Key }},
		{"rare NaN", func(a, b *item) bool { return a.ID%5000 != 0 && b.ID%5000 != 0 && a.Key < b.Key }},
		{"not strict", func(a, b *item) bool { return a.Key>>28 <= b.Key>>28 }},
		{"circular", func(a, b *item) bool { return int32(a.Key-b.Key) < 0 }},
		{"always", func(a, b *item) bool { return true }},
		{"coin", func(a, b *item) bool { return r.IntN(2) == 0 }},
		{"changing keys", func(a, b *item) bool {
			if r.IntN(1000) == 0 {
				a.Key = r.Uint32()
			}
			return a.Key < b.Key
		}},
	}
	for _, order := range orders {
		for _, pattern := range []inputs.Pattern{inputs.Random, inputs.FewBelow} {
			for _, n := range []int{500, plainLimit + 9000} {
				for _, q := range []queue[*item]{&fixtures.PointerHeap{}, &fixtures.PointerWorstcase{}, &fixtures.PointerAmortized{}, &fixtures.PointerQuick{}} {
					// A hang shows as a comparison count far beyond any bound.
					budget := 2000 * n
					fixtures.Order = func(a, b *item) bool {
						if budget--; budget < 0 {
							panic("too many comparisons")
						}
						return order.less(a, b)
					}
					cause := givesAllBack(q, pattern.Keys(n, 1))
					_, mayPanic := q.(*fixtures.PointerAmortized)
					if cause != "" && !(mayPanic && strings.Contains(cause, "inconsistent order")) {
						t.Errorf("%T, %s, %d keys, %s: %s", q, order.name, n, pattern.Name, cause)
					}
				}
			}
		}
	}
}

// givesAllBack returns what went wrong, or "" if each element came out once.
func givesAllBack(q queue[*item], keys []uint32) (cause string) {
	defer func() {
		if p := recover(); p != nil {
			cause = fmt.Sprint(p)
		}
	}()
	items, seen := itemsOf(keys), make([]int, len(keys))
	for i := range items {
		if i%16 != 15 {
			q.Push(&items[i])
		} else if x, ok := q.Replace(&items[i]); ok {
			seen[x.ID]++
		}
	}
	for x := range q.Drain() {
		seen[x.ID]++
	}
	if i := slices.IndexFunc(seen, func(times int) bool { return times != 1 }); i >= 0 {
		return fmt.Sprintf("element %d came out %d times", i, seen[i])
	}
	return ""
}

// TestValidateFindsDamage damages one slot at a time, in every part of the array.
// Validate must object unless the slice still drains in order.
func TestValidateFindsDamage(t *testing.T) {
	t.Parallel()
	for _, q := range []implicit[item]{&fixtures.ItemHeap{}, &fixtures.ItemWorstcase{}, &fixtures.ItemAmortized{}} {
		for _, pattern := range []inputs.Pattern{inputs.Random, inputs.FewBelow} {
			n := 3000
			if _, ok := q.(*fixtures.ItemAmortized); ok {
				n = plainLimit + 14000
			}
			q.Init(itemsOf(pattern.Keys(n, 1)))
			for range n / 16 {
				q.Pop()
			}
			good, r, found := slices.Clone(q.Slice()), inputs.Rand(1), 0
			for trial := range 40 {
				damaged := slices.Clone(good)
				at := r.IntN([]int{len(good), 700}[trial%2]) // the bits come first
				if damaged[at].Key = uint32(trial / 2 % 2 * (1<<32 - 1)); trial%5 == 0 {
					damaged[at], damaged[at^1] = good[at^1], good[at]
				}
				q.Restore(slices.Clone(damaged))
				if q.Validate() != nil {
					found++
					q.Init(q.Slice())
				}
				if err := q.Validate(); err != nil {
					t.Fatalf("%T: Init did not repair slot %d: %v", q, at, err)
				}
				out := slices.Collect(q.Drain())
				if !slices.IsSortedFunc(out, compareKeys) || len(out) != len(damaged) {
					t.Fatalf("%T, %s: damage to slot %d went unreported", q, pattern.Name, at)
				}
			}
			if found == 0 {
				t.Errorf("%T, %s: Validate found no damage at all", q, pattern.Name)
			}
		}
	}
}

func TestValidateNeverPanics(t *testing.T) {
	for _, q := range []implicit[*item]{&fixtures.PointerHeap{}, &fixtures.PointerWorstcase{}, &fixtures.PointerAmortized{}} {
		for _, n := range []int{10, plainLimit / 2, plainLimit + 100} {
			if q.Restore(make([]*item, n)); q.Validate() == nil {
				t.Errorf("%T accepts %d nil pointers", q, n)
			}
			var noise []*item
			for _, x := range itemsOf(inputs.Random.Keys(n, uint64(n))) {
				noise = append(noise, &x)
			}
			if q.Restore(noise); q.Validate() == nil {
				t.Errorf("%T accepts %d elements in no order", q, n)
			}
		}
	}
}

func TestValidateFindsAChangedKey(t *testing.T) {
	for _, q := range []queue[*item]{&fixtures.PointerHeap{}, &fixtures.PointerWorstcase{}, &fixtures.PointerAmortized{}, &fixtures.PointerQuick{}} {
		for _, x := range itemsOf(inputs.Shuffled.Keys(1000, 1)) {
			q.Push(&x)
		}
		first, _ := q.Peek()
		if first.Key = 1<<32 - 1; q.Validate() == nil {
			t.Errorf("%T missed a key that changed", q)
		}
	}
}
