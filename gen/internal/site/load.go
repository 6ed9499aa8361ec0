package site

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/gomod"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// Load loads everything that a target imports, in one run of the go command. The
// package itself is only parsed, since it may not compile until its queues exist.
func Load(target *Target, overlay Overlay) (*Site, error) {
	st := &Site{Target: target, Fset: target.folder.fset, Module: gomod.Find(target.Dir), overlay: overlay}
	st.foreign, st.visible, st.sound = map[string][]*File{}, map[string][]spec.Import{}, map[*ast.File]bool{}
	st.standard = sync.OnceValue(st.listStandard)

	st.selectFiles(overlaid(st.Fset, st.Dir, target.folder.files, overlay))
	neighbours := queuesInto(st.Dir, st.folder)
	st.reserve(neighbours)
	st.noteNames()
	st.syntax = st.compiled(st.Files)
	if known := target.folder.known; known != nil {
		st.adopt(known)
	} else if err := st.loadImports(); err != nil {
		return nil, st.Specs[0].Errorf("", "the go command cannot load the package: %v", err)
	}
	st.noteImportNames()
	st.Pending = st.pending(neighbours, st.reach())
	return st, nil
}

// selectFiles takes the site's files from its folder.
func (st *Site) selectFiles(folder []*File) {
	previewed := slices.DeleteFunc(slices.Clone(st.Specs), func(s *spec.Spec) bool { return s.Output != spec.Stdout })
	for _, parsed := range folder {
		// An earlier copy of a queue bound for stdout is as good as replaced.
		isCopy := func(s *spec.Spec) bool { return spec.HeaderNames(parsed.Header, s.Name) }
		if st.replaced[parsed.Path] || slices.ContainsFunc(previewed, isCopy) {
			continue
		}
		file := parsed.in(st.context, st.test)
		st.folder = append(st.folder, file)
		switch {
		case file.Name.Name+"_test" == st.Name && file.active:
			st.underTest = append(st.underTest, file)
		case file.Name.Name == st.Name:
			st.Files = append(st.Files, file)
		}
	}
}

func (st *Site) loadImports() error {
	paths := slices.Clone(catalog.Imports())
	for _, file := range slices.Concat(st.syntax, st.compiled(st.underTest)) {
		for _, imp := range file.Imports {
			paths = append(paths, importPath(imp))
		}
	}
	paths = append(paths, st.wantedImports()...)
	// The package under test is read from source, to see its test files' exports.
	paths = slices.DeleteFunc(paths, func(path string) bool { return path == st.Module.ImportPath || !loadable(path) })
	slices.Sort(paths)
	paths = slices.Compact(paths)

	config := st.config(packages.NeedName | packages.NeedExportFile | packages.NeedImports |
		packages.NeedDeps | packages.NeedFiles | packages.NeedModule)
	config.Overlay = st.overlay
	roots, err := packages.Load(config, paths...)
	if err != nil || len(roots) == 0 {
		// go/packages keeps to itself why the command failed, so ask again.
		args := slices.Concat([]string{"list", "-e", "-export"}, config.BuildFlags, paths)
		if _, said := gocmd.Run(st.Dir, args...); said != nil {
			return said
		}
	}
	if err != nil {
		return errors.New(spec.Condense(err.Error()))
	}
	st.loaded = map[string]*packages.Package{}
	st.imported = map[string]*types.Package{"unsafe": types.Unsafe}
	st.exports = map[string]*types.Package{}
	for pkg := range packages.Postorder(roots) {
		st.loaded[pkg.ID] = pkg
	}
	_, err = st.Import("slices")
	return err
}

func (st *Site) config(mode packages.LoadMode) *packages.Config {
	config := &packages.Config{Mode: mode, Dir: gocmd.ExistingDir(st.Dir), Fset: st.Fset}
	if st.Tags != "" {
		config.BuildFlags = []string{"-tags=" + st.Tags}
	}
	return config
}

// compiled returns the syntax that the compiler would see of some files.
func (st *Site) compiled(files []*File) []*ast.File {
	var plain, cgo []*ast.File
	var cgoPaths []string
	for _, file := range files {
		if file.active && tags.ImportsC(file.File) {
			cgo, cgoPaths = append(cgo, file.File), append(cgoPaths, file.Path)
		} else if file.active {
			plain, st.sound[file.File] = append(plain, file.File), file.Fault == "" && file.Header == ""
		}
	}
	if translated := st.runCgo(cgoPaths); translated != nil {
		cgo = translated
	}
	return append(plain, cgo...)
}

// runCgo returns files as cgo translates them, which gives C's types to Go's
// type checker. It returns nil if cgo fails.
func (st *Site) runCgo(paths []string) []*ast.File {
	if len(paths) == 0 {
		return nil
	}
	loaded, err := packages.Load(st.config(packages.NeedCompiledGoFiles), paths...)
	if err != nil || len(loaded) != 1 {
		return nil
	}
	var files []*ast.File
	for _, path := range loaded[0].CompiledGoFiles {
		file, err := parser.ParseFile(st.Fset, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return nil
		}
		files = append(files, file)
	}
	return files
}
