package specialize

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/spec"
)

// dropFields drops the fields that nothing uses from the queues and the entry, and
// gives the entry a field for each cached key.
func (u *unit) dropFields(compares bool) {
	used := u.usedObjects()
	// Hooks and the comparison name fields in text, which has no objects.
	named := map[string]bool{u.names.member("seq"): u.Stable && compares, u.names.member("value"): !u.CacheKeys && compares}
	for _, decl := range u.Decls {
		for node := range ast.Preorder(decl) {
			if sel, ok := node.(*ast.SelectorExpr); ok && u.object(sel.Sel) == nil {
				named[sel.Sel.Name] = true
			} else if ident, ok := node.(*ast.Ident); ok && u.wants[ident] == positions {
				named[u.names.member("positions")] = true
			}
		}
	}
	keepUsed := func(owner types.Object) *ast.FieldList {
		fields := fieldsOf(u.declOf[owner])
		fields.List = slices.DeleteFunc(fields.List, func(field *ast.Field) bool {
			name := field.Names[0]
			hooked := owner.Pkg() != u.variant && name.Name != "Key" // which only stands for the keys
			return !used[u.object(name)] && !(hooked && named[u.names.member(spec.LowerFirst(name.Name))])
		})
		return fields
	}
	if keepUsed(queueOf(u.variant)); !u.Wrapped() {
		return
	}
	keepUsed(queueOf(u.outer))
	entry := u.outer.Scope().Lookup("Entry")
	fields := keepUsed(entry)
	for i, typ := range slices.Backward(u.KeySources) {
		if compares || named[keyField(i)] {
			fields.List = slices.Insert(fields.List, 0, &ast.Field{Names: []*ast.Ident{tree.Source(keyField(i))}, Type: tree.Source(typ)})
		}
	}
	if !u.usedObjects()[entry] && !u.variantNamesElement() {
		u.Decls = slices.DeleteFunc(u.Decls, func(decl ast.Decl) bool { return decl == u.declOf[entry] })
	}
}

func (u *unit) usedObjects() map[types.Object]bool {
	used := map[types.Object]bool{}
	for _, decl := range u.Decls {
		u.idents(decl, func(ident *ast.Ident, obj types.Object) { used[obj] = used[obj] || u.info.Uses[ident] != nil })
	}
	return used
}

// variantNamesElement reports whether the code within the wrapper still has a T.
func (u *unit) variantNamesElement() (names bool) {
	for _, decl := range u.Decls {
		u.idents(decl, func(_ *ast.Ident, obj types.Object) {
			_, param := obj.Type().(*types.TypeParam)
			names = names || param && u.packageOf(decl) != u.outer
		})
	}
	return names
}

func keyField(i int) string {
	if i == 0 {
		return "key"
	}
	return fmt.Sprint("key", i+1)
}
