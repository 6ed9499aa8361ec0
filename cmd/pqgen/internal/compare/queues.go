package compare

// This file finds the generated queues in the user's packages.

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/gomod"
	"github.com/pqgen/pqgen/internal/spec"
)

// queue is a generated queue in one of the packages.
type queue struct {
	*spec.Spec
	pkg   *packages.Package
	label string // its name, with its place if another has that name too
}

// answersTo reports whether -name means this queue.
func (q *queue) answersTo(name string) bool {
	return slices.Contains([]string{q.Name, q.label, q.pkg.Name + "." + q.Name, q.pkg.PkgPath + "." + q.Name}, name)
}

// roots returns the folders of the packages' modules.
func (p *program) roots() (roots []string) {
	for _, pkg := range p.named {
		if root := gomod.Find(pkg.Dir).Root; root == "" {
			roots = append(roots, pkg.Dir)
		} else if !slices.Contains(roots, root) {
			roots = append(roots, root)
		}
	}
	return roots
}

// specsUnder returns what the directives and spec files under some folders write.
func specsUnder(roots []string) (all []*spec.Spec) {
	var goFiles, specFiles []string
	for _, root := range roots {
		filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
			case entry.IsDir() && slices.Contains([]string{".git", "node_modules", "vendor"}, entry.Name()):
				return filepath.SkipDir
			case filepath.Ext(path) == ".go":
				goFiles = append(goFiles, path)
			case filepath.Ext(path) == ".toml":
				specFiles = append(specFiles, path)
			}
			return nil
		})
	}

	// Go files come first, so that a spec file is known by the directive that runs it.
	for _, path := range goFiles {
		source, _ := os.ReadFile(path)
		all = append(all, spec.QueuesIn(path, source)...)
	}
	for _, path := range specFiles {
		if cmd, err := spec.ParseArgs([]string{"-spec", path}, spec.Directive{}); err == nil { // or it is another tool's
			all = append(all, cmd.Queues...)
		}
	}
	return all
}

// queuesIn returns the queues that some specs write into some packages, in this build.
func queuesIn(pkgs []*packages.Package, specs []*spec.Spec) (queues []*queue) {
	for _, s := range specs {
		i := slices.IndexFunc(pkgs, func(pkg *packages.Package) bool { return pkg.Dir == filepath.Dir(s.Output) })
		if i < 0 || slices.ContainsFunc(queues, func(q *queue) bool { return q.Output == s.Output }) {
			continue
		}
		// An output that is missing has no build constraint to go by, so its directive's file
		// decides.
		_, missing := os.Stat(s.Output)
		ignored := pkgs[i].IgnoredFiles
		isIgnored := slices.Contains(ignored, s.Output) || missing != nil && slices.Contains(ignored, s.Directive.File)
		if !isIgnored {
			queues = append(queues, &queue{Spec: s, pkg: pkgs[i]})
		}
	}

	// Each takes the shortest label that no other could.
	labels := func(q *queue) []string {
		return []string{q.Name, q.pkg.Name + "." + q.Name, q.pkg.PkgPath + "." + q.Name, console.Relative(q.Output)}
	}
	for _, q := range queues {
		for i := 0; q.label == ""; i++ {
			isNamesake := func(other *queue) bool { return other != q && labels(other)[i] == labels(q)[i] }
			if !slices.ContainsFunc(queues, isNamesake) {
				q.label = labels(q)[i]
			}
		}
	}
	return queues
}

// explainNothingToTry says where else a queue or a heap is, or else how to get one.
func (p *program) explainNothingToTry(specs []*spec.Spec) error {
	const cause = "these packages have no generated queue, and no call of container/heap that can be ported"
	var elsewhere []string
	for _, pkg := range p.imported {
		hasOne := importsHeap(pkg) || queuesIn([]*packages.Package{pkg}, specs) != nil
		if hasOne && !slices.Contains(elsewhere, pattern(pkg.Dir)) {
			elsewhere = append(elsewhere, pattern(pkg.Dir))
		}
	}
	if elsewhere != nil {
		return fmt.Errorf("%s, but they import some that have; name those too: %s", cause,
			p.command("compare", slices.Concat(p.cmd.Patterns, elsewhere)...))
	}
	return errors.New(cause + "; to try a queue in place of a hand-written heap, write its directive, " +
		"change the calls, and run go generate and then " +
		p.command("compare", append([]string{"-base=HEAD"}, p.cmd.Patterns...)...))
}

// pattern returns how the go command names a folder from the working directory.
func pattern(dir string) string {
	path := filepath.ToSlash(console.Relative(dir))
	if path == "." || path == ".." || strings.HasPrefix(path, "../") || filepath.IsAbs(path) {
		return path
	}
	return "./" + path
}
