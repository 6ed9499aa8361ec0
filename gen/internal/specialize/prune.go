package specialize

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/template"
	"github.com/pqgen/pqgen/internal/catalog"
)

// prune drops the declarations and fields that the API does not reach.
func prune(u *unit) {
	reached := u.reachable()
	u.Decls = slices.DeleteFunc(u.Decls, func(decl ast.Decl) bool { return !reached[u.Object(decl)] })
	for _, decl := range u.Decls {
		if list := fieldsOf(decl); list != nil {
			list.List = slices.DeleteFunc(list.List, func(field *ast.Field) bool {
				return field.Names == nil || !reached[u.Object(field.Names[0])]
			})
		}
	}
}

// fieldsOf returns the fields of the struct type that a declaration introduces, or nil.
func fieldsOf(decl ast.Decl) *ast.FieldList {
	if d, ok := decl.(*ast.GenDecl); ok && d.Tok == token.TYPE {
		if s, ok := d.Specs[0].(*ast.TypeSpec).Type.(*ast.StructType); ok {
			return s.Fields
		}
	}
	return nil
}

// reachable returns the objects that the API leads to.
func (u *unit) reachable() map[types.Object]bool {
	// An object leads to whatever its own syntax names. A struct's fields are not its own.
	syntax, structs := map[types.Object]ast.Node{}, map[types.Object]*ast.FieldList{}
	for obj, decl := range u.Declarations() {
		syntax[obj] = decl
		if list := fieldsOf(decl); list != nil {
			syntax[obj], structs[obj] = nil, list
			for _, field := range list.List {
				for _, name := range field.Names {
					syntax[u.Object(name)] = field
				}
			}
		}
	}
	todo := u.api()
	if u.State != "" && u.Merge == "" {
		todo = append(todo, u.Object(structs[todo[0]].List[0].Names[0])) // State, which stays even if nothing reads it
	}
	reached := map[types.Object]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		obj := todo[0]
		if reached[obj] {
			continue
		}
		reached[obj] = true
		if syntax[obj] == nil {
			continue
		}
		for node := range ast.Preorder(syntax[obj]) {
			if ident, ok := node.(*ast.Ident); ok {
				todo = append(todo, u.Object(ident))
			}
			lit, ok := node.(*ast.CompositeLit)
			if ok && structs[u.Object(lit.Type)] != nil && template.IsPositional(lit) {
				for _, field := range structs[u.Object(lit.Type)].List {
					todo = append(todo, u.Object(field.Names[0]))
				}
			}
		}
	}
	return reached
}

// arrange puts the declarations in reading order: the API, the order's functions, then
// the helpers from the outside in, file by file as they are first needed.
func arrange(u *unit) {
	decls, seen := u.Declarations(), map[ast.Decl]bool{}
	var files []string
	var visit func(ast.Decl)
	visit = func(decl ast.Decl) {
		if decl != nil && !seen[decl] {
			seen[decl], files = true, append(files, u.Note(decl).Origin)
			for _, obj := range u.Idents(decl) {
				visit(decls[obj])
			}
		}
	}
	var api []ast.Decl
	for _, obj := range u.api() {
		api = append(api, decls[obj])
		visit(decls[obj])
	}

	helpers := slices.DeleteFunc(u.Decls, func(decl ast.Decl) bool { return slices.Contains(api, decl) })
	layers := []*types.Package{u.Made, u.outer, u.variant}
	for _, folder := range []string{catalog.Bulk, catalog.Core, catalog.Paged, catalog.Hooks} {
		layers = append(layers, u.in.Package(folder))
	}
	slices.SortStableFunc(helpers, func(a, b ast.Decl) int {
		return cmp.Or(
			slices.Index(layers, u.Object(a).Pkg())-slices.Index(layers, u.Object(b).Pkg()),
			slices.Index(files, u.Note(a).Origin)-slices.Index(files, u.Note(b).Origin),
		)
	})
	u.Decls = append(api, helpers...)
}
