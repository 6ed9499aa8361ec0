package quick_test

import (
	"fmt"

	"github.com/pqgen/pqgen/generated/quick"
)

// In a simulation, the earliest event leaves and schedules a later one.
func ExampleFloat64Queue() {
	var events quick.Float64Queue
	events.PushAll(0.5, 2)
	for now := range events.Drain() {
		fmt.Println(now)
		if now < 2 {
			events.Push(now + 1)
		}
	}
	// Output:
	// 0.5
	// 1.5
	// 2
	// 2.5
}
