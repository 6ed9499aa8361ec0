// Package site finds the package that each queue is bound for, and loads it as the
// go command would build it: files, constraints, module, imports, declared names,
// and what could not be read. The package need not compile, or exist.
package site

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"go/version"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/gen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// Site is one package, under one set of build tags, with all that it imports.
type Site struct {
	*Target
	Fset   *token.FileSet
	Module Module
	Files  []*File // of every build, less the outputs being replaced

	// Pending holds other directives' queues that the specs depend on, and whose
	// files are missing or stale.
	Pending []*spec.Spec
	// Renamed holds generated files in which a helper has given up its name.
	Renamed []*File

	folder    []*File // Files, and those that claim another package
	underTest []*File // for an external test: the package that it tests
	syntax    []*ast.File

	declared map[string]Declaration
	methods  map[string][]string // by the name of their type
	reserved map[string]bool     // the names of queues, written yet or not

	loaded   map[string]*packages.Package // direct and indirect imports
	imported map[string]*types.Package
	standard func() map[string][]string // standard packages by name
	foreign  map[string][]*File         // the folders of imports, read on demand
	visible  map[string][]spec.Import   // by the directive's file, likewise
}

// Import serves the loaded packages to the type checker.
func (st *Site) Import(path string) (*types.Package, error) {
	if pkg := st.imported[path]; pkg != nil {
		return pkg, nil
	}
	if pkg := st.loaded[path]; pkg != nil && len(pkg.Errors) > 0 {
		return nil, errors.New(spec.Condense(pkg.Errors[0].Msg))
	}
	return nil, errors.New("it is not a package that can be imported here")
}

// Check type-checks the package with some more files, carrying on past every error.
func (st *Site) Check(more []*ast.File, info *types.Info, report func(types.Error)) *types.Package {
	return st.check(st.Name, append(st.syntax[:len(st.syntax):len(st.syntax)], more...), info, report)
}

func (st *Site) check(path string, files []*ast.File, info *types.Info, report func(types.Error)) *types.Package {
	config := types.Config{
		Importer:    st,
		FakeImportC: true,
		Sizes:       kinds.Sizes,
		Error:       func(err error) { report(err.(types.Error)) },
	}
	if version.IsValid(st.Module.GoVersion) {
		config.GoVersion = version.Lang(st.Module.GoVersion)
	}
	pkg, _ := config.Check(path, st.Fset, files, info)
	return pkg
}
