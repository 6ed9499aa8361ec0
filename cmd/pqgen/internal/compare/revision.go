package compare

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pqgen/pqgen/internal/replace"
	"github.com/pqgen/pqgen/internal/spec"
)

// revision is a git revision, as the difference from the working tree.
type revision struct {
	name  string
	files []replace.File // with a nil Source for one that it lacks

	// The packages whose benchmarks are the working tree's on both sides, and those that have their own.
	shared, own []string
}

// git runs one of the commands of git that only read.
func git(dir, input string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command("git", append([]string{"--no-optional-locks"}, args...)...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, strings.NewReader(input), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", errors.New(spec.Condense(cmp.Or(stderr.String(), err.Error())))
	}
	return string(out), nil
}

// readRevision finds how the repository around a module differs at a revision.
func readRevision(name, module string) (*revision, error) {
	up, err := git(module, "", "rev-parse", "--show-cdup")
	if err != nil {
		return nil, fmt.Errorf("-base needs a git repository, and git says: %w", err)
	}
	top := filepath.Join(module, strings.TrimSpace(up))
	id, err := git(top, "", "rev-parse", "--verify", "--end-of-options", name)
	if err == nil {
		id, err = git(top, "", "rev-parse", "--verify", strings.TrimSpace(id)+"^{commit}")
	}
	if id = strings.TrimSpace(id); err != nil {
		return nil, fmt.Errorf("-base=%s is an unknown revision; give a commit, branch or tag, such as HEAD",
			spec.Brief(name))
	}
	if _, err := git(module, "", "cat-file", "-e", id+":./go.mod"); err != nil {
		return nil, fmt.Errorf("this module has no go.mod at %s; give a later revision", name)
	}

	changed, err := git(top, "", "diff-index", "-z", "--name-only", "--ignore-submodules", id, "--")
	untracked, untrackedErr := git(top, "", "ls-files", "-z", "--others", "--exclude-standard")
	if err := cmp.Or(err, untrackedErr); err != nil {
		return nil, fmt.Errorf("git cannot list what has changed since %s: %w", name, err)
	}
	paths := slices.Compact(slices.Sorted(strings.SplitSeq(changed+untracked, "\x00")))
	paths = slices.DeleteFunc(paths, func(path string) bool {
		info, err := os.Lstat(filepath.Join(top, path))
		return path == "" || strings.Contains(path, "\n") || err == nil && !info.Mode().IsRegular()
	})
	files, err := readBlobs(top, id, paths)
	if err != nil {
		return nil, fmt.Errorf("git cannot read %s: %w", name, err)
	}
	return &revision{name: name, files: slices.DeleteFunc(files, isOnDisk)}, nil
}

// readBlobs returns some files as they were in a commit.
func readBlobs(top, commit string, paths []string) (files []replace.File, err error) {
	var request strings.Builder
	for _, path := range paths {
		fmt.Fprintf(&request, "%s:%s\n", commit, path)
	}
	out, err := git(top, request.String(), "cat-file", "--batch=%(objecttype) %(objectsize)", "--follow-symlinks")
	answers := bufio.NewReader(strings.NewReader(out))
	for i := 0; err == nil && i < len(paths); i++ {
		file := replace.File{Path: filepath.Join(top, paths[i])}
		header, _ := answers.ReadString('\n')
		kind, sizeText, _ := strings.Cut(strings.TrimSpace(header), " ")
		if size, sizeErr := strconv.Atoi(sizeText); sizeErr == nil { // or it is missing
			content := make([]byte, size+1) // a line end follows
			if _, err = io.ReadFull(answers, content); kind == "blob" {
				file.Source = content[:size]
			}
		}
		files = append(files, file)
	}
	return files, err
}

// isOnDisk reports whether the working tree has a file just so. Git lists some that were only touched.
func isOnDisk(file replace.File) bool {
	if file.Source == nil {
		_, err := os.Stat(file.Path)
		return err != nil
	}
	now, err := os.ReadFile(file.Path)
	return err == nil && bytes.Equal(now, file.Source)
}

func isTestFile(file replace.File) bool { return strings.HasSuffix(file.Path, "_test.go") }

// prepareRevision builds the revision as the baseline. It gets the working tree's tests in each
// package where those compile, and otherwise keeps its own.
func (c *comparison) prepareRevision() error {
	rev := c.revision
	c.progress.show("building " + rev.name)
	base := &candidate{label: rev.name, files: rev.files}
	c.race.baseline = base
	withOurTests := slices.DeleteFunc(slices.Clone(rev.files), func(file replace.File) bool {
		inModule := filepath.ToSlash(strings.TrimPrefix(file.Path, c.module.Root))
		return isTestFile(file) || strings.Contains(inModule, "/testdata/")
	})
	isCode := func(file replace.File) bool { return filepath.Ext(file.Path) == ".go" }

	// If only tests differ, the change is in them.
	tryOurTests := slices.ContainsFunc(withOurTests, isCode) || len(withOurTests) == len(rev.files)
	for _, test := range c.benchmarked() {
		if tryOurTests && c.buildTest(base, test, withOurTests) == nil {
			rev.shared = append(rev.shared, test.path)
			continue
		}
		if !rev.hasTestsIn(test.dir) {
			continue
		}
		if err := c.buildTest(base, test, rev.files); err != nil {
			return rev.explainBuild(err)
		}
		rev.own = append(rev.own, test.path)
	}

	results, err := c.warmUp(base)
	if err != nil {
		return fmt.Errorf("the code at %s %w", rev.name, c.withWayOut(err))
	}
	c.race.benchmarks = slices.DeleteFunc(c.race.benchmarks, func(b benchmark) bool {
		return !slices.ContainsFunc(results, func(r result) bool { return r.benchmark == b && r.time > 0 })
	})
	if len(c.race.benchmarks) == 0 {
		return fmt.Errorf("the working tree's benchmarks do not compile at %s, and it has none of the same name; "+
			"write one that uses only what both sides have", rev.name)
	}
	return nil
}

func (r *revision) hasTestsIn(dir string) bool {
	entries, _ := os.ReadDir(dir)
	exists := map[string]bool{}
	for _, entry := range entries {
		exists[filepath.Join(dir, entry.Name())] = true
	}
	for _, file := range r.files {
		exists[file.Path] = file.Source != nil
	}
	for path, does := range exists {
		if does && filepath.Dir(path) == dir && strings.HasSuffix(path, "_test.go") {
			return true
		}
	}
	return false
}

func (r *revision) explainBuild(err error) error {
	listsModules := func(file replace.File) bool {
		return slices.Contains([]string{"go.mod", "go.sum", "go.work"}, filepath.Base(file.Path))
	}
	if i := slices.IndexFunc(r.files, listsModules); i >= 0 {
		return fmt.Errorf("%s differs at %s, and the code there %w; give a revision that builds here",
			filepath.Base(r.files[i].Path), r.name, err)
	}
	return fmt.Errorf("the code at %s %w; give a revision that builds", r.name, err)
}
