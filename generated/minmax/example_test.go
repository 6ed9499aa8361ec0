package minmax_test

import (
	"fmt"

	"github.com/pqgen/pqgen/generated/minmax"
)

func ExampleIntQueue() {
	var q minmax.IntQueue
	q.PushAll(4, 9, 1, 6)
	fmt.Println(q.Pop())
	fmt.Println(q.PopLast())
	fmt.Println(q.Len())
	// Output:
	// 1 true
	// 9 true
	// 2
}
