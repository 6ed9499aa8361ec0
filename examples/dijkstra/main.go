// Dijkstra finds the shortest paths from node 1 of a road graph.
//
//	go run ./examples/dijkstra [FILE.gr]
//
// Without a DIMACS file it makes up a small grid of streets.
package main

//go:generate go tool pqgen -type=visit -name=frontier -by=dist

import (
	"fmt"
	"log"
	"os"

	"github.com/pqgen/pqgen/examples/dijkstra/dimacs"
)

type visit struct {
	dist int64
	node int32
}

// distances returns the distance from source to each node, or -1.
func distances(graph *dimacs.Graph, source int32) []int64 {
	dist := make([]int64, len(graph.Arcs))
	for node := range dist {
		dist[node] = -1
	}
	dist[source] = 0

	var q frontier
	q.Push(visit{0, source})
	for v := range q.Drain() {
		if v.dist > dist[v.node] {
			continue // a shorter way turned up after this one was queued
		}
		for _, arc := range graph.Arcs[v.node] {
			if d := v.dist + arc.Length; dist[arc.To] < 0 || d < dist[arc.To] {
				dist[arc.To] = d
				q.Push(visit{d, arc.To})
			}
		}
	}
	return dist
}

func main() {
	log.SetFlags(0)
	graph := streets(30)
	if len(os.Args) > 1 {
		file, err := os.Open(os.Args[1])
		if err != nil {
			log.Fatal(err)
		}
		defer file.Close()
		if graph, err = dimacs.Read(file); err != nil {
			log.Fatalf("%s: %v", os.Args[1], err)
		}
	}

	var reached, longest, sum int64
	for _, d := range distances(graph, 1) {
		if d >= 0 {
			reached, longest, sum = reached+1, max(longest, d), sum+d
		}
	}
	fmt.Printf("from node 1: %d reached, longest distance %d, sum of distances %d\n", reached, longest, sum)
}

// streets returns a square grid of two-way streets of uneven length.
func streets(side int32) *dimacs.Graph {
	graph := &dimacs.Graph{Arcs: make([][]dimacs.Arc, side*side+1)}
	join := func(u, v int32) {
		length := int64(10 + (u*37+v*101)%90)
		graph.Arcs[u] = append(graph.Arcs[u], dimacs.Arc{To: v, Length: length})
		graph.Arcs[v] = append(graph.Arcs[v], dimacs.Arc{To: u, Length: length})
	}
	for node := int32(1); node <= side*side; node++ {
		if node%side != 0 {
			join(node, node+1)
		}
		if node > side {
			join(node, node-side)
		}
	}
	return graph
}
