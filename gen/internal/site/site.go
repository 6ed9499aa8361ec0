// Package site finds the package that each queue is bound for, and loads it as the
// go command would build it: files, constraints, module, imports, declared names,
// and what could not be read. The package need not compile, or exist.
package site

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"go/version"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/gomod"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// Site is one package, under one set of build tags, with all that it imports.
type Site struct {
	*Target
	Fset   *token.FileSet
	Module gomod.Module
	Files  []*File // of every build, less the outputs being replaced

	// Pending holds other directives' queues that the specs depend on, and whose
	// files are missing or stale.
	Pending []*spec.Spec

	folder    []*File // Files, and those that claim another package
	underTest []*File // for an external test: the package that it tests
	syntax    []*ast.File
	sound     map[*ast.File]bool // written by the user, and free of syntax errors
	overlay   Overlay

	declared map[string]Declaration
	methods  map[string][]string // by the name of their type
	members  map[string]bool     // the names of the user's fields and methods
	embedded map[string]bool     // the types that a struct embeds
	reserved map[string]bool     // the names of queues, written yet or not

	loaded   map[string]*packages.Package // direct and indirect imports
	imported map[string]*types.Package    // those that have been asked for
	exports  map[string]*types.Package    // all that export data has named
	standard func() map[string][]string   // standard packages by name
	foreign  map[string][]*File           // the folders of imports, read on demand
	visible  map[string][]spec.Import     // by the directive's file, likewise
}

// path returns the import path under which the package is checked. No other package
// has it, whatever their names.
func (st *Site) path() string {
	if st.external() {
		return cmp.Or(st.Module.ImportPath, "command-line-arguments") + "_test"
	}
	return cmp.Or(st.Module.ImportPath, "command-line-arguments")
}

// external reports whether the site is an external test.
func (st *Site) external() bool { return st.test && strings.HasSuffix(st.Name, "_test") }

// Check type-checks the package with some more files, carrying on past every error.
// Function bodies say nothing about types, so they are read only on request.
func (st *Site) Check(more []*ast.File, bodies bool, info *types.Info, report func(types.Error)) *types.Package {
	files := withoutBodies(st.syntax, func(file *ast.File) bool { return bodies && st.sound[file] })
	return st.check(st.path(), append(files, more...), info, report)
}

func (st *Site) check(path string, files []*ast.File, info *types.Info, report func(types.Error)) *types.Package {
	config := types.Config{
		Importer:    st,
		FakeImportC: true,
		Sizes:       kinds.Sizes,
		Error:       func(err error) { report(err.(types.Error)) },
	}
	if version.IsValid(st.Module.GoVersion) && path == st.path() {
		config.GoVersion = version.Lang(st.Module.GoVersion)
	}
	pkg, _ := config.Check(path, st.Fset, files, info)
	return pkg
}

// withoutBodies returns the files without their functions' bodies, but for those spared.
func withoutBodies(files []*ast.File, spare func(*ast.File) bool) (stripped []*ast.File) {
	for _, file := range files {
		bare := *file
		bare.Decls = slices.Clone(file.Decls)
		for i, decl := range bare.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && !spare(file) {
				bare.Decls[i] = &ast.FuncDecl{Recv: fn.Recv, Name: fn.Name, Type: fn.Type}
			}
		}
		stripped = append(stripped, &bare)
	}
	return stripped
}
