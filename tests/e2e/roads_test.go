package e2e

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

// TestRoadGraphs runs the Dijkstra example with each variant, on graphs of the
// 9th DIMACS Implementation Challenge. The answers come from Python's heapq.
func TestRoadGraphs(t *testing.T) {
	t.Parallel()
	data := os.Getenv("PQGEN_DATA")
	if data == "" {
		data = filepath.Join(root, "..", "shared", "data")
	}
	if _, err := os.Stat(data); err != nil {
		t.Skip("the road graphs are not here; set PQGEN_DATA to a folder with rome99.gr and DE.gr")
	}
	dir := filepath.Join(copySource(t), "examples", "dijkstra")
	for _, variant := range spec.Variants {
		run(t, dir, nil, "pqgen", "-type=visit", "-name=frontier", "-by=dist", "-variant="+variant.Name)
		run(t, dir, nil, "go", "build", "-o", "dijkstra.exe")
		for file, want := range map[string]string{
			"rome99.gr": "from node 1: 3353 reached, longest distance 69102, sum of distances 116006476\n",
			"DE.gr":     "from node 1: 48812 reached, longest distance 106005, sum of distances 3190694892\n",
		} {
			if got := run(t, dir, nil, "./dijkstra.exe", filepath.Join(data, file)); got != want {
				t.Errorf("%s on %s: got %q, want %q", variant.Name, file, got, want)
			}
		}
	}
}
