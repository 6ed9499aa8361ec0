//go:build fixtures

package tests

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/tests/fixtures"
	"github.com/pqgen/pqgen/tests/inputs"
)

// TestWrongOrders replaces fixtures.Order, so it does not run in parallel.
func TestWrongOrders(t *testing.T) {
	slow(t)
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
			for _, n := range []int{500, pastTuning + 9000} {
				for _, q := range pointerQueues() {
					// A hang shows as a comparison count far beyond any bound.
					budget := 2000 * n
					fixtures.Order = func(a, b *item) bool {
						budget--
						if budget < 0 {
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
// After a panic, those that are still in the queue count too.
func givesAllBack(q queue[*item], keys []uint32) (cause string) {
	items, seen, given := itemsOf(keys), make([]int, len(keys)), 0
	cause = panicOf(func() {
		for i := range items {
			given++
			if i%16 != 15 {
				q.Push(&items[i])
			} else if x, ok := q.Replace(&items[i]); ok {
				seen[x.ID]++
			}
		}
		for x := range q.Drain() {
			seen[x.ID]++
		}
	})
	return cmp.Or(miscount(q, seen[:given]), cause)
}

// miscount adds the queue's elements to seen, and names one that is not there once.
func miscount(q queue[*item], seen []int) string {
	for x := range q.All() {
		seen[x.ID]++
	}
	if i := slices.IndexFunc(seen, func(times int) bool { return times != 1 }); i >= 0 {
		return fmt.Sprintf("element %d is there %d times", i, seen[i])
	}
	return ""
}

// TestAmortizedPanicLosesNothing changes queued keys, in each mode, and mends the
// queue as the manual says after each panic.
func TestAmortizedPanicLosesNothing(t *testing.T) {
	slow(t)
	t.Parallel()
	for name, keys := range map[string][]uint32{
		"structured": inputs.Random.Keys(70000, 1),
		"paired":     append(repeat(inputs.Common, plainLimit+3000), inputs.Thousand.Keys(2000, 1)...),
		"framed":     append(repeat(inputs.Common, 300000), inputs.Thousand.Keys(72000, 1)...),
	} {
		panics := 0
		for seed := range uint64(6) {
			const steps = 20000
			r := inputs.Rand(seed)
			items := itemsOf(append(slices.Clone(keys), inputs.Thousand.Keys(steps, seed)...))
			seen, given := make([]int, len(items)), len(keys)
			var q fixtures.PointerAmortized
			for i := range keys {
				q.Push(&items[i])
			}
			next := func() *item { given++; return &items[given-1] }
			cause := panicOf(func() {
				for step := range steps {
					// Mostly where the bits are: at the start, or just behind the plain heap.
					if at := r.IntN(q.Len() >> r.IntN(10)); step > 1000 && step%4 == 0 {
						q.Slice()[(at+plainLimit*r.IntN(2))%q.Len()].Key = r.Uint32() >> (22 * r.IntN(2))
					}
					switch r.IntN(5) {
					case 0:
						q.Push(next())
					case 1:
						first, _ := q.Replace(next())
						seen[first.ID]++
					case 2:
						seen[q.PushPop(next()).ID]++
					default:
						first, _ := q.Pop()
						seen[first.ID]++
					}
				}
			})
			if cause != "" {
				panics++
				if !strings.Contains(cause, "inconsistent order") {
					t.Errorf("%s, seed %d: %s", name, seed, cause)
				}
			}
			q.Init(q.Slice())
			if lost, err := miscount(&q, seen[:given]), q.Validate(); lost != "" || err != nil {
				t.Errorf("%s, seed %d: %s; Validate: %v", name, seed, lost, err)
			}
		}
		if panics == 0 {
			t.Errorf("%s: the damage caused no panic, so nothing was tested", name)
		}
	}
}

// TestNilIsRefusedWhole gives each queue an element that the order panics on.
func TestNilIsRefusedWhole(t *testing.T) {
	t.Parallel()
	for _, q := range pointerQueues() {
		items := itemsOf(inputs.Random.Keys(pastTuning, 1))
		for i := range items {
			q.Push(&items[i])
		}
		calls := []func(){func() { q.PushPop(nil) }, func() { q.Push(nil) }, func() { q.Replace(nil) }}
		seen := make([]int, len(items))
		for q.Len() > 2 {
			for _, call := range calls {
				if (q.Len() < 100 || q.Len()%1000 == 0) && panicOf(call) == "" {
					t.Fatalf("%T took nil in among %d elements", q, q.Len())
				}
			}
			first, _ := q.Pop()
			seen[first.ID]++
		}
		if lost := miscount(q, seen); lost != "" {
			t.Errorf("%T: %s", q, lost)
		}
	}
}

// TestValidateFindsDamage damages one slot at a time, in every part of the array.
// Validate must object unless the slice still drains in order.
func TestValidateFindsDamage(t *testing.T) {
	t.Parallel()
	for _, q := range []implicit[item]{&fixtures.ItemHeap{}, &fixtures.ItemWorstcase{}, &fixtures.ItemAmortized{}, &fixtures.ItemMinmax{}} {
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
				damaged[at].Key = uint32(trial / 2 % 2 * (1<<32 - 1))
				if trial%5 == 0 {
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
	for _, q := range []implicit[*item]{&fixtures.PointerHeap{}, &fixtures.PointerWorstcase{}, &fixtures.PointerAmortized{}, &fixtures.PointerMinmax{}} {
		for _, n := range []int{10, plainLimit / 2, plainLimit + 100} {
			q.Restore(make([]*item, n))
			if q.Validate() == nil {
				t.Errorf("%T accepts %d nil pointers", q, n)
			}
			var noise []*item
			for _, x := range itemsOf(inputs.Random.Keys(n, uint64(n))) {
				noise = append(noise, &x)
			}
			q.Restore(noise)
			if q.Validate() == nil {
				t.Errorf("%T accepts %d elements in no order", q, n)
			}
		}
	}
}

func TestValidateFindsAChangedKey(t *testing.T) {
	for _, q := range pointerQueues() {
		for _, x := range itemsOf(inputs.Shuffled.Keys(1000, 1)) {
			q.Push(&x)
		}
		first, _ := q.Peek()
		first.Key = 1<<32 - 1
		if q.Validate() == nil {
			t.Errorf("%T missed a key that changed", q)
		}
	}
}
