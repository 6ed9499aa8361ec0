//go:build fixtures

package tests

// Costs follow a queue's length, not its capacity or its past. Allocations are
// counted for the whole process, so nothing here runs in parallel.

import (
	"reflect"
	"runtime"
	"testing"
	"unsafe"

	"github.com/pqgen/pqgen/tests/fixtures"
	"github.com/pqgen/pqgen/tests/inputs"
)

func bytesAllocated(run func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func TestGrowingByOneIsAmortized(t *testing.T) {
	const n = 40000
	for _, pattern := range []inputs.Pattern{inputs.Random, inputs.Reversed} {
		for _, q := range []queue[item]{
			&fixtures.ItemHeap{}, &fixtures.ItemWorstcase{}, &fixtures.ItemAmortized{}, &fixtures.ItemQuick{},
			&fixtures.ItemMerge{}, &fixtures.StableHeap{}, &fixtures.StableWorstcase{}, &fixtures.StableAmortized{}, &fixtures.StableQuick{},
		} {
			items := itemsOf(pattern.Keys(n, 1))
			atMost(t, reflect.TypeOf(q).String()+": bytes allocated an element", bytesAllocated(func() {
				for _, x := range items {
					q.Grow(1)
					q.Push(x)
				}
			})/n, 128)
		}
	}
}

// backing returns the whole array of a queue, spare capacity included.
func backing(q queue[*item]) []*item {
	slots := reflect.ValueOf(q).Elem().Field(0)
	return unsafe.Slice((**item)(slots.UnsafePointer()), slots.Cap())
}

// TestSmallQueuesIgnoreTheirCapacity marks every slot of a queue that was once
// large, and counts the marks that each call wipes and the bytes it allocates.
func TestSmallQueuesIgnoreTheirCapacity(t *testing.T) {
	const peak = 1 << 17
	items, mark := itemsOf(inputs.Reversed.Keys(peak, 1)), &item{}
	for _, q := range pointerQueues() {
		for i := range items {
			q.Push(&items[i])
		}
		q.Clear()
		slots, given := backing(q), 0
		next := func() *item { given++; return &items[given] }
		for _, call := range []func(){
			func() { q.Push(next()); q.Push(next()); q.Push(next()); q.Push(next()) },
			func() { q.Peek(); q.Pop(); q.PushPop(&items[0]); q.Replace(next()) },
			func() { q.Grow(1); q.Push(next()) },
			func() { must(t, q.Validate()); q.All()(func(*item) bool { return true }) },
			func() { q.Clear(); q.Push(next()); q.Push(next()) },
			func() { q.Drain()(func(*item) bool { return true }); q.Push(next()); q.Push(next()) },
			q.Shrink,
			func() { q.Init([]*item{next(), next()}) },
		} {
			marks := 0
			for i := range slots {
				if slots[i] == nil || slots[i] == mark {
					slots[i] = mark
					marks++
				}
			}
			atMost(t, reflect.TypeOf(q).String()+": bytes allocated", bytesAllocated(call), peak/8)
			for _, x := range slots {
				if x == mark {
					marks--
				}
			}
			atMost(t, reflect.TypeOf(q).String()+": free slots written", marks, 16)
		}
	}
}
