package generated

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/spec"
)

// TestCheckedInQueuesAreCurrent keeps the other tests from passing on stale output, after a
// change to a template or to the generator.
func TestCheckedInQueuesAreCurrent(t *testing.T) {
	ready, _ := filepath.Glob("*/doc.go")
	examples, _ := filepath.Glob("../examples/*/main.go")
	for _, path := range append(ready, examples...) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			source, err := os.ReadFile(path)
			specs := spec.QueuesIn(path, source)
			if specs == nil {
				t.Fatalf("found no directive (%v)", err)
			}
			files, err := gen.Generate(specs)
			if err != nil {
				t.Fatal(err)
			}
			var diff strings.Builder
			if gen.Diff(files, &diff) != nil {
				t.Errorf("a change is not generated yet; run make generate\n%.1000s", diff.String())
			}
		})
	}
}
