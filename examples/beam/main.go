// Beam looks for a short way from 1 to a number, by doubling, tripling and adding or
// subtracting 1. It expands the most promising path next, and keeps only a few of the
// others: so it uses both ends of its queue.
package main

//go:generate go tool pqgen -type=path -name=beam -by=estimate -variant=minmax -stable

import "fmt"

const goal, width = 2026, 8

type path struct {
	numbers  []int
	estimate int // of its length, once it has reached the goal
}

func (p path) end() int { return p.numbers[len(p.numbers)-1] }

func (p path) extended(next int) path {
	numbers := append(p.numbers[:len(p.numbers):len(p.numbers)], next)
	// Guess that it takes some doublings, and steps of 1 before them.
	target, doublings := goal, 0
	for ; target > next+next/2+1; target /= 2 {
		doublings++
	}
	return path{numbers, len(numbers) + doublings + max(target-next, next-target)}
}

func main() {
	var open beam
	open.Push(path{numbers: []int{1}})
	seen, dropped := map[int]bool{1: true}, 0
	for best := range open.Drain() {
		n := best.end()
		if n == goal {
			fmt.Println(best.numbers)
			fmt.Println(dropped, "paths were dropped")
			return
		}
		for _, next := range []int{3 * n, 2 * n, n + 1, n - 1} {
			if next < 1 || seen[next] {
				continue
			}
			seen[next] = true
			if _, ok := open.PushBounded(best.extended(next), width); ok {
				dropped++ // the least promising path made room
			}
		}
	}
	fmt.Println("the beam was too narrow")
}
