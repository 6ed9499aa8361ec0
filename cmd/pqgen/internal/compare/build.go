package compare

// This file compiles candidates. Each is the working tree with some files swapped by -overlay.

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"

	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/replace"
)

var errCompile = errors.New("does not compile")

// buildUntested compiles the packages that no test program would.
func (r *runner) buildUntested(c *candidate) error {
	var untested []string
	for _, pkg := range r.named {
		if !slices.ContainsFunc(r.tests, func(test *testProgram) bool { return test.path == pkg.PkgPath }) {
			untested = append(untested, pkg.PkgPath)
		}
	}
	if untested == nil {
		return nil
	}
	if err := r.prepare(c); err != nil {
		return err
	}
	_, err := r.compile("", append([]string{"build", "-o", os.DevNull}, c.overlayFlag()...), untested...)
	return err
}

// build gives a candidate one test program, unless it has that already.
func (r *runner) build(c *candidate, test *testProgram, flags ...string) error {
	if c.binaries[test] != "" {
		return nil
	}
	if err := r.prepare(c); err != nil {
		return err
	}
	_, err := r.buildFrom(c, test, "", test.dir, append(flags, c.overlayFlag()...)...)
	return err
}

// buildFrom compiles a test program from the package in some folder, and returns what the compiler said.
func (r *runner) buildFrom(c *candidate, test *testProgram, workDir, dir string, flags ...string) (string, error) {
	binary := filepath.Join(c.dir, strconv.Itoa(slices.Index(r.tests, test)), path.Base(test.path)+".test")
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	output, err := r.compile(workDir, append([]string{"test", "-c", "-vet=off", "-o", binary}, flags...), dir)
	if err == nil {
		c.binaries[test] = binary
	}
	return output, err
}

// compile runs the go command with the user's build flags, and returns what it said.
func (r *runner) compile(workDir string, command []string, packages ...string) (string, error) {
	env := []string{"GOFLAGS=" + r.setup.BuildFlags(), "GOTMPDIR=" + r.dir}
	words := slices.Concat([]string{"go"}, command, gocmd.TagFlags(r.cmd.Tags), packages)
	output, err := r.run(unlimited, workDir, env, words...)
	if err != nil {
		return output, fmt.Errorf("%w: %s", errCompile, firstComplaint(output, err))
	}
	return output, nil
}

// prepare makes a candidate's folder, and there a file for -overlay, unless there is nothing to replace.
func (r *runner) prepare(c *candidate) (err error) {
	if c.dir != "" {
		return nil
	}
	c.binaries = map[*testProgram]string{}
	c.dir, err = os.MkdirTemp(r.dir, "")
	if err == nil && len(c.files) > 0 {
		c.overlay, err = writeOverlay(c.dir, c.files)
	}
	if err != nil {
		return fmt.Errorf("cannot be built: %w", err)
	}
	return nil
}

func (c *candidate) overlayFlag() []string {
	if c.overlay == "" {
		return nil
	}
	return []string{"-overlay=" + c.overlay}
}

// writeOverlay writes the files into a folder, with the list that -overlay reads. It returns that
// list's path.
func writeOverlay(dir string, files []replace.File) (string, error) {
	replacements := map[string]string{}
	for i, file := range files {
		path := "" // which deletes it
		if file.Source != nil {
			path = filepath.Join(dir, strconv.Itoa(i)+"-"+filepath.Base(file.Path))
			if err := os.WriteFile(path, file.Source, 0o666); err != nil {
				return "", err
			}
		}
		replacements[absolute(file.Path)] = path
	}
	text, _ := json.Marshal(struct{ Replace map[string]string }{replacements})
	path := filepath.Join(dir, "overlay.json")
	return path, os.WriteFile(path, text, 0o666)
}

// release deletes what was built for a candidate. It is built again if it must run again.
func (r *runner) release(c *candidate) {
	if c.isWorkingTree {
		return // it may yet be a baseline
	}
	os.RemoveAll(c.dir)
	c.dir, c.binaries = "", nil
}

func absolute(path string) string {
	path, _ = filepath.Abs(path)
	return path
}
