package port

import (
	"go/types"
	"slices"
	"strings"
)

// namedOf returns the named type that a heap is or points to, or nil.
func namedOf(heap types.Type) *types.Named {
	if pointer, ok := types.Unalias(heap).(*types.Pointer); ok {
		heap = pointer.Elem()
	}
	named, _ := types.Unalias(heap).(*types.Named)
	return named
}

// generalized returns the type for which a heap's functions are written. An instance
// in generic code, or of a local type, gets those of its generic type.
func generalized(heap types.Type) types.Type {
	var typ types.Type = namedOf(heap)
	if named := namedOf(heap); anyName(named, func(name *types.TypeName) bool { return !isGlobal(name) }) && named.TypeArgs() != nil {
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
	named := namedOf(heap)
	params := slices.Collect(named.Origin().TypeParams().TypeParams())
	if params == nil || named.TypeArgs().At(0) != params[0] {
		return nil
	}
	return params
}

func isGlobal(name *types.TypeName) bool {
	return name.Pkg() == nil || name.Parent() == name.Pkg().Scope()
}

// canName reports whether any file of a package could write a type. A type parameter
// counts, as -params declares it.
func (f *folder) canName(pkg *types.Package, typ types.Type) bool {
	return !anyName(typ, func(name *types.TypeName) bool {
		if _, isParam := name.Type().(*types.TypeParam); isParam || name.Pkg() == nil {
			return false
		}
		return !isGlobal(name) || strings.HasPrefix(name.Name(), "_Ctype_") || name.Pkg() != pkg && (!name.Exported() || !f.module.CanImport(name.Pkg().Path()))
	})
}

// canDeclare is [canName] for a heap, and the constraints of its type parameters.
func (f *folder) canDeclare(pkg *types.Package, heap types.Type) bool {
	return f.canName(pkg, heap) && !slices.ContainsFunc(paramsOf(heap), func(param *types.TypeParam) bool { return !f.canName(pkg, param.Constraint()) })
}

// anyName reports whether test holds for one of the names in a type's spelling.
func anyName(typ types.Type, test func(*types.TypeName) bool) bool {
	if named, ok := typ.(interface{ Obj() *types.TypeName }); ok && test(named.Obj()) {
		return true
	}
	return slices.ContainsFunc(partsOf(typ), func(part types.Type) bool { return anyName(part, test) })
}

// partsOf returns the types that a type's spelling is made of.
func partsOf(typ types.Type) (parts []types.Type) {
	switch t := typ.(type) {
	case interface{ TypeArgs() *types.TypeList }:
		return slices.Collect(t.TypeArgs().Types())
	case *types.Map:
		return []types.Type{t.Key(), t.Elem()}
	case interface{ Elem() types.Type }:
		return []types.Type{t.Elem()}
	case *types.Signature:
		return []types.Type{t.Params(), t.Results()}
	case *types.Tuple:
		for variable := range t.Variables() {
			parts = append(parts, variable.Type())
		}
	case *types.Struct:
		for field := range t.Fields() {
			parts = append(parts, field.Type())
		}
	}
	return parts
}
