// Topk finds the five numbers below 100,000 with the longest Collatz sequences,
// holding no more than five at a time.
package main

//go:generate go tool pqgen -type=score -by=steps,-start

import (
	"fmt"
	"slices"
)

type score struct{ start, steps int }

func collatz(start int) score {
	s := score{start: start}
	for n := uint64(start); n != 1; s.steps++ {
		if n%2 == 0 {
			n /= 2
		} else {
			n = 3*n + 1
		}
	}
	return s
}

func main() {
	var best scoreQueue // the weakest of the best leaves first
	for start := 1; start < 100_000; start++ {
		if best.Len() < 5 {
			best.Push(collatz(start))
		} else {
			best.PushPop(collatz(start))
		}
	}
	for _, s := range slices.Backward(slices.Collect(best.Drain())) {
		fmt.Println(s.start, "takes", s.steps, "steps")
	}
}
