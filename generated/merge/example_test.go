package merge_test

import (
	"fmt"

	"github.com/pqgen/pqgen/generated/merge"
)

// Replace takes the first element out and puts the next of its run in. Here the runs
// are the multiples of 10 plus 1, 4 and 7.
func ExampleIntQueue_Replace() {
	var heads merge.IntQueue
	heads.Init([]int{7, 1, 4})
	var merged []int
	for range 6 {
		first, _ := heads.Peek()
		heads.Replace(first + 10)
		merged = append(merged, first)
	}
	fmt.Println(merged)
	// Output: [1 4 7 11 14 17]
}
