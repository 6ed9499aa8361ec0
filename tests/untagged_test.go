//go:build !fixtures

package tests

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/spec"
)

// TestWithFixtures lets a plain go test run the tests that need the tag fixtures. It lays the
// queues over the checkout, which it does not change.
func TestWithFixtures(t *testing.T) {
	// Reading every source file also tells the go command when its cached result is out of date.
	var specs []*spec.Spec
	check(t, filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		source, err := os.ReadFile(path)
		if filepath.Dir(path) == "fixtures" {
			specs = append(specs, spec.QueuesIn(path, source)...)
		}
		return err
	}))
	files, err := gen.Generate(specs)
	check(t, err)

	dir := t.TempDir()
	check(t, os.Mkdir(filepath.Join(dir, "fixtures"), 0o777))
	for _, file := range files {
		check(t, os.WriteFile(filepath.Join(dir, file.Path), file.Source, 0o666))
	}
	runGo(t, "-C", "counted", "run", "./instrument", "-to="+filepath.Join(dir, "counted"))

	replace := map[string]string{}
	paths, _ := filepath.Glob(filepath.Join(dir, "*", "*.go"))
	for _, path := range paths {
		replace[filepath.Join(filepath.Base(filepath.Dir(path)), filepath.Base(path))] = path
	}
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": replace})
	check(t, err)
	overlayPath := filepath.Join(dir, "overlay.json")
	check(t, os.WriteFile(overlayPath, overlay, 0o666))
	runGo(t, "test", "-tags=fixtures", "-vet=off", "-overlay="+overlayPath, fmt.Sprint("-short=", testing.Short()))
}

func runGo(t *testing.T, args ...string) {
	t.Helper()
	if out, err := exec.Command("go", args...).CombinedOutput(); err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, out)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
