package port

// This file type-checks a package as it would be after the port, before anything is written.

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"go/version"
	"slices"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/spec"
)

// check type-checks the folder with some new texts, and returns its views as they would be.
// It covers this build. The calls that could differ in another have been left already.
func (f *folder) check(edited sources) (views []*packages.Package, err error) {
	var fresh []*file
	for _, path := range edited.paths() {
		syntax, err := parse(f.fset, path, edited[path])
		if err != nil {
			return nil, fmt.Errorf("the result would not parse: %w", err)
		}
		fresh = append(fresh, newFile(path, edited[path], syntax))
	}
	isEdited := func(syntax *ast.File) bool { return edited[f.fset.File(syntax.FileStart).Name()] != nil }
	// Check the package both alone and with its tests, since either may break by itself.
	for _, pkg := range f.variants {
		files := slices.DeleteFunc(slices.Clone(pkg.Syntax), isEdited)
		for _, file := range fresh {
			if file.Name.Name == pkg.Name && (pkg.ForTest != "" || !file.isTest()) {
				files = append(files, file.File)
			}
		}
		// The uses that are left must keep their order, for the report.
		slices.SortStableFunc(files, func(a, b *ast.File) int { return f.place(pkg, a) - f.place(pkg, b) })
		after, fault := f.checkFiles(pkg, files)
		if fault != nil {
			return nil, fmt.Errorf("the result would not compile: %w", fault)
		}
		if slices.Contains(f.views, pkg) {
			views = append(views, after)
		}
	}
	return views, nil
}

// place returns where a file of the same name stands among a package's, or -1.
func (f *folder) place(pkg *packages.Package, syntax *ast.File) int {
	return slices.Index(pkg.CompiledGoFiles, f.fset.File(syntax.FileStart).Name())
}

// importer serves a package's imports as they were loaded.
type importer map[string]*packages.Package

func (known importer) Import(path string) (*types.Package, error) {
	if pkg := known[path]; pkg != nil {
		return pkg.Types, nil
	}
	return nil, errors.New("it is not loaded")
}

// checkFiles returns a package as it would be with other files, and its first error.
func (f *folder) checkFiles(pkg *packages.Package, files []*ast.File) (after *packages.Package, first error) {
	config := types.Config{Importer: importer(f.known(pkg, nil).Imports), Sizes: pkg.TypesSizes}
	config.Error = func(err error) {
		if fault := err.(types.Error); first == nil {
			first = errors.New(spec.Condense(fault.Msg))
		}
	}
	if pkg.Module != nil {
		config.GoVersion = version.Lang("go" + cmp.Or(pkg.Module.GoVersion, "1.16"))
	}
	after = new(*pkg)
	after.Syntax = files
	after.TypesInfo = &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	after.Types, _ = config.Check(pkg.PkgPath, f.fset, files, after.TypesInfo)
	return after, first
}
