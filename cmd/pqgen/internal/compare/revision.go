package compare

// This file makes the code of -base: a temporary copy of the revision. An overlay would be
// cheaper, but the go command reads some files past it, such as vendor/modules.txt.

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/replace"
	"github.com/pqgen/pqgen/internal/spec"
)

// revision is the baseline of -base. Its files are the code in which it differs from the working tree.
type revision struct {
	candidate
	*repository
	copy *os.Root // which no write can leave, not even by a symbolic link in the revision

	differsBeyondStatements bool
	remarks                 []string // what the reader must know of how it was put together
}

// inCopy returns the path within the copy of a path in the working tree, or "" if it lies outside the repository.
func (r *revision) inCopy(path string) string {
	within, err := filepath.Rel(r.top, filepath.Join(realPath(filepath.Dir(path)), filepath.Base(path)))
	if err != nil || !filepath.IsLocal(within) {
		return ""
	}
	return within
}

// copyOf returns where the copy has a folder of the working tree.
func (r *revision) copyOf(dir string) string {
	return filepath.Join(r.copy.Name(), r.inCopy(realPath(dir)))
}

// put gives the copy its own version of a file, or none if source is nil.
func (r *revision) put(path string, source []byte) error {
	name := r.inCopy(path)
	r.copy.Remove(name)
	if source == nil {
		return nil
	}
	return cmp.Or(r.copy.MkdirAll(filepath.Dir(name), 0o777), r.copy.WriteFile(name, source, 0o666))
}

// read returns the copy's version of a file, or nil.
func (r *revision) read(path string) []byte {
	source, _ := os.ReadFile(filepath.Join(r.copy.Name(), r.inCopy(path)))
	return source
}

func (r *revision) remark(format string, paths []string) {
	var names []string
	for _, path := range paths {
		names = append(names, console.Relative(path))
	}
	if names != nil {
		r.remarks = append(r.remarks, fmt.Sprintf(format, spec.List(names), r.label))
	}
}

// copyRevision writes the copy, with all that it takes to build, and finds how it differs.
func (c *comparison) copyRevision() error {
	rev := c.revision
	c.progress.show("copying " + rev.label)
	dir, err := mirrorSurroundings(rev.top, filepath.Join(c.dir, "base"))
	if err == nil {
		err = rev.checkOut(dir, filepath.Join(c.dir, "index"))
	}
	if err == nil {
		rev.copy, err = os.OpenRoot(dir)
	}
	if err != nil {
		return fmt.Errorf("cannot make a copy of %s: %w", rev.label, err)
	}

	// A file may differ if git says that it has changed, does not track it, or ignores it.
	changed, changedErr := rev.list("diff-index", "--name-only", "--ignore-submodules", rev.commit, "--")
	untracked, untrackedErr := rev.list("ls-files", "--others", "--exclude-standard")
	tracked, trackedErr := rev.list("ls-files")
	if err := cmp.Or(changedErr, untrackedErr, trackedErr); err != nil {
		return fmt.Errorf("git cannot list what has changed since %s: %w", rev.label, err)
	}
	generated, err := c.supplyIgnoredFiles(slices.Concat(tracked, untracked))
	if err != nil {
		return err
	}
	return c.noteDifferences(slices.Concat(changed, untracked, generated))
}

// mirrorSurroundings makes an empty folder under root, with the path of top, and links to all that
// lies around top. A go.work above the repository, or a replace that leads out of it, then still works.
func mirrorSurroundings(top, root string) (string, error) {
	mirror := func(path string) string { return filepath.Join(root, path[len(filepath.VolumeName(path)):]) }
	if err := os.MkdirAll(mirror(top), 0o777); err != nil {
		return "", err
	}
	for dir := top; dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			path := filepath.Join(dir, entry.Name())
			os.Symlink(path, mirror(path)) // which fails for the folder on the way to top, as it should
		}
	}
	return mirror(top), nil
}

// supplyIgnoredFiles adds what the build needs, and git does not keep. A queue is generated from
// the revision's own directive, and anything else is the working tree's. It returns the paths of
// the working tree's queues that git does not keep.
func (c *comparison) supplyIgnoredFiles(kept []string) (queues []string, err error) {
	rev, isSettled := c.revision, map[string]bool{"": true}
	for _, path := range kept {
		isSettled[rev.inCopy(path)] = true
	}
	var borrowed []string
	for _, path := range c.buildInputs() {
		if isSettled[rev.inCopy(path)] {
			continue
		}
		isSettled[rev.inCopy(path)] = true
		switch source, _ := os.ReadFile(path); {
		case isGenerated(source):
			queues = append(queues, path)
		case source != nil && rev.read(path) == nil:
			borrowed = append(borrowed, path)
			err = cmp.Or(err, rev.put(path, source))
		}
	}
	rev.remark("Git does not keep %s, so %s gets the working tree's.", borrowed)

	// Generate each queue that a directive in the copy names, and that the copy lacks.
	var roots, written []string
	for _, root := range c.roots() {
		roots = append(roots, rev.copyOf(root))
	}
	for _, s := range specsUnder(roots) {
		name, _ := filepath.Rel(rev.copy.Name(), s.Output)
		if _, missing := os.Stat(s.Output); missing == nil || !filepath.IsLocal(name) {
			continue
		}
		files, _ := c.generate(s) // if it is needed and cannot be had, the build will say so
		if i := slices.IndexFunc(files, func(file replace.File) bool { return file.Path == s.Output }); i >= 0 {
			written = append(written, c.asUserSees(filepath.Join(rev.top, name)))
			err = cmp.Or(err, rev.put(filepath.Join(rev.top, name), files[i].Source))
		}
	}
	rev.remark("%s is not in %s, so it was generated from the directive there.", written)
	return append(queues, written...), err
}

