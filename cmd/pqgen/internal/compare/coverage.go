package compare

// This file finds out which benchmarks a change can affect, from the coverage of the working tree.

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/tools/cover"
	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/decls"
	"github.com/pqgen/pqgen/internal/replace"
)

// coverage is what is known so far of the code that each benchmark runs.
type coverage struct {
	build   candidate                     // the working tree, built for coverage
	ran     map[benchmark]map[string]bool // the files, by import path and name; nil if it could not be told
	spent   map[*testProgram]time.Duration
	answers map[question]bool
}

// question asks whether a benchmark reaches what a candidate changes.
type question struct {
	*candidate
	benchmark
}

// reaches reports whether a benchmark may run the code that a candidate changes. In doubt, it may.
func (c *comparison) reaches(one *candidate, b benchmark) bool {
	answer, known := c.coverage.answers[question{one, b}]
	if !known {
		answer = c.findReach(one, b)
		c.coverage.answers[question{one, b}] = answer
	}
	return answer
}

// findReach works out the answer that reaches remembers.
func (c *comparison) findReach(one *candidate, b benchmark) bool {
	test, changed := c.programOf(b), one.files
	if one.isWorkingTree {
		changed = c.revision.files
		if c.revision.differsBeyondStatements {
			return true
		}
	}
	changed = slices.DeleteFunc(slices.Clone(changed), func(file replace.File) bool { return !test.holds(file) })
	if test.runsCommands || slices.ContainsFunc(changed, isTestFile) {
		return true // coverage sees neither another process nor a test file
	}
	return slices.ContainsFunc(changed, func(file replace.File) bool {
		ran := c.filesRunBy(b)
		return ran == nil || ran[c.profileName(file)]
	})
}

// profileName returns the name that a coverage profile has for a file of one of the packages.
func (p *program) profileName(file replace.File) string {
	isHome := func(pkg *packages.Package) bool {
		return pkg.Dir == filepath.Dir(absolute(file.Path)) && pkg.ForTest == ""
	}
	if i := slices.IndexFunc(p.graph, isHome); i >= 0 {
		return path.Join(p.graph[i].PkgPath, filepath.Base(file.Path))
	}
	return ""
}

// filesRunBy runs a benchmark by itself, and returns the files in which it ran a statement.
func (c *comparison) filesRunBy(b benchmark) map[string]bool {
	if ran, known := c.coverage.ran[b]; known {
		return ran
	}
	c.coverage.ran[b] = nil

	// A program that is slow to start, and has many benchmarks, would cost more to ask than to time.
	test, covered := c.programOf(b), &c.coverage.build
	costOfTiming := leastRounds * time.Duration(len(c.changes)+1) * c.benchmarksTook[test]
	if c.coverage.spent[test] > costOfTiming+time.Second {
		return nil
	}
	c.progress.show("finding the code that " + b.name + " runs")
	if c.build(covered, test, "-coverpkg="+strings.Join(c.changedPackages(test), ",")) != nil {
		return nil
	}
	report, started := filepath.Join(covered.dir, "cover.out"), time.Now()
	_, err := c.runBenchmarks(covered, test, patternFor([]benchmark{b}), c.benchmarksTook[test], "-test.coverprofile="+report)
	c.coverage.spent[test] += time.Since(started)
	profiles, parseErr := cover.ParseProfiles(report)
	os.Remove(report)
	if err != nil || parseErr != nil {
		return nil
	}

	ran := map[string]bool{"": true} // a file whose package is not known counts as run
	wasRun := func(block cover.ProfileBlock) bool { return block.Count > 0 }
	for _, profile := range profiles {
		ran[profile.FileName] = slices.ContainsFunc(profile.Blocks, wasRun)
	}
	c.coverage.ran[b] = ran
	return ran
}

// changedPackages returns the import paths of those of a program's packages that some candidate changes.
func (c *comparison) changedPackages(test *testProgram) (paths []string) {
	var files []replace.File
	if c.revision != nil {
		files = slices.Clone(c.revision.files)
	}
	for _, one := range c.changes {
		files = append(files, one.files...)
	}
	for _, file := range files {
		if name := c.profileName(file); name != "" && test.holds(file) {
			paths = append(paths, path.Dir(name))
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// differBeyondStatements reports whether some files of a revision differ from the working tree's
// in a way that coverage cannot see: in a type, a constant, a variable or a file that is not Go.
// A type or a constant that only one side has is harmless, as the code that uses it differs too.
func differBeyondStatements(files []replace.File) bool {
	then, now := map[string]string{}, map[string]string{}
	for _, file := range files {
		if filepath.Ext(file.Path) != ".go" {
			return true
		}
		current, _ := os.ReadFile(file.Path)
		noteDeclarations(then, file.Path, file.Source)
		noteDeclarations(now, file.Path, current)
	}
	for name, text := range then {
		if other, both := now[name]; both && other != text {
			return true
		}
	}
	return then[startUp] != now[startUp]
}

// startUp is the name under which noteDeclarations gathers all that runs before main.
const startUp = "init"

// noteDeclarations adds the text of each of a file's types and constants, by folder and name.
func noteDeclarations(texts map[string]string, path string, source []byte) {
	if source == nil {
		return
	}
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, path, source, parser.SkipObjectResolution)
	for _, decl := range file.Decls {
		text := string(source[decl.Pos()-file.FileStart : decl.End()-file.FileStart])
		general, isGeneral := decl.(*ast.GenDecl)
		for _, name := range decls.Names(decl) {
			if name == startUp || isGeneral && general.Tok == token.VAR {
				texts[startUp] += text
			} else if isGeneral {
				texts[filepath.Join(filepath.Dir(path), name)] += text
			}
		}
	}
}
