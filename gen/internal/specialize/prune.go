package specialize

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

// prune keeps what the API reaches, in reading order: the queue, its API, then
// helpers file by file as they are first needed. It returns where the API ends.
func (u *unit) prune() int {
	queue := queueOf(u.outer)
	api := []ast.Decl{u.declOf[queue]}
	for _, name := range u.API {
		api = append(api, u.declOf[method(queue, name)])
	}
	if u.Sort != "" {
		api = append(api, u.declOf[u.variant.Scope().Lookup("Sort")])
	}

	fileOf := func(decl ast.Decl) string { return u.fset.File(decl.Pos()).Name() }
	reached := map[ast.Decl]bool{}
	var files []string
	var reach func(ast.Decl)
	reach = func(decl ast.Decl) {
		if decl == nil || reached[decl] {
			return
		}
		reached[decl] = true
		if !slices.Contains(files, fileOf(decl)) {
			files = append(files, fileOf(decl))
		}
		u.idents(decl, func(_ *ast.Ident, obj types.Object) { reach(u.declOf[obj]) })
	}
	for _, decl := range api {
		reach(decl)
	}
	if u.Wrapped() {
		reach(u.declOf[u.outer.Scope().Lookup("Entry")]) // the variant knows it only as T
	}

	helpers := slices.DeleteFunc(u.Decls, func(decl ast.Decl) bool {
		return !reached[decl] || slices.Contains(api, decl)
	})
	layer := []*types.Package{u.outer, u.variant, u.packages["internal/bulk"], u.core, u.packages[hooks]}
	slices.SortStableFunc(helpers, func(a, b ast.Decl) int {
		return cmp.Or(
			slices.Index(layer, u.packageOf(a))-slices.Index(layer, u.packageOf(b)),
			slices.Index(files, fileOf(a))-slices.Index(files, fileOf(b)),
		)
	})
	u.Decls = append(api, helpers...)
	return len(api)
}

// compares reports whether any comparison is left.
func (u *unit) compares() bool {
	for _, decl := range u.Decls {
		for node := range ast.Preorder(decl) {
			if expr, ok := node.(ast.Expr); ok && u.lesses[expr] {
				return true
			}
		}
	}
	return false
}

// usedImports leaves out any of the user's that only a dropped comparison needed.
func (u *unit) usedImports() []tree.Import {
	used := map[string]bool{}
	for _, decl := range u.Decls {
		for node := range ast.Preorder(decl) {
			if ident, ok := node.(*ast.Ident); ok {
				_, isPackage := u.object(ident).(*types.PkgName)
				for _, imp := range u.names.Imports {
					used[imp.Name] = used[imp.Name] || isPackage && ident.Name == imp.Name || strings.Contains(ident.Name, imp.Name+".") && slices.Contains(words(ident.Name), imp.Name)
				}
			}
		}
	}
	return slices.DeleteFunc(u.names.Imports, func(imp tree.Import) bool { return !used[imp.Name] })
}
