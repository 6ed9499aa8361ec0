//go:build fixtures

package tests

// Allocations are counted for the whole process, so nothing here runs in parallel.

import (
	"reflect"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/pqgen/pqgen/tests/fixtures"
	"github.com/pqgen/pqgen/tests/inputs"
)

func TestNoAllocationAfterGrow(t *testing.T) {
	for _, pattern := range []inputs.Pattern{inputs.Random, inputs.Reversed, inputs.Two, inputs.FewBelow} {
		items := itemsOf(pattern.Keys(140000, 1))
		for _, fresh := range []func() queue[item]{
			func() queue[item] { return &fixtures.ItemHeap{} },
			func() queue[item] { return &fixtures.ItemWorstcase{} },
			func() queue[item] { return &fixtures.ItemAmortized{} },
			func() queue[item] { return &fixtures.ItemQuick{} },
			func() queue[item] { return &fixtures.ItemMerge{} },
			func() queue[item] { return &fixtures.ItemMinmax{} },
			func() queue[item] { return &fixtures.StableHeap{} },
		} {
			// AllocsPerRun warms up first; each run that it counts gets an unused
			// queue. Its mean rounds down, which hides the runtime's stray allocations.
			queues := []queue[item]{fresh(), fresh(), fresh(), fresh()}
			for _, q := range queues {
				q.Grow(len(items))
			}
			run := 0
			allocs := testing.AllocsPerRun(3, func() {
				q := queues[run]
				run++
				if run == 1 {
					return
				}
				for _, x := range items {
					q.Push(x)
				}
				for _, x := range items[:len(items)/2] {
					q.Peek()
					q.Replace(x)
					q.PushPop(x)
				}
				for q.Len() > 0 {
					q.Pop()
				}
			})
			if allocs != 0 {
				t.Errorf("%T, %s: %v allocations", queues[0], pattern.Name, allocs)
			}
		}
	}
}

func TestSortsAreInPlace(t *testing.T) {
	items := itemsOf(inputs.Random.Keys(100000, 1))
	for i, sort := range []func([]item){fixtures.SortHeap, fixtures.SortWorstcase, fixtures.SortAmortized, fixtures.SortMinmax} {
		if allocs := testing.AllocsPerRun(3, func() { sort(items) }); allocs != 0 {
			t.Errorf("sort %d: %v allocations", i, allocs)
		}
	}
}

func TestNothingPoppedIsKeptAlive(t *testing.T) {
	for _, q := range pointerQueues() {
		var all []weak.Pointer[item]
		newItem := func(key uint32) *item {
			x := &new([8]item)[0] // too large to share a block with its neighbours
			x.Key, all = key, append(all, weak.Make(x))
			return x
		}
		check := func(after string) {
			runtime.GC()
			all = slices.DeleteFunc(all, func(p weak.Pointer[item]) bool { return p.Value() == nil })
			if len(all) != q.Len() {
				t.Errorf("%T holds %d elements after %s, but keeps %d alive", q, q.Len(), after, len(all))
			}
		}
		start, stream := inputs.Hold(plainLimit+1000, 100000, false, 1)
		for _, key := range start {
			q.Push(newItem(key))
		}
		for _, key := range stream {
			q.Replace(newItem(key))
		}
		check("Replace")
		for q.Len() > 1000 {
			q.Pop()
		}
		check("Pop")
		q.Clear()
		check("Clear")
	}
}

func TestOnlyPointersAreZeroed(t *testing.T) {
	for _, q := range []implicit[item]{&fixtures.ItemHeap{}, &fixtures.ItemWorstcase{}, &fixtures.ItemAmortized{}, &fixtures.ItemMinmax{}} {
		q.Init([]item{{Key: 1}, {Key: 2}, {Key: 3}})
		slots := q.Slice()
		q.Pop()
		q.Clear()
		if slices.Contains(slots, item{}) || cap(q.Slice()) != 3 {
			t.Errorf("%T zeroed a slot without pointers, or lost its capacity: %v", q, slots)
		}
		q.Push(item{Key: 1})
		q.Shrink()
		if cap(q.Slice()) != 1 || &q.Slice()[0] == &slots[0] {
			t.Errorf("%T kept its spare capacity after Shrink", q)
		}
	}
}

// heldBytes adds up the capacity of a struct's slices.
func heldBytes(holder reflect.Value) (total int) {
	for _, field := range holder.Fields() {
		if field.Kind() == reflect.Slice {
			total += field.Cap() * int(field.Type().Elem().Size())
		}
	}
	return total
}

func TestQuickMemory(t *testing.T) {
	for _, pattern := range inputs.All {
		var q fixtures.ItemQuick
		items, peak := itemsOf(pattern.Keys(60000, 1)), 0
		for i, x := range items {
			q.Push(x)
			peak = max(peak, q.Len())
			if i%3 == 2 {
				q.Pop()
			}
			if held := heldBytes(reflect.ValueOf(&q).Elem()); held > 3*peak*8 {
				t.Fatalf("%s: %d bytes held for a peak of %d elements", pattern.Name, held, peak)
			}
		}
		cycle := func() {
			for _, x := range items {
				q.Replace(x)
			}
		}
		if allocs := testing.AllocsPerRun(3, cycle); allocs != 0 {
			t.Errorf("%s: %v allocations in steady state", pattern.Name, allocs)
		}
		for range q.Drain() {
		}
		scratch := reflect.ValueOf(&q).Elem().FieldByName("sorter")
		atMost(t, "bytes of scratch space", heldBytes(scratch), 4096*(18+8))
		q.Shrink()
		atMost(t, "bytes of scratch space after Shrink", heldBytes(scratch), 0)
	}
}
