package amortized_test

import (
	"fmt"

	"github.com/pqgen/pqgen/templates/amortized"
	"github.com/pqgen/pqgen/templates/core"
)

// ascending is a spec: a type whose zero value gives the order, and the tuning.
type ascending struct{}

func (ascending) Less(a, b int) bool { return a < b }

func (ascending) Tuning() core.Tuning { return core.Tuning{Arity: 16, Line: 8, Cached: 1 << 17} }

// The template is a working generic queue. What pqgen writes from it is the same, but faster.
func Example() {
	var q amortized.Queue[int, ascending]
	for x := 100_000; x > 0; x-- { // enough for the paper's structure to take over
		q.Push(x)
	}
	fmt.Println(q.Pop())
	fmt.Println(q.Len(), q.Validate())
	// Output:
	// 1 true
	// 99999 <nil>
}
