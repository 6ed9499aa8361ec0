package gen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strings"

	gomodule "golang.org/x/mod/module"
	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/spec"
)

// loadable reports whether the go command would take path for one package,
// rather than for a pattern or a flag.
func loadable(path string) bool {
	reserved := []string{"C", "unsafe", "all", "std", "cmd", "tool", "work"}
	return gomodule.CheckImportPath(path) == nil && !strings.Contains(path, "...") && !slices.Contains(reserved, path)
}

// importName returns an import's name, or a guess from its path.
func importName(imp *ast.ImportSpec) string {
	if imp.Name != nil {
		return imp.Name.Name
	}
	return guessName(importPath(imp))
}

func guessName(importPath string) string {
	prefix, _, _ := gomodule.SplitPathVersion(importPath)
	return path.Base(prefix)
}

// qualifiers returns each name in a spec's expressions that may be a package's.
func (st *site) qualifiers(s *spec.Spec) []string {
	var names []string
	for _, text := range []string{s.Type, s.Less} {
		expr, err := parser.ParseExpr(text)
		if err != nil {
			continue
		}
		for node := range ast.Preorder(expr) {
			sel, ok := node.(*ast.SelectorExpr)
			if !ok {
				continue
			}
			if ident, ok := sel.X.(*ast.Ident); ok && !slices.Contains(names, ident.Name) {
				at, declared := st.declared[ident.Name]
				operand := text == s.Less && (ident.Name == "a" || ident.Name == "b")
				if !operand && (!declared || at.imported) {
					names = append(names, ident.Name)
				}
			}
		}
	}
	return names
}

// visibleImports returns the imports that a spec sees without -import: those of
// the directive's file or, from a shell, of any file that the user wrote.
func (st *site) visibleImports(s *spec.Spec) []spec.Import {
	var files []*ast.File
	if s.Directive.File != "" {
		if file, _ := parser.ParseFile(token.NewFileSet(), s.Directive.File, nil, parser.ImportsOnly); file != nil {
			files = append(files, file)
		}
	} else {
		for _, file := range st.files {
			if file.active && !isOurs(file.File) {
				files = append(files, file.File)
			}
		}
	}
	var imports []spec.Import
	for _, file := range files {
		for _, imp := range file.Imports {
			one := spec.Import{Path: importPath(imp)}
			if imp.Name != nil {
				one.Name = imp.Name.Name
			}
			if one.Name != "_" && one.Path != "C" && !slices.Contains(imports, one) {
				imports = append(imports, one)
			}
		}
	}
	return imports
}

// wantedImports returns every package that a spec's expressions might mean.
func (st *site) wantedImports(s *spec.Spec) []string {
	var paths []string
	imports := slices.Concat(s.Imports, st.visibleImports(s))
	for _, imp := range imports {
		paths = append(paths, imp.Path)
	}
	for _, name := range st.qualifiers(s) {
		if len(st.named(imports, name)) == 0 {
			if found := st.standardPackages(name); len(found) == 1 {
				paths = append(paths, found[0])
			}
		}
	}
	return paths
}

// standardPackages returns the paths of the standard packages with a given name.
func (st *site) standardPackages(name string) []string {
	if st.standard == nil {
		st.standard = map[string][]string{}
		all, _ := packages.Load(st.config(packages.NeedName), "std")
		for _, pkg := range all {
			if parts := strings.Split(pkg.PkgPath, "/"); parts[0] != "vendor" && !slices.Contains(parts, "internal") {
				st.standard[pkg.Name] = append(st.standard[pkg.Name], pkg.PkgPath)
			}
		}
	}
	return st.standard[name]
}

// importsFor settles what each qualifier in a spec means. Dot imports come too.
func (st *site) importsFor(s *spec.Spec) ([]spec.Import, error) {
	for _, imp := range s.Imports {
		if _, err := st.Import(imp.Path); err != nil {
			return nil, s.Errorf("import", "cannot import %s: %v", imp.Path, err)
		}
	}
	visible := st.visibleImports(s)
	imports := slices.DeleteFunc(slices.Clone(visible), func(imp spec.Import) bool { return imp.Name != "." })
	for _, name := range st.qualifiers(s) {
		key := "less"
		if strings.Contains(s.Type, name+".") {
			key = "type"
		}
		paths := st.named(s.Imports, name)
		if len(paths) == 0 {
			paths = st.named(visible, name)
		}
		if len(paths) == 0 {
			paths = st.standardPackages(name)
		}
		switch {
		case name == "C" && len(paths) == 0:
			return nil, s.Errorf(key, "a generated file cannot use C; give the C type or function a Go name in your own file, and use that")
		case len(paths) > 1:
			return nil, s.Errorf(key, "%s could be %s; choose one, as in -import=%s", name, strings.Join(paths, " or "), paths[len(paths)-1])
		case len(paths) == 1:
			if _, err := st.Import(paths[0]); err != nil {
				return nil, s.Errorf(key, "cannot import %s: %v", paths[0], err)
			}
			imports = append(imports, spec.Import{Name: name, Path: paths[0]})
		}
	}
	return imports, nil
}

// named returns the paths of the imports that go by a given name. Until the
// packages are loaded, it guesses their names.
func (st *site) named(imports []spec.Import, name string) []string {
	var paths []string
	for _, imp := range imports {
		if pkg := st.imported[imp.Path]; imp.Name == "" && pkg != nil {
			imp.Name = pkg.Name()
		} else if imp.Name == "" {
			imp.Name = guessName(imp.Path)
		}
		if imp.Name == name && !slices.Contains(paths, imp.Path) {
			paths = append(paths, imp.Path)
		}
	}
	return paths
}
