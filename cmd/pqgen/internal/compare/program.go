package compare

// This file loads the packages that the user named.

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/gomod"
	"github.com/pqgen/pqgen/internal/replace"
	"github.com/pqgen/pqgen/internal/spec"
)

// program is the packages that the user named.
type program struct {
	cmd    *spec.Compare
	module gomod.Module // of the first package

	named    []*packages.Package // without their tests
	variants []*packages.Package // with and without
	imported []*packages.Package // the others that they use, of the user's own modules
	graph    []*packages.Package // all of those, and every other package that they need
	tests    []*testProgram
}

// testProgram is what go test builds for one package.
type testProgram struct {
	path, dir    string
	uses         map[string]bool // the folder of each package in it
	files        []string        // its _test.go files
	inputs       []string        // the files that only those embed
	runsCommands bool            // it may build and run the rest of the module
}

func load(cmd *spec.Compare) (*program, error) {
	p := &program{cmd: cmd}
	config := &packages.Config{Tests: true, BuildFlags: gocmd.TagFlags(cmd.Tags)}
	config.Mode = packages.NeedName | packages.NeedFiles | packages.NeedForTest |
		packages.NeedImports | packages.NeedDeps | packages.NeedModule | packages.NeedEmbedFiles
	graph, err := packages.Load(config, cmd.Patterns...)
	if err != nil {
		return nil, fmt.Errorf("the go command cannot load the packages: %s", spec.Condense(err.Error()))
	}
	for _, pkg := range graph {
		tested, isTestMain := strings.CutSuffix(pkg.ID, ".test")
		switch {
		case pkg.Errors != nil:
			return nil, fmt.Errorf("cannot load %s: %s", pkg.ID, spec.Condense(pkg.Errors[0].Msg))
		case isTestMain && pkg.Name == "main" && pkg.Imports["testing/internal/testdeps"] != nil:
			p.tests = append(p.tests, newTestProgram(tested, pkg))
			continue
		case pkg.ForTest == "":
			p.named = append(p.named, pkg)
		}
		p.variants = append(p.variants, pkg)
	}
	if p.named == nil {
		return nil, fmt.Errorf("%s matches no packages; run pqgen compare inside a module",
			strings.Join(cmd.Patterns, " "))
	}
	for _, test := range p.tests {
		p.findTestFiles(test)
	}
	for pkg := range packages.Postorder(graph) {
		p.graph = append(p.graph, pkg)
		if pkg.Module != nil && pkg.Module.Main && !p.isNamed(pkg.Dir) {
			p.imported = append(p.imported, pkg)
		}
	}
	p.module = gomod.Find(p.named[0].Dir)
	return p, nil
}

// newTestProgram describes a test program by its generated main package. If any package outside the
// standard library imports os/exec, the tests may run the go command.
func newTestProgram(path string, main *packages.Package) *testProgram {
	test := &testProgram{path: path, dir: main.Dir, uses: map[string]bool{}}
	for used := range packages.Postorder([]*packages.Package{main}) {
		test.uses[used.Dir] = true
		test.runsCommands = test.runsCommands || used.Module != nil && used.Imports["os/exec"] != nil
	}
	return test
}

// findTestFiles finds the files that the package has with its tests, and not without.
func (p *program) findTestFiles(test *testProgram) {
	var ofPackage []string
	for _, pkg := range p.variants {
		if pkg.Dir == test.dir && pkg.ForTest == "" {
			ofPackage = slices.Concat(pkg.GoFiles, pkg.EmbedFiles)
		} else if pkg.Dir == test.dir {
			test.files = append(test.files, pkg.GoFiles...)
			test.inputs = append(test.inputs, pkg.EmbedFiles...)
		}
	}
	isOfPackage := func(path string) bool { return slices.Contains(ofPackage, path) }
	test.files, test.inputs = slices.DeleteFunc(test.files, isOfPackage), slices.DeleteFunc(test.inputs, isOfPackage)
}

// holds reports whether a file lies in one of the program's packages.
func (t *testProgram) holds(file replace.File) bool { return t.uses[filepath.Dir(absolute(file.Path))] }

func (p *program) programOf(b benchmark) *testProgram {
	return p.tests[slices.IndexFunc(p.tests, func(test *testProgram) bool { return test.path == b.pkg })]
}

func (p *program) isNamed(dir string) bool {
	return slices.ContainsFunc(p.named, func(pkg *packages.Package) bool { return pkg.Dir == dir })
}

func importsHeap(pkg *packages.Package) bool { return pkg.Imports["container/heap"] != nil }
