package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/examples/dijkstra/dimacs"
)

// unit is the length of a straight step, large enough to hold √2 closely.
const unit = 1 << 30

// readGrid reads a Moving AI map as a graph, with the last of its scenarios,
// which is the longest.
func readGrid(path string) (graph *dimacs.Graph, source int32, check func([]int64) error, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, 0, nil, err
	}
	words := strings.Fields(string(text))
	rows := words[slices.Index(words, "map")+1:]
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row string) bool { return len(row) != len(rows[0]) }) {
		return nil, 0, nil, errors.New(`want a line "map", then rows of equal length`)
	}
	width := len(rows[0])
	open := func(x, y int) bool { return x >= 0 && x < width && y >= 0 && y < len(rows) && rows[y][x] == '.' }

	graph = &dimacs.Graph{Arcs: make([][]dimacs.Arc, width*len(rows))}
	for node := range graph.Arcs {
		x, y := node%width, node/width
		for step := range 9 {
			dx, dy := step%3-1, step/3-1
			// A diagonal may not cut a corner.
			if step != 4 && open(x, y) && open(x+dx, y+dy) && open(x+dx, y) && open(x, y+dy) {
				length := math.Hypot(float64(dx), float64(dy)) * unit
				graph.Arcs[node] = append(graph.Arcs[node], dimacs.Arc{To: int32(node + dy*width + dx), Length: int64(length)})
			}
		}
	}

	if text, err = os.ReadFile(path + ".scen"); err != nil {
		return nil, 0, nil, err
	}
	words = strings.Fields(string(text))
	var x, y, goalX, goalY int
	var want float64
	if _, err := fmt.Sscan(strings.Join(words[max(0, len(words)-5):], " "), &x, &y, &goalX, &goalY, &want); err != nil || !open(x, y) || !open(goalX, goalY) {
		return nil, 0, nil, errors.New("the last scenario does not end in two open cells and a distance")
	}
	return graph, int32(y*width + x), func(dist []int64) error {
		if got := float64(dist[goalY*width+goalX]) / unit; math.Abs(got-want) > 1e-3 {
			return fmt.Errorf("the distance is %v, want %v", got, want)
		}
		return nil
	}, nil
}
