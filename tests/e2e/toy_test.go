package e2e

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestAVariantIsAPackageAndARow builds pqgen with one more variant, which has only the
// methods that it must, and uses all the rest.
func TestAVariantIsAPackageAndARow(t *testing.T) {
	t.Parallel()
	dir, toy := t.TempDir(), filepath.Join(root, "tests", "e2e", "testdata", "toy")
	table := filepath.Join(root, "internal", "spec", "variant.go")
	const lastRow = `{Name: "minmax", Template: "minmax"},`
	write(t, filepath.Join(dir, "table.txt"), strings.Replace(read(t, table), lastRow, lastRow+`{Name: "toy", Template: "toy"},`, 1))
	overlay, _ := json.Marshal(map[string]map[string]string{"Replace": {
		table: filepath.Join(dir, "table.txt"),
		filepath.Join(root, "templates", "toy", "toy.go"): filepath.Join(toy, "toy.txt"),
	}})
	write(t, filepath.Join(dir, "overlay.json"), string(overlay))
	pqgen := filepath.Join(dir, "pqgen.exe")
	run(t, root, nil, "go", "build", "-overlay", filepath.Join(dir, "overlay.json"), "-o", pqgen, "./cmd/pqgen")

	write(t, filepath.Join(dir, "main.go"), read(t, filepath.Join(toy, "main.txt")))
	run(t, dir, nil, "go", "mod", "init", "toy")
	run(t, dir, nil, pqgen, "-variant=toy", "-methods=all", "-type=job", "-by=due", "-name=plain")
	run(t, dir, nil, pqgen, "-variant=toy", "-methods=all", "-type=job", "-by=due", "-name=stable", "-stable")
	run(t, dir, nil, "go", "vet")
	if source := read(t, filepath.Join(dir, "plain_pqgen.go")); !strings.Contains(source, "layout version toy/1.") {
		t.Errorf("the queue does not give its layout as toy/1:\n%.600s", source)
	}
	sorting := exec.Command(pqgen, "-variant=toy", "-type=int", "-sort=sortInts")
	sorting.Dir = dir
	if out, _ := sorting.CombinedOutput(); !strings.Contains(string(out), "toy has no function Sort") {
		t.Errorf("-sort gives %s", out)
	}
	const want = "{1 d} {2 c} 3 1 [{2 a} {4 f}] [{2 a} {4 f}]\n" + "{1 d} {2 a} 3 1 [{2 c} {4 f}] [{2 c} {4 f}]\n"
	if got := run(t, dir, nil, "go", "run", "."); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
