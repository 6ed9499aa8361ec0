// Package catalog says what the templates declare, by reading their source. So no table
// has to repeat which variant can do what.
package catalog

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pqgen/pqgen/internal/trait"
	"github.com/pqgen/pqgen/templates"
)

// The template packages that are not variants, as folders under templates/.
const (
	Core     = "core"
	Hooks    = "internal/hook"
	Builtins = "internal/builtin"
	Bulk     = "internal/bulk"
	Defaults = "internal/defaults" // methods for every variant
	Wrapper  = "internal/entry"    // -stable, -cache-keys and -id
	Paged    = "internal/paged"    // -paged
	Direct   = "internal/direct"   // -interface
)

// Files returns the paths of the source files, without tests, in the folders that match.
func Files(source fs.FS, folders string) []string {
	paths, _ := fs.Glob(source, folders+"/*.go")
	return slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") })
}

// parse returns as much of each file as parses. The generator's loader reports the errors.
func parse(folders string, mode parser.Mode) (files []*ast.File) {
	for _, path := range Files(templates.Source, folders) {
		source, _ := fs.ReadFile(templates.Source, path)
		file, _ := parser.ParseFile(token.NewFileSet(), path, source, mode|parser.SkipObjectResolution)
		files = append(files, file)
	}
	return files
}

// Imports returns the standard packages that a generated file may import.
var Imports = sync.OnceValue(func() []string {
	paths := []string{"bytes"} // for a key that is a []byte
	for _, file := range slices.Concat(parse("*", parser.ImportsOnly), parse("internal/*", parser.ImportsOnly)) {
		for _, imp := range file.Imports {
			if path, _ := strconv.Unquote(imp.Path.Value); !strings.HasPrefix(path, templates.ImportPath) && path != trait.ImportPath {
				paths = append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
})

var offered sync.Map // of []string, by folder

// Offers reports whether a template has a function of this name, or its Queue such a
// method. The default methods do not count.
func Offers(folder, name string) bool {
	names, known := offered.Load(folder)
	if !known {
		names = declared(folder, "Queue", true)
		offered.Store(folder, names)
	}
	return slices.Contains(names.([]string), name)
}

// declared returns the methods of a type, those that it embeds too, and perhaps the
// functions of its package.
func declared(folder, typeName string, withFunctions bool) (names []string) {
	for _, file := range parse(folder, 0) {
		for node := range ast.Preorder(file) {
			switch n := node.(type) {
			case *ast.FuncDecl:
				isMethod := n.Recv.NumFields() == 1 && nameOf(n.Recv.List[0].Type) == typeName
				if isMethod || n.Recv == nil && withFunctions {
					names = append(names, n.Name.Name)
				}
			case *ast.TypeSpec:
				if fields, ok := n.Type.(*ast.StructType); ok && n.Name.Name == typeName {
					names = append(names, promoted(fields)...)
				}
			}
		}
	}
	return names
}

// promoted returns the methods that a struct gets from the types of other templates.
func promoted(typ *ast.StructType) (names []string) {
	for _, field := range typ.Fields.List {
		if folder, typeName := path.Split(nameOf(field.Type)); field.Names == nil && folder != "" {
			names = append(names, declared(path.Clean(folder), typeName, false)...)
		}
	}
	return names
}

// nameOf returns Queue for *Queue[T, S], and core/Array for core.Array[T, S].
func nameOf(typ ast.Expr) string {
	switch t := typ.(type) {
	case *ast.Ident:
		return t.Name
	case *ast.SelectorExpr:
		return nameOf(t.X) + "/" + t.Sel.Name
	case *ast.StarExpr:
		return nameOf(t.X)
	case *ast.IndexExpr:
		return nameOf(t.X)
	case *ast.IndexListExpr:
		return nameOf(t.X)
	}
	return ""
}
