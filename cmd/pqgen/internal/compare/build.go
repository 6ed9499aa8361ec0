package compare

import (
	"encoding/json"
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

// build compiles the packages with a candidate's files, and the test programs that can see those.
func (r *runner) build(c *candidate) error {
	var untested []string
	for _, pkg := range r.named {
		if !slices.ContainsFunc(r.tests, func(test *testProgram) bool { return test.path == pkg.PkgPath }) {
			untested = append(untested, pkg.PkgPath)
		}
	}
	if untested != nil {
		_, overlay, err := r.prepare(c, c.files)
		if err == nil {
			err = r.compile(overlay, []string{"build", "-o", os.DevNull}, untested...)
		}
		if err != nil {
			return err
		}
	}
	for _, test := range r.tests {
		isInTest := func(file replace.File) bool { return test.uses[filepath.Dir(absolute(file.Path))] }
		if c.files == nil || test.runsCommands || slices.ContainsFunc(c.files, isInTest) {
			if err := r.buildTest(c, test, c.files); err != nil {
				return err
			}
		}
	}
	return nil
}

// buildTest gives a candidate one test program, with some files in place of the working tree's.
func (r *runner) buildTest(c *candidate, test *testProgram, files []replace.File, flags ...string) error {
	dir, overlay, err := r.prepare(c, files)
	if err != nil {
		return err
	}
	binary := filepath.Join(dir, path.Base(test.path)+".test")
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	if err := r.compile(overlay, append([]string{"test", "-c", "-vet=off", "-o", binary}, flags...), test.dir); err != nil {
		return err
	}
	c.binaries[test], c.overlay[test] = binary, overlay
	return nil
}

func (r *runner) compile(overlay string, command []string, packages ...string) error {
	if overlay != "" {
		command = append(command, "-overlay="+overlay)
	}
	env := []string{"GOFLAGS=" + r.setup.BuildFlags(), "GOTMPDIR=" + r.dir}
	words := slices.Concat([]string{"go"}, command, gocmd.TagFlags(r.cmd.Tags), packages)
	if output, err := r.run(unlimited, "", env, words...); err != nil {
		return fmt.Errorf("does not compile: %s", firstComplaint(output, err))
	}
	return nil
}

// prepare makes a folder for one of a candidate's builds, and there a file for -overlay, unless
// there is nothing to replace.
func (r *runner) prepare(c *candidate, files []replace.File) (dir, overlay string, err error) {
	if c.dir == "" {
		c.binaries, c.overlay = map[*testProgram]string{}, map[*testProgram]string{}
		c.dir, err = os.MkdirTemp(r.dir, "")
	}
	if err == nil {
		dir, err = os.MkdirTemp(c.dir, "")
	}
	if err == nil && len(files) > 0 {
		overlay, err = writeOverlay(dir, files)
	}
	if err != nil {
		return "", "", fmt.Errorf("cannot be built: %w", err)
	}
	return dir, overlay, nil
}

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

// release deletes what was built for a candidate that is done with.
func (r *runner) release(c *candidate) {
	os.RemoveAll(c.dir)
	c.dir, c.binaries = "", nil
}

func absolute(path string) string {
	path, _ = filepath.Abs(path)
	return path
}
