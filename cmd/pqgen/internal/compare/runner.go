package compare

// This file runs a candidate's tests and benchmarks, as go test would.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/pqgen/pqgen/internal/gocmd"
)

// defaultBenchTime is short, since many short rounds say more about noise than a few long ones.
const defaultBenchTime = 200 * time.Millisecond

// runner builds and runs candidates. All that it writes is in one temporary folder.
type runner struct {
	*program
	ctx   context.Context
	setup gocmd.Setup
	dir   string

	// How long each program's tests and benchmarks take, once the code as it is has run.
	testsTook, benchmarksTook map[*testProgram]time.Duration
}

var errHangs = errors.New("hangs")

// unlimited is for what has nothing to be measured against.
const unlimited = 24 * time.Hour

// run runs a command to its end, or for a limited time, and then stops all that it started.
func (r *runner) run(limit time.Duration, dir string, env []string, words ...string) (output string, err error) {
	ctx, cancel := context.WithTimeoutCause(r.ctx, limit, errHangs)
	defer cancel()
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Dir, cmd.WaitDelay = dir, time.Second
	cmd.Env = append(cmd.Environ(), env...)
	stopWithChildren(cmd)
	out, err := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return string(out), context.Cause(ctx)
	}
	if errors.Is(err, exec.ErrWaitDelay) {
		err = nil // it passed, but left something running
	}
	return string(out), err
}

// failure is a test program that did not pass.
type failure struct {
	text   string
	failed []string // the tests or benchmarks that it names
}

func (f *failure) Error() string { return f.text }

// runTest runs one of a candidate's test programs as go test would. If its usual time is known,
// it is stopped after ten times that, and ten seconds more.
func (r *runner) runTest(
	c *candidate, test *testProgram, kind string, usual time.Duration, flags ...string,
) (string, error) {
	limit := unlimited
	if usual > 0 {
		limit = 10*time.Second + 10*usual
	}
	env := []string{"GOFLAGS=" + r.setup.Flags}
	if c.overlay != "" {
		env[0] = strings.TrimSpace(env[0] + " '-overlay=" + c.overlay + "'") // for a test that runs the go command
	}
	if r.setup.Root != "" {
		env = append(env, "PATH="+filepath.Join(r.setup.Root, "bin")+string(filepath.ListSeparator)+os.Getenv("PATH"))
	}
	words := slices.Concat([]string{c.binaries[test], "-test.paniconexit0"}, r.given("short", "skip"), flags)
	output, err := r.run(limit, test.dir, env, words...)
	if errors.Is(err, errHangs) {
		const format = "hangs in the %s of %s, or is far slower: stopped after %v"
		return "", fmt.Errorf(format, kind, test.path, limit.Round(time.Second))
	} else if err != nil {
		text := fmt.Sprintf("fails the %s of %s: %s", kind, test.path, firstComplaint(output, err))
		return "", &failure{text, failedTests(output)}
	}
	return output, nil
}

// given returns those of some test flags that the user gave, for a test program.
func (r *runner) given(names ...string) (flags []string) {
	for _, name := range names {
		if value, ok := r.cmd.TestFlags[name]; ok {
			flags = append(flags, "-test."+name+"="+value)
		}
	}
	return flags
}

// withWayOut adds what to do about a failure of the user's own.
func (r *runner) withWayOut(err error) error {
	if errors.Is(err, errCompile) {
		return fmt.Errorf("%w; mend that first", err)
	}
	skip := "-skip"
	if f, ok := errors.AsType[*failure](err); ok && f.failed != nil {
		patterns := strings.Join(append([]string{r.cmd.TestFlags["skip"]}, f.failed...), "|")
		skip = shellWord("-skip=" + strings.TrimPrefix(patterns, "|"))
	}
	return fmt.Errorf("%w; mend that, or leave it out with %s", err, skip)
}

// runTests builds all that a candidate can affect, and runs those tests.
func (r *runner) runTests(c *candidate) error {
	if err := r.buildUntested(c); err != nil {
		return err
	}
	for _, test := range r.tests {
		// A program that holds no changed file would pass just as it did.
		if !c.isWorkingTree && !test.runsCommands && !slices.ContainsFunc(c.files, test.holds) {
			continue
		}
		if err := r.build(c, test); err != nil {
			return err
		}
		started := time.Now()
		flags := append(r.given("run"), "-test.timeout="+cmp.Or(r.cmd.TestFlags["timeout"], "10m"))
		if _, err := r.runTest(c, test, "tests", r.testsTook[test], flags...); err != nil {
			return err
		}
		if c.isWorkingTree {
			r.testsTook[test] = time.Since(started)
		}
	}
	return nil
}

// warmUp runs all the benchmarks of a baseline's programs once, and notes how long that takes.
func (r *runner) warmUp(c *candidate) (all []result, err error) {
	for _, test := range r.tests {
		if c.binaries[test] == "" {
			continue
		}
		started := time.Now()
		results, err := r.runBenchmarks(c, test, r.allBenchmarks(), 0)
		if err != nil {
			return nil, err
		}
		r.benchmarksTook[test] = max(r.benchmarksTook[test], time.Since(started))
		all = append(all, withoutProcs(results)...)
	}
	return all, nil
}

func (r *runner) allBenchmarks() string { return cmp.Or(r.cmd.TestFlags["bench"], ".") }

// longestPattern keeps a command line within what every system takes.
const longestPattern = 8000

// benchmark runs some benchmarks on a candidate once, and first builds the programs that it lacks.
func (r *runner) benchmark(c *candidate, benchmarks []benchmark) (all []result, err error) {
	for _, test := range r.tests {
		own := slices.DeleteFunc(slices.Clone(benchmarks), func(b benchmark) bool { return b.pkg != test.path })
		if len(own) == 0 {
			continue
		}
		if err := r.build(c, test); err != nil {
			return nil, err
		}
		selected := patternFor(own)
		if len(selected) > longestPattern {
			selected = r.allBenchmarks()
		}
		results, err := r.runBenchmarks(c, test, selected, r.benchmarksTook[test])
		if err != nil {
			return nil, err
		}
		all = append(all, resultsFor(own, results)...)
	}
	return all, nil
}

// runBenchmarks runs the benchmarks that a pattern selects, in one new process.
func (r *runner) runBenchmarks(
	c *candidate, test *testProgram, selected string, usual time.Duration, more ...string,
) ([]result, error) {
	benchTime := cmp.Or(r.cmd.TestFlags["benchtime"], defaultBenchTime.String())
	output, err := r.runTest(c, test, "benchmarks", usual,
		append(more, "-test.run=^$", "-test.bench="+selected, "-test.benchmem", "-test.benchtime="+benchTime)...)
	return readBenchmarks(test.path, output), err
}

// patternFor returns the -bench that selects just some benchmarks.
func patternFor(benchmarks []benchmark) string {
	var patterns []string
	for _, b := range benchmarks {
		patterns = append(patterns, "^"+strings.ReplaceAll(regexp.QuoteMeta(b.name), "/", "$/^")+"$")
	}
	return strings.Join(patterns, "|")
}
