package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pqgen/pqgen/examples/dijkstra/dimacs"
	"github.com/pqgen/pqgen/tests/bench/contenders"
	"github.com/pqgen/pqgen/tests/bench/report"
	"github.com/pqgen/pqgen/tests/inputs"
)

// measureRoutes runs Dijkstra's algorithm on the public graphs, if they are here.
// A step is one node of the graph.
func measureRoutes(rounds int) (rows []report.Time, err error) {
	data := cmp.Or(os.Getenv("PQGEN_DATA"), filepath.Join("..", "..", "..", "shared", "data"))
	if _, err := os.Stat(data); err != nil {
		log.Print("skipping Dijkstra: set PQGEN_DATA to the folder of the graphs")
		return nil, nil
	}
	for _, name := range []string{"rome99.gr", "DE.gr", "arena.map", "maze512-32-9.map"} {
		log.Printf("Dijkstra, %s", name)
		graph, source, check, err := readGraph(filepath.Join(data, name))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		dist := make([]int64, len(graph.Arcs))
		// A branch predictor would learn a small search that is only repeated.
		sources, r := []int32{source}, inputs.Rand(1)
		for len(sources) < minSteps/len(dist) {
			if node := r.IntN(len(dist)); len(graph.Arcs[node]) > 0 {
				sources = append(sources, int32(node))
			}
		}
		for _, element := range jobElements {
			var runners []runner
			for _, router := range contenders.Routers[element] {
				if !slices.Contains(routeField, router.Name) {
					continue
				}
				router.Sum(graph, source, dist)
				if err := check(dist); err != nil {
					return nil, fmt.Errorf("%s on %s: %w", router.Name, name, err)
				}
				runners = append(runners, runner{router.Name, func() (outcome contenders.Outcome) {
					start := time.Now()
					for _, source := range sources {
						outcome.Checksum += uint64(router.Sum(graph, source, dist))
					}
					outcome.Elapsed = time.Since(start)
					return outcome
				}})
			}
			raced, err := race(report.Time{Element: element, Workload: name, Size: len(dist)}, runners, rounds, len(sources)*len(dist))
			if err != nil {
				return nil, err
			}
			rows = append(rows, raced...)
		}
	}
	return rows, nil
}

// readGraph returns a graph, where to start in it, and a check of the distances
// against any answer that comes with the file.
func readGraph(path string) (graph *dimacs.Graph, source int32, check func([]int64) error, err error) {
	if strings.HasSuffix(path, ".map") {
		return readGrid(path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, nil, err
	}
	defer file.Close()
	graph, err = dimacs.Read(file)
	return graph, 1, func([]int64) error { return nil }, err
}
