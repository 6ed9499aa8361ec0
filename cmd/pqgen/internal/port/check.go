package port

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"go/version"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/spec"
)

// check type-checks the folder with some new texts, and returns its views as they would be.
func (f *folder) check(edited sources) (views []*packages.Package, err error) {
	var fresh []*file
	for _, path := range edited.paths() {
		syntax, err := parse(f.fset, path, edited[path])
		if err != nil {
			return nil, fmt.Errorf("the result would not parse: %w", err)
		}
		fresh = append(fresh, &file{File: syntax, path: path, text: edited[path]})
	}
	for _, pkg := range f.variants {
		files := slices.DeleteFunc(slices.Clone(pkg.Syntax), func(syntax *ast.File) bool { return edited[f.fset.File(syntax.FileStart).Name()] != nil })
		for _, file := range fresh {
			if file.Name.Name == pkg.Name && (pkg.ForTest != "" || !strings.HasSuffix(file.path, "_test.go")) {
				files = append(files, file.File)
			}
		}
		// The order of the files is part of the order of initialization.
		slices.SortStableFunc(files, func(a, b *ast.File) int { return f.place(pkg, a) - f.place(pkg, b) })
		after, fault := f.typeCheck(pkg, files)
		if fault != nil {
			return nil, fmt.Errorf("the result would not compile: %w", fault)
		}
		// A direct call counts as a reference to the heap's methods, and to all that they read.
		for i, was := range pkg.TypesInfo.InitOrder {
			if name := was.Lhs[0].Name(); after.TypesInfo.InitOrder[i].Lhs[0].Name() != name {
				return nil, fmt.Errorf("its variables would be initialized in another order; declare %s, at %s, after those that the heap's methods read", name, f.where(was.Lhs[0].Pos()))
			}
		}
		if slices.Contains(f.views, pkg) {
			views = append(views, after)
		}
	}
	return views, f.checkOtherBuilds(fresh)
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

// typeCheck returns a package as it would be with other files, and its first error.
// An import that is not loaded is none: only another build can have one.
func (f *folder) typeCheck(pkg *packages.Package, files []*ast.File) (after *packages.Package, first error) {
	config := types.Config{Importer: importer(f.known(pkg, nil).Imports), Sizes: pkg.TypesSizes, FakeImportC: true, Error: func(err error) {
		if fault := err.(types.Error); first == nil && !strings.HasPrefix(fault.Msg, "could not import") {
			first = errors.New(f.where(fault.Pos) + ": " + spec.Condense(fault.Msg))
		}
	}}
	if pkg.Module != nil {
		config.GoVersion = version.Lang("go" + cmp.Or(pkg.Module.GoVersion, "1.16"))
	}
	after = new(*pkg)
	after.Syntax, after.TypesInfo = files, &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	after.Types, _ = config.Check(pkg.PkgPath, f.fset, files, after.TypesInfo)
	return after, first
}
