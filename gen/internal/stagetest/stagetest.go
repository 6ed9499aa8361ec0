// Package stagetest sets up small modules for the tests of each stage.
package stagetest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/spec"
)

// Module moves to a new module m. The archive's comment is the body of m.go.
func Module(t *testing.T, archive string) {
	t.Chdir(t.TempDir())
	parsed := txtar.Parse([]byte(archive))
	files := []txtar.File{
		{Name: "go.mod", Data: []byte("module m\n\ngo 1.24\n")},
		{Name: "m.go", Data: append([]byte("package m\n"), parsed.Comment...)},
	}
	for _, file := range append(files, parsed.Files...) {
		Must(t, os.MkdirAll(filepath.Dir(file.Name), 0o777))
		Must(t, os.WriteFile(file.Name, file.Data, 0o666))
	}
}

// Specs parses command lines, whose values hold no spaces. A queue without a name
// is Q and its number.
func Specs(t *testing.T, lines ...string) (specs []*spec.Spec) {
	for i, line := range lines {
		if !strings.Contains(line, "-name=") {
			line += fmt.Sprint(" -name=Q", i)
		}
		cmd, err := spec.ParseArgs(strings.Fields(line), spec.Directive{})
		Must(t, err)
		specs = append(specs, cmd.Queues...)
	}
	return specs
}

// Site loads the one package that some command lines write to.
func Site(t *testing.T, lines ...string) *site.Site {
	targets, err := site.Find(Specs(t, lines...), nil)
	Must(t, err)
	st, err := site.Load(targets[0], nil)
	Must(t, err)
	return st
}

// Must ends the test if there is an error.
func Must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Says checks that a message holds want, or that both are empty.
func Says(t *testing.T, what string, got error, want string) {
	t.Helper()
	if (got == nil) != (want == "") || got != nil && !strings.Contains(got.Error(), want) {
		t.Errorf("%s: got %v, want %q", what, got, want)
	}
}
