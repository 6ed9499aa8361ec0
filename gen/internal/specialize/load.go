package specialize

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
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
	u.packages = map[string]*types.Package{}
	if u.core, err = u.loadPackage("core"); err != nil {
		return err
	}
	u.variant, err = u.loadPackage(u.Variant.Template)
	if u.outer = u.variant; err == nil && u.Wrapped() {
		if u.outer, err = u.loadPackage("internal/entry"); err == nil {
			u.retarget()
		}
	}
	return err
}

// Import serves the type checker.
func (u *unit) Import(path string) (*types.Package, error) {
	if name, ok := strings.CutPrefix(path, templates.ImportPath+"/"); ok {
		return u.loadPackage(name)
	}
	return u.Site.Import(path)
}

func (u *unit) loadPackage(name string) (*types.Package, error) {
	if pkg := u.packages[name]; pkg != nil {
		return pkg, nil
	}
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
	u.packages[name] = pkg
	return pkg, nil
}

// retarget puts the variant where the wrapper has the heap.
func (u *unit) retarget() {
	heap := queueOf(u.packages["heap"])
	for _, decl := range u.Decls {
		if u.packageOf(decl) != u.outer {
			continue
		}
		u.idents(decl, func(ident *ast.Ident, obj types.Object) {
			if obj == heap {
				u.info.Uses[ident] = queueOf(u.variant)
			} else if obj == method(heap, ident.Name) {
				// A variant that is not implicit has no Slice, but can show its elements.
				u.info.Uses[ident] = cmp.Or(method(queueOf(u.variant), ident.Name), method(queueOf(u.variant), "live"), obj)
			}
		})
	}
}

// method returns a method of a template's type, or nil.
func method(owner types.Object, name string) types.Object {
	obj, _, _ := types.LookupFieldOrMethod(owner.Type(), true, owner.Pkg(), name)
	if fn, ok := obj.(*types.Func); ok {
		return fn.Origin()
	}
	return nil
}
