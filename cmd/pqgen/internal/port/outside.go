package port

// This file reports the calls in files that this build leaves out. They are never ported.

import (
	"go/ast"
	"go/build"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pqgen/pqgen/internal/gomod"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// outsideFolders returns the folders that the patterns take in, but whose files are all of
// other builds. The go command passes over those.
func (l *loaded) outsideFolders() (folders []*folder) {
	for _, dir := range l.tree.folders {
		if l.dirs[dir] {
			continue
		}
		f := &folder{loaded: l, dir: dir, module: gomod.Find(dir)}
		f.path = f.module.ImportPath
		if !slices.ContainsFunc(l.cmd.Patterns, f.matches) {
			continue
		}
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if name := entry.Name(); filepath.Ext(name) == ".go" && name[0] != '.' && name[0] != '_' {
				f.files = append(f.files, l.read(filepath.Join(dir, name)))
			}
		}
		if f.files != nil {
			folders = append(folders, f)
		}
	}
	return folders
}

// matches reports whether a package pattern takes in the folder.
func (f *folder) matches(pattern string) bool {
	if pattern == "all" || pattern == "work" {
		return true
	}
	name := f.path
	if build.IsLocalImport(filepath.ToSlash(pattern)) || filepath.IsAbs(pattern) {
		start, rest, isWild := strings.Cut(pattern, "...")
		absolute, _ := filepath.Abs(start + "x") // x keeps a final slash
		if isWild {
			pattern = strings.TrimSuffix(absolute, "x") + "..." + rest
		} else {
			pattern, _ = filepath.Abs(pattern)
		}
		name, pattern = filepath.ToSlash(f.dir), filepath.ToSlash(pattern)
	}
	// As in the go command, ... matches any text, and a/... also matches a.
	expr := regexp.QuoteMeta(pattern)
	if start, ok := strings.CutSuffix(expr, `/\.\.\.`); ok {
		expr = start + `(/.*)?`
	}
	return regexp.MustCompile("^" + strings.ReplaceAll(expr, `\.\.\.`, ".*") + "$").MatchString(name)
}

// leftOutside has a line for each use in a file that this build leaves out. Such a file is
// not type-checked, so it goes by the names of the imports.
func (f *folder) leftOutside(other *file) (lines []string) {
	var names []string
	for _, imp := range other.Imports {
		if path, _ := strconv.Unquote(imp.Path.Value); path == heapPath && imp.Name != nil {
			names = append(names, imp.Name.Name)
		} else if path == heapPath {
			names = append(names, "heap")
		}
	}
	reason := "the file is outside this build; port again with its -tags, GOOS or GOARCH"
	if tags.Ignored(other.when) {
		reason = "the file is in no build"
	}
	ast.PreorderStack(other.File, nil, func(node ast.Node, stack []ast.Node) bool {
		ident, ok := node.(*ast.Ident)
		if !ok || !slices.Contains(spec.HeapFunctions, ident.Name) {
			return true
		}
		// Find the import name that stands before the function's. A bare name may come from a dot
		// import.
		qualifier := ""
		switch parent := stack[len(stack)-1].(type) {
		case *ast.SelectorExpr:
			if pkg, ok := parent.X.(*ast.Ident); ok && parent.Sel == ident {
				qualifier = pkg.Name
			}
		case *ast.FuncDecl, *ast.Field, *ast.KeyValueExpr: // a method or field of that name
		default:
			qualifier = "."
		}
		if slices.Contains(names, qualifier) {
			lines = append(lines, f.where(ident.Pos())+": left: "+reason)
		}
		return true
	})
	return lines
}
