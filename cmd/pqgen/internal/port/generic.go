package port

// This file deals with heaps whose type has type parameters.

import (
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/internal/kinds"
)

// generalized returns the type for which a heap's functions are written. An instance
// in generic code, or of a local type, gets those of its generic type.
func generalized(heap types.Type) types.Type {
	named := kinds.NamedOf(heap)
	var typ types.Type = named
	if named.TypeArgs() != nil && slices.ContainsFunc(kinds.Names(named), kinds.IsLocal) {
		var params []types.Type
		for param := range named.Origin().TypeParams().TypeParams() {
			params = append(params, param)
		}
		typ, _ = types.Instantiate(nil, named.Origin(), params, false)
	}
	if _, isPointer := types.Unalias(heap).(*types.Pointer); isPointer {
		return types.NewPointer(typ)
	}
	return typ
}

// paramsOf returns the type parameters of a heap that [generalized] has left generic.
func paramsOf(heap types.Type) []*types.TypeParam {
	named := kinds.NamedOf(heap)
	params := slices.Collect(named.Origin().TypeParams().TypeParams())
	if params == nil || named.TypeArgs().At(0) != params[0] {
		return nil
	}
	return params
}

// canDeclare reports whether a new file could write a heap's type, and the constraints of
// its type parameters.
func (f *folder) canDeclare(pkg *types.Package, heap types.Type) bool {
	needed := []types.Type{heap}
	for _, param := range paramsOf(heap) {
		needed = append(needed, param.Constraint())
	}
	return !slices.ContainsFunc(needed, func(typ types.Type) bool {
		return kinds.Unspellable(typ, pkg, f.module.CanImport) != ""
	})
}
