package std_test

import (
	"fmt"

	"github.com/pqgen/pqgen/generated/std"
)

func ExampleStringQueue() {
	var q std.StringQueue
	q.Init([]string{"pear", "fig", "apple"})
	fmt.Println(q.Slice()) // the array that heap.Init would have made
	fmt.Println(q.Pop())
	// Output:
	// [apple fig pear]
	// apple true
}
