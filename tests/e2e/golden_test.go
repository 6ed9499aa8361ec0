package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// copySource copies the checkout, so that a test may change or commit it.
func copySource(t *testing.T) string {
	dir := t.TempDir()
	for _, name := range []string{"cmd", "examples", "gen", "generated", "internal", "templates"} {
		if err := os.CopyFS(filepath.Join(dir, name), os.DirFS(filepath.Join(root, name))); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		write(t, filepath.Join(dir, name), read(t, filepath.Join(root, name)))
	}
	return dir
}

// TestGolden deletes every checked-in queue from a copy, and generates it again.
func TestGolden(t *testing.T) {
	t.Parallel()
	dir := copySource(t)
	queues, _ := filepath.Glob(filepath.Join(dir, "*", "*", "*_pqgen.go"))
	if len(queues) < 40 {
		t.Fatalf("found only %d generated files", len(queues))
	}
	for _, path := range queues {
		os.Remove(path)
	}
	// The binary is built already, and go tool would look over its sources each time.
	sources, _ := filepath.Glob(filepath.Join(dir, "*", "*", "*.go"))
	for _, path := range sources {
		write(t, path, strings.ReplaceAll(read(t, path), "\n//go:generate go tool pqgen", "\n//go:generate pqgen"))
	}
	run(t, dir, nil, "go", "generate", "./...")

	regenerated, _ := filepath.Glob(filepath.Join(dir, "*", "*", "*_pqgen.go"))
	if len(regenerated) != len(queues) {
		t.Errorf("%d files are checked in, but %d are generated", len(queues), len(regenerated))
	}
	for _, path := range regenerated {
		if name := strings.TrimPrefix(path, dir); read(t, path) != read(t, root+name) {
			t.Errorf("%s is stale; run make generate", name[1:])
		}
	}
}
