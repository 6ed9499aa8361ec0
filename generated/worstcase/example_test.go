package worstcase_test

import (
	"fmt"
	"slices"

	"github.com/pqgen/pqgen/generated/worstcase"
)

// The slice is the queue's whole state, so another queue can go on from a copy of it.
func ExampleIntQueue_Restore() {
	var q worstcase.IntQueue
	q.Grow(3) // so that no Push copies the queue
	q.Push(3)
	q.Push(1)
	q.Push(2)

	var resumed worstcase.IntQueue
	resumed.Restore(slices.Clone(q.Slice()))
	fmt.Println(slices.Collect(resumed.Drain()))
	// Output: [1 2 3]
}
