package compare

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
	"strconv"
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

	// These are known once the code as it is has run.
	testsTook, benchmarksTook map[*testProgram]time.Duration
	benchmarkCount            map[*testProgram]int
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

// runTest runs one of a candidate's test programs as go test would. It may take ten times as
// long as usual, if that is known.
func (r *runner) runTest(
	c *candidate, test *testProgram, kind string, usual time.Duration, flags ...string,
) (string, error) {
	limit := unlimited
	if usual > 0 {
		limit = 10*time.Second + 10*usual
	}
	env := []string{"GOFLAGS=" + r.setup.Flags}
	if overlay := c.overlay[test]; overlay != "" {
		env[0] = strings.TrimSpace(env[0] + " '-overlay=" + overlay + "'") // for a test that runs the go command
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
	if err == nil {
		return nil
	}
	skip := "-skip"
	if f, ok := errors.AsType[*failure](err); ok && f.failed != nil {
		patterns := strings.Join(append([]string{r.cmd.TestFlags["skip"]}, f.failed...), "|")
		skip = shellWord("-skip=" + strings.TrimPrefix(patterns, "|"))
	}
	return fmt.Errorf("%w; mend that, or leave it out with %s", err, skip)
}

// test runs a candidate's tests, and then deletes the programs that have no benchmark.
func (r *runner) test(c *candidate) error {
	if r.testsTook == nil {
		r.testsTook = map[*testProgram]time.Duration{}
	}
	for _, test := range r.tests {
		if c.binaries[test] == "" {
			continue
		}
		started := time.Now()
		flags := append(r.given("run"), "-test.timeout="+cmp.Or(r.cmd.TestFlags["timeout"], "10m"))
		if _, err := r.runTest(c, test, "tests", r.testsTook[test], flags...); err != nil {
			return err
		}
		r.testsTook[test] = cmp.Or(r.testsTook[test], time.Since(started))
		if r.benchmarkCount[test] == 0 {
			os.Remove(c.binaries[test])
			delete(c.binaries, test)
		}
	}
	return nil
}

// warmUp runs all of a baseline's benchmarks once, and notes how long that takes.
func (r *runner) warmUp(c *candidate) (all []result, err error) {
	if r.benchmarksTook == nil {
		r.benchmarksTook, r.benchmarkCount = map[*testProgram]time.Duration{}, map[*testProgram]int{}
	}
	for _, test := range r.tests {
		if c.binaries[test] == "" {
			continue
		}
		started := time.Now()
		results, err := r.runBenchmarks(c, test, r.allBenchmarks(), 1, 0)
		if err != nil {
			return nil, err
		}
		r.benchmarksTook[test] = max(r.benchmarksTook[test], time.Since(started))
		r.benchmarkCount[test] = max(r.benchmarkCount[test], len(results))
		all = append(all, results...)
	}
	return all, nil
}

// benchmarked returns the programs that have a benchmark.
func (r *runner) benchmarked() []*testProgram {
	return slices.DeleteFunc(slices.Clone(r.tests), func(test *testProgram) bool { return r.benchmarkCount[test] == 0 })
}

func (r *runner) allBenchmarks() string { return cmp.Or(r.cmd.TestFlags["bench"], ".") }

// samplesPerProcess is 1, unless a program spends most of its time on setting up.
func (r *runner) samplesPerProcess() int {
	benchTime, _ := time.ParseDuration(r.cmd.TestFlags["benchtime"])
	for test, count := range r.benchmarkCount {
		if count > 0 && r.benchmarksTook[test] > time.Second+4*time.Duration(count)*cmp.Or(benchTime, defaultBenchTime) {
			return 5
		}
	}
	return 1
}

// benchmark runs those of some benchmarks that a candidate can affect, a number of times each.
func (r *runner) benchmark(c *candidate, benchmarks []benchmark, count int) (all []result, err error) {
	for _, test := range r.tests {
		own := slices.DeleteFunc(slices.Clone(benchmarks), func(b benchmark) bool { return b.pkg != test.path })
		if c.binaries[test] == "" || len(own) == 0 {
			continue
		}
		selected := patternFor(own)
		if tooLong := 8000; len(own) == r.benchmarkCount[test] || len(selected) > tooLong {
			selected = r.allBenchmarks()
		}
		results, err := r.runBenchmarks(c, test, selected, count, time.Duration(count)*r.benchmarksTook[test])
		if err != nil {
			return nil, err
		}
		all = append(all, results...)
	}
	return all, nil
}

func (r *runner) runBenchmarks(
	c *candidate, test *testProgram, selected string, count int, usual time.Duration, more ...string,
) ([]result, error) {
	output, err := r.runTest(c, test, "benchmarks", usual, append(more,
		"-test.run=^$", "-test.bench="+selected, "-test.count="+strconv.Itoa(count), "-test.benchmem", "-test.v=test2json",
		"-test.benchtime="+cmp.Or(r.cmd.TestFlags["benchtime"], defaultBenchTime.String()))...)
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
