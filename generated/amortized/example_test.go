package amortized_test

import (
	"fmt"

	"github.com/pqgen/pqgen/generated/amortized"
)

func ExampleIntQueue() {
	var q amortized.IntQueue
	for x := 100_000; x > 0; x-- {
		q.Push(x)
	}
	fmt.Println(q.Pop())
	// Output: 1 true
}

func ExampleSortStrings() {
	words := []string{"pear", "fig", "apple"}
	amortized.SortStrings(words)
	fmt.Println(words)
	// Output: [apple fig pear]
}
