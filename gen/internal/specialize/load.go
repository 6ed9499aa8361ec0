package specialize

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/templates"
)

// load parses and type-checks fresh copies of the templates, since the passes
// after it change them in place.
func (u *unit) load() (err error) {
	u.fset = token.NewFileSet()
	u.info = &types.Info{
		Defs: map[*ast.Ident]types.Object{},
		Uses: map[*ast.Ident]types.Object{},
	}
	u.declOf = map[types.Object]ast.Decl{}
	if u.core, err = u.loadPackage("core"); err != nil {
		return err
	}
	u.variant, err = u.loadPackage(u.Variant.Name)
	if u.outer = u.variant; err == nil && u.Stable {
		u.outer, err = u.loadPackage("stable")
	}
	return err
}

// Import serves the chosen variant to the stable wrapper, in place of the heap.
func (u *unit) Import(path string) (*types.Package, error) {
	switch path {
	case templates.ImportPath + "/core":
		return u.core, nil
	case templates.ImportPath + "/heap":
		return u.variant, nil
	}
	return u.Site.Import(path)
}

func (u *unit) loadPackage(name string) (*types.Package, error) {
	paths, err := fs.Glob(templates.Source, name+"/*.go")
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		source, err := templates.Source.ReadFile(path)
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(u.fset, path, source, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		u.takeNotes(file)
		if name == "stable" {
			u.retarget(file)
		}
		files = append(files, file)
	}

	pkg, err := (&types.Config{Importer: u}).Check(templates.ImportPath+"/"+name, u.fset, files, u.info)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			names := tree.Declared(decl)
			for _, name := range names {
				u.declOf[u.object(name)] = decl
			}
			if len(names) > 0 {
				u.Decls = append(u.Decls, decl)
			}
		}
	}
	return pkg, nil
}

// retarget readies the stable wrapper for a variant other than the heap, which
// has another name and fewer methods.
func (u *unit) retarget(file *ast.File) {
	for _, imp := range file.Imports {
		if strings.HasSuffix(imp.Path.Value, `/heap"`) {
			imp.Name = ast.NewIdent("heap")
		}
	}
	queue := types.NewPointer(u.variant.Scope().Lookup("Queue").Type())
	file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
		fn, ok := decl.(*ast.FuncDecl)
		return ok && fn.Name.IsExported() && u.method(queue, fn.Name.Name) == nil
	})
}

// method returns an exported method of a template's type, or nil.
func (u *unit) method(typ types.Type, name string) types.Object {
	obj, _, _ := types.LookupFieldOrMethod(typ, true, nil, name)
	if fn, ok := obj.(*types.Func); ok {
		return fn.Origin()
	}
	return nil
}