// buildInputs returns the files that the working tree's build reads.
func (p *program) buildInputs() (paths []string) {
	for _, pkg := range p.graph {
		if pkg.Module == nil {
			continue // it is a standard package
		}
		paths = slices.Concat(paths, pkg.GoFiles, pkg.OtherFiles, pkg.EmbedFiles)
		for _, name := range []string{"go.mod", "go.sum", "../go.work", "go.work", "vendor/modules.txt"} {
			if pkg.Module.Dir != "" {
				paths = append(paths, filepath.Join(pkg.Module.Dir, name))
			}
		}
	}
	return paths
}

// asUserSees returns a path as the go command has it, in a module that was entered through a link.
func (p *program) asUserSees(path string) string {
	if within, err := filepath.Rel(realPath(p.module.Root), path); err == nil && filepath.IsLocal(within) {
		return filepath.Join(p.module.Root, within)
	}
	return path
}

// noteDifferences goes through the files that may differ. The benchmarks' inputs become the
// working tree's, as the test files will. The others that the build may read are the revision's code.
func (c *comparison) noteDifferences(paths []string) (err error) {
	rev := c.revision
	for i := range paths {
		paths[i] = c.asUserSees(paths[i])
	}
	slices.Sort(paths)
	var embedded []string
	for _, path := range slices.Compact(paths) {
		then := replace.File{Path: path, Source: rev.read(path)}
		now, _ := os.ReadFile(path)
		switch {
		case bytes.Equal(then.Source, now): // git lists some that were only touched
		case c.isInput(path):
			err = cmp.Or(err, rev.put(path, now))
		case isTestFile(then) && !isQueueFile(then.Source, now):
		case c.isEmbedded(path):
			embedded = append(embedded, path)
			fallthrough
		case slices.Contains(codeExtensions, filepath.Ext(path)):
			rev.files = append(rev.files, then)
		}
	}
	rev.remark("The code itself embeds %s, so %s keeps its own.", embedded)
	rev.differsBeyondStatements = differBeyondStatements(rev.files)
	return err
}

var codeExtensions = []string{".go", ".mod", ".work", ".pgo", ".s", ".c", ".h", ".cc", ".cpp", ".syso"}

// isInput reports whether a file is test data, or is or was embedded by a test.
func (p *program) isInput(path string) bool {
	within, _ := filepath.Rel(p.module.Root, path)
	if slices.Contains(strings.Split(filepath.ToSlash(within), "/"), "testdata") {
		return true
	}
	_, gone := os.Stat(path)
	return slices.ContainsFunc(p.tests, func(test *testProgram) bool {
		return slices.ContainsFunc(test.inputs, func(input string) bool {
			// A pattern that takes the input may have taken a file like it, which has since been deleted.
			isLike := filepath.Dir(input) == filepath.Dir(path) && filepath.Ext(input) == filepath.Ext(path)
			return input == path || gone != nil && isLike
		})
	})
}

func (p *program) isEmbedded(path string) bool {
	return slices.ContainsFunc(p.graph, func(pkg *packages.Package) bool { return slices.Contains(pkg.EmbedFiles, path) })
}

func isTestFile(file replace.File) bool { return strings.HasSuffix(file.Path, "_test.go") }

func isGenerated(source []byte) bool {
	return bytes.HasPrefix(source, []byte(spec.HeaderPrefix)) || bytes.Contains(source, []byte("\n"+spec.HeaderPrefix))
}

// explainBuild adds to a fault of the revision's own code what may have caused it.
func (r *revision) explainBuild(err error) error {
	for _, file := range r.files {
		name := filepath.Base(file.Path)
		now, _ := os.ReadFile(file.Path)
		isNewQueue := file.Source == nil && isGenerated(now)
		if isNewQueue && strings.Contains(err.Error(), "undefined") {
			return fmt.Errorf("the code at %s %w; it has no %s, nor a directive that writes one", r.label, err, name)
		}
		if name == "go.mod" || name == "go.work" {
			return fmt.Errorf("%s differs at %s, and the code there %w; give a revision that builds here", name, r.label, err)
		}
	}
	return fmt.Errorf("the code at %s %w; give a revision that builds", r.label, err)
}
