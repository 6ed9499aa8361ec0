package site

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/mod/module"
	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/spec"
)

// loadable reports whether the go command would take path for one package,
// rather than for a pattern or a flag.
func loadable(path string) bool {
	reserved := []string{"C", "unsafe", "all", "std", "cmd", "tool", "work"}
	return module.CheckImportPath(path) == nil && !strings.Contains(path, "...") && !slices.Contains(reserved, path)
}

func importPath(imp *ast.ImportSpec) string {
	path, _ := strconv.Unquote(imp.Path.Value)
	return path
}

func importOf(imp *ast.ImportSpec) spec.Import {
	if imp.Name != nil {
		return spec.Import{Name: imp.Name.Name, Path: importPath(imp)}
	}
	return spec.Import{Path: importPath(imp)}
}

// importName returns the name that an import goes by. Until the packages are
// loaded, that may be a guess.
func (st *Site) importName(imp spec.Import) string {
	if imp.Name != "" {
		return imp.Name
	}
	if pkg := st.loaded[imp.Path]; pkg != nil && pkg.Name != "" {
		return pkg.Name
	}
	if imp.Path == st.Module.ImportPath && st.external() {
		return strings.TrimSuffix(st.Name, "_test")
	}
	prefix, _, _ := module.SplitPathVersion(imp.Path)
	return path.Base(prefix)
}

// Named returns the paths of the imports that go by a given name.
func (st *Site) Named(imports []spec.Import, name string) []string {
	var paths []string
	for _, imp := range imports {
		if st.importName(imp) == name && !slices.Contains(paths, imp.Path) {
			paths = append(paths, imp.Path)
		}
	}
	return paths
}

// Qualifier is a name in a spec that may be a package's.
type Qualifier struct{ Name, Key string }

// Qualifiers returns each such name, with the first key that uses it.
func (st *Site) Qualifiers(s *spec.Spec) []Qualifier {
	var all []Qualifier
	for _, code := range s.Code() {
		for node := range ast.Preorder(code.Syntax) {
			sel, ok := node.(*ast.SelectorExpr)
			if !ok {
				continue
			}
			ident, ok := sel.X.(*ast.Ident)
			isListed := func(q Qualifier) bool { return q.Name == ident.Name }
			if !ok || !slices.Contains(code.Free, ident) || slices.ContainsFunc(all, isListed) {
				continue
			}
			if at, declared := st.declared[ident.Name]; !declared || at.Imported || !at.Built {
				all = append(all, Qualifier{ident.Name, code.Key})
			}
		}
	}
	return all
}

// VisibleImports returns the imports that a spec sees without -import: those of
// the directive's file or, from a shell, of any file that the user wrote.
func (st *Site) VisibleImports(s *spec.Spec) []spec.Import {
	imports, known := st.visible[s.Directive.File]
	if known {
		return imports
	}
	var files []*ast.File
	if s.Directive.File != "" {
		if file, _ := parser.ParseFile(token.NewFileSet(), s.Directive.File, nil, parser.ImportsOnly); file != nil {
			files = append(files, file)
		}
	} else {
		for _, file := range st.Files {
			if file.active && file.Header == "" {
				files = append(files, file.File)
			}
		}
	}
	for _, file := range files {
		for _, imp := range file.Imports {
			if one := importOf(imp); one.Name != "_" && one.Path != "C" && !slices.Contains(imports, one) {
				imports = append(imports, one)
			}
		}
	}
	st.visible[s.Directive.File] = imports
	return imports
}

// wantedImports returns every package that the specs' expressions might mean.
func (st *Site) wantedImports() []string {
	var paths []string
	for _, s := range st.Specs {
		imports := slices.Concat(s.Imports, st.VisibleImports(s))
		for _, imp := range imports {
			paths = append(paths, imp.Path)
		}
		for _, q := range st.Qualifiers(s) {
			if len(st.Named(imports, q.Name)) == 0 && len(st.Standard(q.Name)) == 1 {
				paths = append(paths, st.Standard(q.Name)[0])
			}
		}
	}
	return paths
}

// Standard returns the paths of the standard packages with a given name.
func (st *Site) Standard(name string) []string { return st.standard()[name] }

// IsStandard reports whether an import path is that of a standard package.
func (st *Site) IsStandard(path string) bool {
	root, _, _ := strings.Cut(path, "/")
	ownRoot, _, _ := strings.Cut(st.Module.ImportPath, "/")
	return !strings.Contains(root, ".") && (root != ownRoot || st.InGoTree())
}

// InGoTree reports whether the package is part of the standard library itself.
func (st *Site) InGoTree() bool { return st.Module.Path == "std" }

func (st *Site) listStandard() map[string][]string {
	byName := map[string][]string{}
	all, _ := packages.Load(st.config(packages.NeedName), "std")
	for _, pkg := range all {
		if parts := strings.Split(pkg.PkgPath, "/"); parts[0] != "vendor" && !slices.Contains(parts, "internal") {
			byName[pkg.Name] = append(byName[pkg.Name], pkg.PkgPath)
		}
	}
	return byName
}

// Cycle returns the chain of imports by which a package leads back to the site's
// own, or nil. An external test is outside any cycle.
func (st *Site) Cycle(path string) []string {
	if st.external() {
		return nil
	}
	return st.chainTo(path)
}

// chainTo returns the imports that lead from a package to that of the site's folder.
func (st *Site) chainTo(path string) []string {
	seen := map[string]bool{}
	var search func(path string) []string
	search = func(path string) []string {
		if path == st.Module.ImportPath {
			return []string{path}
		}
		if pkg := st.loaded[path]; pkg != nil && pkg.Module != nil && !seen[path] {
			seen[path] = true
			for _, next := range slices.Sorted(maps.Keys(pkg.Imports)) {
				if chain := search(next); chain != nil {
					return append([]string{path}, chain...)
				}
			}
		}
		return nil
	}
	return search(path)
}
