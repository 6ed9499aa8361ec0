package main

import (
	"slices"
	"testing"
)

func TestAgreesWithBellmanFord(t *testing.T) {
	graph := streets(30)
	want := slices.Repeat([]int64{-1}, len(graph.Arcs))
	want[1] = 0
	for changed := true; changed; {
		changed = false
		for node, arcs := range graph.Arcs {
			for _, arc := range arcs {
				if d := want[node] + arc.Length; want[node] >= 0 && (want[arc.To] < 0 || d < want[arc.To]) {
					want[arc.To], changed = d, true
				}
			}
		}
	}
	if got := distances(graph, 1); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// BenchmarkSearch is what pqgen compare measures here.
func BenchmarkSearch(b *testing.B) {
	graph := streets(300)
	for b.Loop() {
		distances(graph, 1)
	}
}
