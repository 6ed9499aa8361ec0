package heap_test

import (
	"fmt"
	"slices"

	"github.com/pqgen/pqgen/generated/heap"
)

func ExampleIntQueue() {
	var q heap.IntQueue
	q.Push(3)
	q.Push(1)
	q.Push(2)
	for x := range q.Drain() {
		fmt.Println(x)
	}
	// Output:
	// 1
	// 2
	// 3
}

// A queue of the k greatest so far has the least of them first, for PushPop to drop.
func ExampleIntQueue_PushPop() {
	var best heap.IntQueue
	best.Init([]int{5, 1, 8})
	for _, score := range []int{9, 2, 7} {
		best.PushPop(score)
	}
	fmt.Println(slices.Collect(best.Drain()))
	// Output: [7 8 9]
}
