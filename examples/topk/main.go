// Topk finds the five numbers below 100,000 with the longest Collatz sequences,
// holding no more than five at a time.
package main

//go:generate go tool pqgen -type=score -by=-steps -variant=minmax -stable

import "fmt"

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
	var best scoreQueue // of equal scores, the earliest stay
	for start := 1; start < 100_000; start++ {
		best.PushBounded(collatz(start), 5)
	}
	for s := range best.Drain() {
		fmt.Println(s.start, "takes", s.steps, "steps")
	}
}
