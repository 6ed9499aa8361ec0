package worstcase_test

import (
	"fmt"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/worstcase"
)

type job struct {
	name string
	due  int
}

// byDue is a spec: a type whose zero value gives the order, and the tuning.
type byDue struct{}

func (byDue) Less(a, b job) bool { return a.due < b.due }

func (byDue) Tuning() core.Tuning {
	return core.Tuning{Arity: 4, Line: 2, Cached: 1 << 15, Pointers: true}
}

// The template is a working generic queue. What pqgen writes from it is the same, but faster.
func Example() {
	var q worstcase.Queue[job, byDue]
	q.Grow(3) // so that no Push copies the queue
	q.Push(job{"ship", 3})
	q.Push(job{"build", 1})
	q.Push(job{"test", 2})
	for next := range q.Drain() {
		fmt.Println(next.name)
	}
	// Output:
	// build
	// test
	// ship
}
