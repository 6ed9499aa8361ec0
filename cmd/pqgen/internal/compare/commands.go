package compare

// This file spells what compare tells the user to run or to save. All of it must work from the
// working directory.

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/spec"
)

// command returns a command line of pqgen, with the user's build tags.
func (p *program) command(first string, args ...string) string {
	line := p.module.Pqgen()
	for _, word := range slices.Concat([]string{first}, gocmd.TagFlags(p.cmd.Tags), args) {
		line += " " + shellWord(word)
	}
	return line
}

// narrowerCommand returns this run's command, for just some candidates and benchmarks, and with more rounds.
func (p *program) narrowerCommand(candidates []*candidate, benchmarks []benchmark) string {
	var args, variants []string
	if p.cmd.Base != "" {
		args = append(args, "-base="+p.cmd.Base)
	}
	name := p.cmd.Name
	for _, c := range candidates {
		switch {
		case c.isWorkingTree:
			variants = append(variants, spec.NoCandidate)
		case c.queue == nil:
			variants = append(variants, spec.PortCandidate)
		default:
			variants = append(variants, c.to.Variant.Name)
		}
	}
	// If all the candidates change one queue, the other queues need not run.
	isOfAnother := func(c *candidate) bool { return c.queue != candidates[0].queue }
	if q := candidates[0].queue; q != nil && !slices.ContainsFunc(candidates, isOfAnother) {
		name = q.label
	}
	if name != "" {
		args = append(args, "-name="+name)
	}
	slices.Sort(variants)
	args = append(args, "-variants="+strings.Join(slices.Compact(variants), ","))
	args = append(args, "-bench="+patternFor(benchmarks), fmt.Sprint("-rounds=", max(4*p.cmd.Rounds, 10)))
	for _, flag := range spec.TestFlags {
		if value, given := p.cmd.TestFlags[flag]; given && flag != "bench" {
			args = append(args, "-"+flag+"="+value)
		}
	}
	return p.command("compare", append(args, p.cmd.Patterns...)...)
}

// generateCommand returns the command that writes a queue.
func (p *program) generateCommand(s *spec.Spec) string {
	if s.Directive.File == "" {
		return p.command("-spec=" + console.Relative(s.File))
	}
	dir := filepath.Dir(s.Directive.File)
	isBuilt := func(pkg *packages.Package) bool { return slices.Contains(pkg.GoFiles, s.Directive.File) }
	switch {
	case p.cmd.Tags != nil || !slices.ContainsFunc(p.variants, isBuilt):
		return "go generate " + shellWord(console.Relative(s.Directive.File)) // its package may leave it out
	case pattern(dir) == ".":
		return "go generate"
	}
	return "go generate " + shellWord(pattern(dir))
}

var plainWord = regexp.MustCompile(`^[\pL\pN_./=,:@+-]+$`)

func shellWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// explainNoBenchmark says why there is nothing to time. If the packages need a benchmark, it prints one to start from.
func (c *comparison) explainNoBenchmark() error {
	var untimed []string
	for _, b := range c.untimed {
		untimed = append(untimed, c.nameOf(b))
	}
	switch {
	case untimed != nil:
		return fmt.Errorf("compare goes by ns/op, and there is no ns/op in %s; report that too", spec.List(untimed))
	case c.allBenchmarks() != ".":
		return fmt.Errorf("there is no benchmark to compare by: -bench=%s matches none; change it", c.allBenchmarks())
	}
	c.progress.stop()
	fmt.Fprint(c.con.Out, c.starterBenchmark())
	return errors.New("there is no benchmark to compare by; start from the one above")
}

// starterBenchmark returns a file for the user to fill in, in the package of the first change.
func (c *comparison) starterBenchmark() string {
	const format = `// Save this as %s, and fill it in.

package %s

import "testing"

func %s(b *testing.B) {
	// Load an input of the size and kind that your program really meets.
	b.ResetTimer()
	for i := 0; i < b.N; i++ {
		// Call the function that uses the queue. Time the whole job, not the queue alone.
	}
}
`
	isChanged := func(pkg *packages.Package) bool {
		return slices.ContainsFunc(c.changes, func(one *candidate) bool {
			return one.files != nil && filepath.Dir(absolute(one.files[0].Path)) == pkg.Dir
		})
	}
	pkg := c.named[max(slices.IndexFunc(c.named, isChanged), 0)]
	var names []string
	var sources strings.Builder
	entries, _ := os.ReadDir(pkg.Dir)
	for _, entry := range entries {
		names = append(names, entry.Name())
		if strings.HasSuffix(entry.Name(), ".go") {
			source, _ := os.ReadFile(filepath.Join(pkg.Dir, entry.Name()))
			sources.Write(source)
		}
	}
	file := spec.Unique("job", func(name string) bool { return slices.Contains(names, name+"_bench_test.go") })
	function := spec.Unique("BenchmarkJob", func(name string) bool { return strings.Contains(sources.String(), name) })
	return fmt.Sprintf(format, console.Relative(filepath.Join(pkg.Dir, file+"_bench_test.go")), pkg.Name, function)
}
