package compare

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/cover"

	"github.com/pqgen/pqgen/internal/replace"
)

// avoids reports whether a benchmark is sure to run no code in the files in which a candidate
// differs from the baseline. It asks the working tree, built for coverage. A difference there
// comes from where the linker put things.
func (c *comparison) avoids(one *candidate, b benchmark) bool {
	test := c.tests[slices.IndexFunc(c.tests, func(test *testProgram) bool { return test.path == b.pkg })]
	changed := slices.Concat(one.files, c.race.baseline.files)
	var dirs, names []string
	for _, file := range slices.DeleteFunc(changed, func(file replace.File) bool { return !test.compiles(file) }) {
		if isTestFile(file) || filepath.Ext(file.Path) != ".go" {
			return false // coverage does not see it
		}
		dirs, names = append(dirs, pattern(filepath.Dir(absolute(file.Path)))), append(names, filepath.Base(file.Path))
	}
	if dirs == nil || test.runsCommands {
		return !test.runsCommands
	}

	c.progress.show("checking whether " + b.name + " runs the changed code")
	covered := &candidate{}
	defer c.release(covered)
	if c.buildTest(covered, test, nil, "-coverpkg="+strings.Join(dirs, ",")) != nil {
		return false
	}
	report := filepath.Join(covered.dir, "cover.out")
	_, err := c.runBenchmarks(covered, test, patternFor([]benchmark{b}), 1, 0, "-test.coverprofile="+report)
	profiles, parseErr := cover.ParseProfiles(report)
	hasRun := func(block cover.ProfileBlock) bool { return block.Count > 0 }
	return err == nil && parseErr == nil && !slices.ContainsFunc(profiles, func(p *cover.Profile) bool {
		return slices.Contains(names, path.Base(p.FileName)) && slices.ContainsFunc(p.Blocks, hasRun)
	})
}

// compiles reports whether a changed file may be a part of the program.
func (t *testProgram) compiles(file replace.File) bool {
	_, err := os.Stat(filepath.Dir(file.Path))
	isSource := slices.Contains([]string{".go", ".s", ".c", ".h", ".mod"}, filepath.Ext(file.Path))
	return isSource && (err != nil || filepath.Ext(file.Path) == ".mod" || t.uses[filepath.Dir(absolute(file.Path))])
}
