package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/templates"
)

// rename gives every identifier its name in the user's package, and returns the
// type that the variant stores.
func (u *unit) rename() (stored string) {
	names := u.declNames()
	elemNames := u.userWords()
	stored = u.ElemSource
	if u.Wrapped() {
		stored = names[u.outer.Scope().Lookup("Entry")] + u.ArgsSource
	}

	hidden := map[string]bool{} // locals that would hide something their function needs
	for _, decl := range u.Decls {
		elem, needs := stored, words(u.ArgsSource+" "+u.IndexSource)
		if u.packageOf(decl) == u.outer {
			elem = u.ElemSource
		}
		u.idents(decl, func(ident *ast.Ident, obj types.Object) {
			if _, param := obj.Type().(*types.TypeParam); param && isTypeName(obj) {
				if ident.Name, needs = elem, append(needs, elemNames...); obj.Name() == "ID" {
					ident.Name = u.IDSource
				}
			} else if pkg, ok := obj.(*types.PkgName); ok {
				ident.Name = u.names.imported(pkg.Imported())
				needs = append(needs, ident.Name)
			} else if names[obj] != "" {
				ident.Name = names[obj]
				needs = append(needs, ident.Name)
			} else if u.isMember(obj) {
				ident.Name = u.names.member(spec.LowerFirst(obj.Name()))
			}
		})
		u.idents(decl, func(_ *ast.Ident, obj types.Object) {
			if isLocal(obj) && slices.Contains(needs, obj.Name()) {
				hidden[obj.Name()] = true
			}
		})
	}

	links := map[string]string{}
	for _, decl := range slices.Backward(u.Decls) {
		for _, ident := range tree.Declared(decl) {
			if obj := u.object(ident); isTopLevel(obj) || links[obj.Name()] == "" {
				links[obj.Name()] = ident.Name
			}
		}
	}
	for _, decl := range u.Decls {
		// By name and everywhere, since inlined code meets its caller by name.
		u.idents(decl, func(ident *ast.Ident, obj types.Object) {
			if isLocal(obj) && hidden[obj.Name()] {
				for ident.Name = obj.Name() + "_"; slices.Contains(elemNames, ident.Name); {
					ident.Name += "_"
				}
			}
		})
		u.renameComments(decl, u.object(tree.Declared(decl)[0]).Name(), links)
	}
	return stored
}

// declNames names the package-level declarations.
func (u *unit) declNames() map[types.Object]string {
	queue := queueOf(u.variant)
	names := map[types.Object]string{queueOf(u.outer): u.Name}
	if u.Wrapped() {
		names[queue] = u.names.helper("Entries")
	}
	names[u.core.Scope().Lookup("Array")] = names[queue]
	if u.Sort != "" {
		names[u.variant.Scope().Lookup("Sort")] = u.Sort
	}
	for _, decl := range u.Decls {
		for _, ident := range tree.Declared(decl) {
			if obj := u.object(ident); isTopLevel(obj) && names[obj] == "" {
				names[obj] = u.names.helper(spec.UpperFirst(obj.Name()))
			}
		}
	}
	return names
}

// isMember reports whether obj is a template's field or method, outside the API.
func (u *unit) isMember(obj types.Object) bool {
	if obj.Parent() != nil || obj.Pkg() == nil || !strings.HasPrefix(obj.Pkg().Path(), templates.ImportPath) {
		return false
	}
	return !slices.Contains(u.API, obj.Name())
}

// userWords returns the identifiers in the user's types, which no local may hide.
func (u *unit) userWords() []string {
	return words(strings.Join([]string{u.ElemSource, u.StateSource, u.IDSource, u.IndexSource, u.ArgsSource}, " "))
}

func words(source string) []string {
	return strings.FieldsFunc(source, func(r rune) bool { return !token.IsIdentifier("_" + string(r)) })
}

func isTypeName(obj types.Object) bool {
	_, ok := obj.(*types.TypeName)
	return ok
}

func isTopLevel(obj types.Object) bool {
	return obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope()
}

func isLocal(obj types.Object) bool {
	switch obj.(type) {
	case *types.Var, *types.Const:
		return obj.Parent() != nil && obj.Pkg() != nil && !isTopLevel(obj)
	}
	return false
}
