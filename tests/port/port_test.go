// Package port ports a module that has one package for each shape of heap, and runs it
// before and after. A scenario holds its files, then each one as port must leave it.
package port

import (
	"bytes"
	"flag"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"golang.org/x/tools/txtar"
)

var update = flag.Bool("update", false, "rewrite what the scenarios expect")

// expected starts the name of a file that a scenario expects.
const expected = "want/"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// run runs a command that must exit with a status, and returns all that it prints.
func run(t *testing.T, status int, words ...string) string {
	t.Helper()
	cmd := exec.Command(words[0], words[1:]...)
	out, _ := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		t.Fatalf("%v: want exit status %d, got %v\n%s", words, status, cmd.ProcessState, out)
	}
	return string(out)
}

func snapshot(t *testing.T) map[string]string {
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS("."), ".", func(path string, entry fs.DirEntry, err error) error {
		if text, err := os.ReadFile(path); err == nil {
			files[path] = string(text)
		}
		return err
	}))
	return files
}

// setUp moves to a new module that holds the scenarios, and a program that runs them.
func setUp(t *testing.T, scenarios map[string]*txtar.Archive) {
	// go test sees only what the test itself opens, and would cache a pass across changes to these.
	for _, dir := range []string{"cmd", "gen", "internal", "templates"} {
		must(t, filepath.WalkDir(filepath.Join("..", "..", dir), func(_ string, _ fs.DirEntry, err error) error { return err }))
	}
	bin := t.TempDir()
	run(t, 0, "go", "build", "-o", bin, "../../cmd/pqgen")
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	t.Chdir(t.TempDir())
	var imports, calls string
	for _, name := range slices.Sorted(maps.Keys(scenarios)) {
		files, err := txtar.FS(&txtar.Archive{Files: given(scenarios[name])})
		must(t, err)
		must(t, os.CopyFS(name, files))
		imports, calls = imports+"import \"m/"+name+"\"\n", calls+name+".Run()\n"
	}
	must(t, os.WriteFile("go.mod", []byte("module m\n\ngo 1.24\n"), 0o666))
	must(t, os.WriteFile("main.go", []byte("package main\n"+imports+"func main() {\n"+calls+"}\n"), 0o666))
}

func given(scenario *txtar.Archive) []txtar.File {
	return slices.DeleteFunc(slices.Clone(scenario.Files), func(file txtar.File) bool { return strings.HasPrefix(file.Name, expected) })
}

// outcome is a scenario's lines of the report, and the lines that have changed in its files.
func outcome(name, report string, before, after map[string]string) []txtar.File {
	var own []byte
	mine := false
	for line := range strings.Lines(report) {
		mine = strings.HasPrefix(line, name+"/") || mine && line[0] == '\t'
		if mine {
			own = append(own, line...)
		}
	}
	files := []txtar.File{{Name: expected + "report", Data: own}}
	for _, path := range slices.Sorted(maps.Keys(after)) {
		file, inside := strings.CutPrefix(path, name+"/")
		if !inside || before[path] == after[path] {
			continue
		}
		text := diff.Diff("", []byte(before[path]), "", []byte(after[path]))
		_, text, _ = bytes.Cut(text, []byte("+++ \n"))
		if before[path] == "" {
			text, _, _ = bytes.Cut([]byte(after[path]), []byte("\npackage"))
		}
		files = append(files, txtar.File{Name: expected + file, Data: text})
	}
	return files
}

func TestScenarios(t *testing.T) {
	testdata, _ := filepath.Abs("testdata")
	paths, _ := filepath.Glob(filepath.Join(testdata, "*.txtar"))
	scenarios := map[string]*txtar.Archive{}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		must(t, err)
		scenarios[strings.TrimSuffix(filepath.Base(path), ".txtar")] = archive
	}
	setUp(t, scenarios)
	before, results := snapshot(t), run(t, 0, "go", "run", ".")

	if preview := run(t, 1, "pqgen", "port", "-check", "./..."); !strings.Contains(preview, "\n+\ttaskHeapInit(&h)\n") || !maps.Equal(snapshot(t), before) {
		t.Fatalf("-check must print a diff, and change nothing:\n%s", preview)
	}
	report := run(t, 0, "pqgen", "port", "./...")
	after := snapshot(t)
	for name, scenario := range scenarios {
		got := txtar.Format(&txtar.Archive{Comment: scenario.Comment, Files: append(given(scenario), outcome(name, report, before, after)...)})
		if *update {
			must(t, os.WriteFile(filepath.Join(testdata, name+".txtar"), got, 0o666))
		} else if want := txtar.Format(scenario); !bytes.Equal(got, want) {
			t.Errorf("%s", diff.Diff(name, want, "got", got))
		}
	}

	if got := run(t, 0, "go", "run", "."); got != results {
		t.Errorf("the results were\n%s\nand are now\n%s", results, got)
	}
	run(t, 0, "go", "vet", "./...")
	run(t, 0, "go", "test", "-vet=off", "./tested")
	run(t, 0, "go", "build", "-tags=loud", "./builds")
	run(t, 0, "go", "generate", "./...")
	if again := run(t, 0, "pqgen", "port", "./..."); strings.Contains(again, " ported") || !maps.Equal(snapshot(t), after) {
		t.Errorf("go generate, or a second port, changed something:\n%s", again)
	}

	// The flags that replace a heap must generate, and count on no import of its file.
	lines := strings.Split(report, "\n")
	for i, line := range lines {
		if flags, ok := strings.CutPrefix(line, "\tto replace it outright: "); ok {
			path, _, _ := strings.Cut(lines[i-1], ":")
			bare := strings.TrimSuffix(path, filepath.Base(path)) + "step" + strconv.Itoa(i) + "_" + filepath.Base(path)
			clause := regexp.MustCompile(`(?s)^.*?\bpackage \w+\n`).FindString(after[path])
			must(t, os.WriteFile(bare, []byte(clause+"\n//go:generate pqgen "+flags+"\n"), 0o666))
		}
	}
	run(t, 0, "go", "generate", "-run=-variant=std", "./...")
	run(t, 0, "go", "build", "./...")
}
