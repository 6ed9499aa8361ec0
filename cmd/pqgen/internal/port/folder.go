package port

// This file gathers the files of one package and its tests, of this build and of others.

import (
	"errors"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/gomod"
	"github.com/pqgen/pqgen/internal/spec"
)

// folder is a package with its tests. It is changed whole or not at all.
type folder struct {
	*loaded
	path, dir string
	module    gomod.Module
	variants  []*packages.Package // as built alone, with its tests, and as an external test
	views     []*packages.Package // those of them that show each file once
	files     []*file             // of every build

	uses []*use // in the order of the views, and of their source

	initialization map[buildsOf]*initialization
}

// isBuilt reports whether a file is in this build, or its tests.
func (f *folder) isBuilt(file *file) bool {
	hasIt := func(pkg *packages.Package) bool { return slices.Contains(pkg.GoFiles, file.path) }
	return slices.ContainsFunc(f.views, hasIt)
}

// open reads the files, those of other builds too.
func (f *folder) open() {
	f.module = gomod.Find(f.dir)
	// The go command lists a package twice if it has tests. Only the one with the tests is a view.
	for _, pkg := range f.variants {
		withTests := func(other *packages.Package) bool { return other.PkgPath == pkg.PkgPath && other.ForTest != "" }
		if pkg.ForTest != "" || !slices.ContainsFunc(f.variants, withTests) {
			f.views = append(f.views, pkg)
		}
	}
	for _, pkg := range f.views {
		for _, path := range slices.Concat(pkg.GoFiles, pkg.IgnoredFiles) {
			if filepath.Ext(path) == ".go" && f.file(path) == nil {
				f.files = append(f.files, f.read(path))
			}
		}
	}
}

// name returns the folder as a message gives it.
func (f *folder) name() string {
	if f.dir == "" {
		return f.path
	}
	return f.path + " (" + filepath.ToSlash(console.Relative(f.dir)) + ")"
}

// file returns the folder's file of that path, or nil.
func (f *folder) file(path string) *file {
	if i := slices.IndexFunc(f.files, func(file *file) bool { return file.path == path }); i >= 0 {
		return f.files[i]
	}
	return nil
}

// fileAt returns the file that holds a position. That is nil in what cgo has translated.
func (f *folder) fileAt(pos token.Pos) *file { return f.file(f.fset.File(pos).Name()) }

// sourceOf returns the text that one of the folder's files had when it was loaded, or nil.
func (f *folder) sourceOf(path string) []byte {
	if file := f.file(filepath.Join(f.dir, filepath.Base(path))); file != nil {
		return file.text
	}
	return nil
}

// fault returns the first reason why the folder does not compile. An import is checked
// without its bodies, so its type errors count only where it is a folder of this run.
func (f *folder) fault() error {
	for pkg := range packages.Postorder(f.variants) {
		for _, fault := range pkg.Errors {
			if fault.Kind != packages.TypeError || f.dirs[pkg.Dir] {
				text := strings.TrimPrefix(fault.Error(), "-: ")
				text = strings.ReplaceAll(text, pkg.Dir+string(filepath.Separator), console.Relative(pkg.Dir)+"/")
				return errors.New(spec.Condense(text))
			}
		}
	}
	return nil
}

// isOurs reports whether the folder is in a module that is being worked on.
func (f *folder) isOurs() bool {
	if module := f.views[0].Module; module != nil {
		return module.Main
	}
	// The go command gives the Go tree's own packages no module.
	here, _ := os.Getwd()
	return gomod.Find(here).Root == f.module.Root && !slices.Contains(strings.Split(f.path, "/"), "vendor")
}
