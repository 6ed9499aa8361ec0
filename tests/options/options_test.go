package options

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/spec"
)

var staticcheck = flag.String("staticcheck", "", "run the staticcheck at this `path` in place of the model")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds many queues")
	}
}

func run(t *testing.T, dir string, words ...string) {
	t.Helper()
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v: %v\n%.6000s", words, err, out)
	}
}

// module returns a new module with testdata's elements, and a queue for each command line.
func module(t *testing.T, goVersion string, lines [][]string) string {
	dir := emptyModule(t, goVersion)
	generate(t, dir, lines)
	return dir
}

func emptyModule(t *testing.T, goVersion string) string {
	dir := t.TempDir()
	elements, err := os.ReadFile(filepath.Join("testdata", "elements.go"))
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "elements.go"), elements, 0o666))
	must(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module model\n\ngo "+goVersion+"\n"), 0o666))
	return dir
}

// generate writes queues without their headers, which would spare them some lints.
func generate(t *testing.T, dir string, lines [][]string) {
	var specs []*spec.Spec
	for i, flags := range lines {
		cmd, err := spec.ParseArgs(append(flags, "-output="+filepath.Join(dir, fmt.Sprint("q", i, ".go"))), spec.Directive{})
		must(t, err)
		specs = append(specs, cmd.Queues...)
	}
	files, warnings, err := gen.GenerateWithWarnings(specs)
	must(t, err)
	if warnings != nil {
		t.Error(warnings)
	}
	for i := range files {
		checkComments(t, files[i])
		_, files[i].Source, _ = bytes.Cut(files[i].Source, []byte("\n"))
	}
	must(t, gen.Write(files, io.Discard))
}

// runModel adds a folder of testdata to a module, and runs calls as a test there.
func runModel(t *testing.T, dir, folder, calls string) {
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join("testdata", folder))))
	test := "package model\n\nimport \"testing\"\n\nfunc TestQueues(t *testing.T) {\n" + calls + "}\n"
	must(t, os.WriteFile(filepath.Join(dir, "queues_test.go"), []byte(test), 0o666))
	run(t, dir, "go", "test", "-vet=off", "-gcflags=-l -dwarf=false") // inlining takes longer than it saves
}

func lint(t *testing.T, dir string) {
	if *staticcheck != "" {
		run(t, dir, *staticcheck, ".")
	} else {
		run(t, dir, "go", "vet")
	}
}

func TestEveryPair(t *testing.T) {
	skipIfShort(t)
	for _, variant := range spec.Variants {
		t.Run(variant.Name, func(t *testing.T) {
			t.Parallel()
			checkChoices(t, map[string][]choice{variant.Name: cover(variant)})
		})
	}
}

// TestEachOption is the part of TestEveryPair that is quick enough to run while editing. It
// has the options and orders that the fixtures lack.
func TestEachOption(t *testing.T) {
	t.Parallel()
	checkChoices(t, map[string][]choice{
		"heap": {
			{"element": "Small", "order": "two keys", "id": "map", "methods": "all"},
			{"element": "*Node", "order": "by", "id": "dense", "index": "Pos", "cache-keys": "true", "stable": "true", "methods": "all"},
			{"element": "Wide", "order": "struct", "params": "true", "max": "true", "sort": "true", "methods": "all"},
		},
		"std":       {{"element": "*Node", "order": "less", "index": "Meta.Pos", "methods": "all"}},
		"quick":     {{"element": "Float", "order": "two keys", "methods": "all"}, {"element": "Wide", "order": "by"}},
		"minmax":    {{"element": "Small", "order": "func", "stable": "true", "methods": "all"}},
		"merge":     {{"element": "Float", "order": "two keys", "methods": "all"}},
		"worstcase": {{"element": "Float", "order": "by", "max": "true"}},
	})
}

// checkChoices vets a queue for each choice of each variant, and runs it beside the model.
func checkChoices(t *testing.T, choices map[string][]choice) {
	var lines [][]string
	var calls string
	for _, variant := range spec.Variants {
		for _, c := range choices[variant.Name] {
			name := fmt.Sprint("Q", len(lines), "x")
			lines, calls = append(lines, c.flags(variant.Name, name)), calls+c.call(variant.Name, name)
		}
	}
	dir := module(t, "1.23", lines)
	if !testing.Short() {
		lint(t, dir)
	}
	if *staticcheck == "" {
		runModel(t, dir, "model", calls)
	}
}

// TestEachMethodAlone also shows that the output suits Go 1.21.
func TestEachMethodAlone(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	var lines [][]string
	for _, flags := range [][]string{
		{"-type=*Node[P]", "-params=P comparable", "-id=ID", "-index=Meta.Pos", "-stable", "-state=Scale", "-less=s.Of(int(a.Key)) < s.Of(int(b.Key))"},
		{"-type=int", "-id=.", "-dense", "-variant=std", "-less=cmp.Less(a, b)"},
		{"-type=*Node[int]", "-by=Key,ID", "-cache-keys", "-variant=quick"},
		{"-type=T", "-params=T cmp.Ordered", "-variant=worstcase"},
		{"-type=*Node[int]", "-by=Key", "-id=ID", "-index=Pos", "-paged"},
	} {
		cmd, err := spec.ParseArgs(flags, spec.Directive{})
		must(t, err)
		for _, m := range append(cmd.Queues[0].Applicable(), spec.Method{Name: "all"}) {
			if !m.Iterator {
				lines = append(lines, append(slices.Clone(flags), "-methods="+m.Name, fmt.Sprint("-name=Q", len(lines), "x")))
			}
		}
	}
	lines = append(lines, []string{"-type=T", "-params=T any", "-state=func(T, T) bool", "-less=s(a, b)", "-variant=amortized", "-methods=all", "-sort=Sort"})
	lint(t, module(t, "1.21", lines))
}

func TestPlainestOutput(t *testing.T) {
	t.Parallel()
	lines := [][]string{{"-type=int"}, {"-type=float64"}, {"-type=*Node[int]", "-by=Key"}, {"-type=Wide[int]", "-less=a.Key+1 < b.Key+1"}}
	for i := range lines {
		lines[i] = append(lines[i], "-variant=std", "-methods=Push,Pop,Len")
	}
	dir := module(t, "1.23", lines)
	for i := range lines {
		source, err := os.ReadFile(filepath.Join(dir, fmt.Sprint("q", i, ".go")))
		must(t, err)
		if n := 1 + bytes.Count(source, []byte("\n")); n > 110 || bytes.Contains(source, []byte("import")) {
			t.Errorf("%v gives %d lines, or imports:\n%s", lines[i], n, source)
		}
	}
}
