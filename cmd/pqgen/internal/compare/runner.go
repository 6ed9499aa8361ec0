package compare

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/replace"
)

// benchTime is short, since many short rounds say more about noise than a few long ones.
const benchTime = "200ms"

// runner builds and runs candidates. All that it writes is in one temporary folder.
type runner struct {
	*program
	ctx   context.Context
	setup gocmd.Setup
	dir   string
	took  map[string]time.Duration // by the baseline, for each kind of run of each package
}

var errHangs = errors.New("hangs")

// run runs a command to its end, or for a limited time, and then stops all that it started.
func (r *runner) run(limit time.Duration, dir, goFlags string, words ...string) (output string, err error) {
	ctx, cancel := context.WithTimeoutCause(r.ctx, limit, errHangs)
	defer cancel()
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Dir, cmd.WaitDelay = dir, time.Second
	cmd.Env = append(cmd.Environ(), "GOFLAGS="+goFlags, "GOTMPDIR="+r.dir, "TMPDIR="+r.dir)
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

// unlimited is for what has nothing to be measured against.
const unlimited = 24 * time.Hour

// build compiles the packages with a candidate's files, and the test programs that those are in.
func (r *runner) build(c *candidate) error {
	dir, err := os.MkdirTemp(r.dir, "")
	if err != nil {
		return err
	}
	overlay, err := writeOverlay(dir, c.files)
	if err != nil {
		return fmt.Errorf("cannot be built: %w", err)
	}
	compile := func(command []string, paths ...string) error {
		words := slices.Concat(command, []string{"-overlay=" + overlay}, gocmd.TagFlags(r.cmd.Tags), paths)
		if output, err := r.run(unlimited, "", r.setup.BuildFlags(), words...); err != nil {
			return fmt.Errorf("does not compile: %s", firstComplaint(output, err))
		}
		return nil
	}

	var paths []string
	for _, pkg := range r.plain {
		isTested := slices.ContainsFunc(r.tests, func(test testProgram) bool { return test.path == pkg.PkgPath })
		if !isTested {
			paths = append(paths, pkg.PkgPath)
		}
	}
	if paths != nil {
		if err := compile([]string{"go", "build", "-o", os.DevNull}, paths...); err != nil {
			return err
		}
	}
	c.binaries = map[string]string{}
	for i, test := range r.tests {
		isInTest := func(file replace.File) bool { return test.uses[filepath.Dir(absolute(file.Path))] }
		if c.files != nil && !slices.ContainsFunc(c.files, isInTest) {
			continue
		}
		binary := filepath.Join(dir, strconv.Itoa(i)+".test.exe")
		if err := compile([]string{"go", "test", "-c", "-vet=off", "-o", binary}, test.path); err != nil {
			return err
		}
		c.binaries[test.path] = binary
	}
	return nil
}

// writeOverlay returns the path of a file for the go command's -overlay.
func writeOverlay(dir string, files []replace.File) (string, error) {
	replacements := map[string]string{}
	for i, file := range files {
		path := filepath.Join(dir, strconv.Itoa(i)+".go")
		replacements[absolute(file.Path)] = path
		if err := os.WriteFile(path, file.Source, 0o666); err != nil {
			return "", err
		}
	}
	text, _ := json.Marshal(struct{ Replace map[string]string }{replacements})
	path := filepath.Join(dir, "overlay.json")
	return path, os.WriteFile(path, text, 0o666)
}

func absolute(path string) string {
	path, _ = filepath.Abs(path)
	return path
}

// runEach runs each of a candidate's test programs with some flags. The baseline runs first,
// and sets how long the others may take.
func (r *runner) runEach(c *candidate, kind string, flags []string, read func(test testProgram, output string)) error {
	if r.took == nil {
		r.took = map[string]time.Duration{}
	}
	for _, test := range r.tests {
		if c.binaries[test.path] == "" {
			continue
		}
		limit := unlimited
		if c.files != nil {
			limit = 10*time.Second + 10*r.took[kind+test.path]
		}
		started := time.Now()
		words := append([]string{c.binaries[test.path], "-test.paniconexit0"}, flags...)
		output, err := r.run(limit, test.dir, r.setup.Flags, words...)
		if errors.Is(err, errHangs) {
			return fmt.Errorf("hangs in the %s of %s, or is far slower: stopped after %v",
				kind, test.path, limit.Round(time.Second))
		} else if err != nil {
			return fmt.Errorf("fails the %s of %s: %s", kind, test.path, firstComplaint(output, err))
		}
		if c.files == nil {
			r.took[kind+test.path] = time.Since(started)
		}
		read(test, output)
	}
	return nil
}

func (r *runner) test(c *candidate) error {
	var flags []string
	if c.files == nil {
		flags = []string{"-test.timeout=10m"} // as go test has it
	}
	return r.runEach(c, "tests", flags, func(testProgram, string) {})
}

// benchmark adds one round to a candidate's samples.
func (r *runner) benchmark(c *candidate) error {
	flags := []string{"-test.run=^$", "-test.bench=" + r.cmd.Bench, "-test.benchtime=" + benchTime, "-test.benchmem"}
	return r.runEach(c, "benchmarks", flags, func(test testProgram, output string) {
		for _, result := range readBenchmarks(output) {
			name := result.Name
			if len(r.tests) > 1 {
				name = test.path + "." + name
			}
			c.record(name, sample{time: result.NsPerOp, allocs: result.AllocsPerOp})
		}
	})
}
