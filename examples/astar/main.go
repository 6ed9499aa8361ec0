// Astar finds a shortest way through a maze. Its queue holds each cell once: to push
// a cell again is to lower its estimate.
package main

import (
	"fmt"
	"slices"
	"strings"
)

//go:generate go tool pqgen -type=step -name=frontier -by=estimate,-cost -id=cell -dense -methods=Push,Pop

type step struct {
	estimate, cost int32 // of the whole way, and of the way so far
	cell           int32
}

// maze has walls all round. A ~ costs 5 to enter, and any other cell 1.
const maze = `############
#S..#......#
#.#.#.####.#
#.#...~~~#.#
#.#####~##.#
#...~~~~..G#
############
`

func main() {
	width := int32(strings.IndexByte(maze, '\n') + 1)
	start, goal := int32(strings.IndexByte(maze, 'S')), int32(strings.IndexByte(maze, 'G'))
	toGoal := func(cell int32) int32 {
		dx, dy := cell%width-goal%width, cell/width-goal/width
		return max(dx, -dx) + max(dy, -dy)
	}

	best, from := slices.Repeat([]int32{1 << 30}, len(maze)), make([]int32, len(maze))
	best[start] = 0
	var open frontier
	open.Push(step{toGoal(start), 0, start})
	for at, ok := open.Pop(); ok && at.cell != goal; at, ok = open.Pop() {
		for _, next := range []int32{at.cell - 1, at.cell + 1, at.cell - width, at.cell + width} {
			cost := at.cost + 1
			if maze[next] == '~' {
				cost += 4
			}
			if maze[next] != '#' && cost < best[next] {
				best[next], from[next] = cost, at.cell
				open.Push(step{cost + toGoal(next), cost, next})
			}
		}
	}

	drawn := []byte(maze)
	for cell := from[goal]; cell != start; cell = from[cell] {
		drawn[cell] = '*'
	}
	fmt.Printf("%scost %d\n", drawn, best[goal])
}
