package kinds

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
)

// Parts returns the types that a type's spelling is made of.
func Parts(typ types.Type) (parts []types.Type) {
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
	case *types.Interface:
		parts = slices.Collect(t.EmbeddedTypes())
	case *types.Union:
		for term := range t.Terms() {
			parts = append(parts, term.Type())
		}
	}
	for _, member := range members(typ) {
		parts = append(parts, member.Type())
	}
	return parts
}

// members returns the fields or methods that the spelling of an unnamed type lists.
func members(typ types.Type) (all []types.Object) {
	switch t := typ.(type) {
	case *types.Struct:
		for field := range t.Fields() {
			all = append(all, field)
		}
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			all = append(all, method)
		}
	}
	return all
}

// Names returns every name in a type's spelling: of types, fields and methods.
func Names(typ types.Type) []types.Object {
	names := members(typ)
	if named, ok := typ.(interface{ Obj() *types.TypeName }); ok {
		names = append(names, named.Obj())
	} else if basic, ok := typ.(*types.Basic); ok && types.Universe.Lookup(basic.Name()) != nil {
		names = append(names, types.Universe.Lookup(basic.Name()))
	}
	for _, part := range Parts(typ) {
		names = append(names, Names(part)...)
	}
	return names
}

// IsLocal reports whether a type's name is declared within a function, or is a type parameter.
func IsLocal(name types.Object) bool {
	_, isType := name.(*types.TypeName)
	return isType && name.Pkg() != nil && name.Parent() != name.Pkg().Scope()
}

// Unspellable says why a new file of a package could not write a type, or returns "". A type
// parameter can be written, as -params declares it.
func Unspellable(typ types.Type, own *types.Package, canImport func(path string) bool) string {
	for _, name := range Names(typ) {
		_, isType := name.(*types.TypeName)
		switch pkg := name.Pkg(); {
		case isType && IsTypeParam(name.Type()):
		case pkg == nil && own.Scope().Lookup(name.Name()) != nil && name.Name() != "any":
			return "the package redeclares " + name.Name()
		case IsLocal(name):
			return name.Name() + " is local to a function"
		case strings.HasPrefix(name.Name(), "_Ctype_"):
			return "it holds a C type"
		case pkg == nil || pkg.Path() == own.Path():
		case !name.Exported():
			return fmt.Sprintf("package %s does not export %s", pkg.Name(), name.Name())
		case isType && !canImport(pkg.Path()):
			return pkg.Path() + " is internal to another tree"
		}
	}
	return ""
}

// Substitute returns a type with what change returns in place of each name. It looks inside
// pointers, slices, arrays, maps and type arguments, and leaves any other type as it is.
func Substitute(typ types.Type, change func(named types.Type) types.Type) types.Type {
	inner := func(part types.Type) types.Type { return Substitute(part, change) }
	switch t := typ.(type) {
	case *types.Pointer:
		return types.NewPointer(inner(t.Elem()))
	case *types.Slice:
		return types.NewSlice(inner(t.Elem()))
	case *types.Array:
		return types.NewArray(inner(t.Elem()), t.Len())
	case *types.Map:
		return types.NewMap(inner(t.Key()), inner(t.Elem()))
	case *types.Named:
		args := Parts(t)
		if args == nil {
			return change(t)
		}
		for i, arg := range args {
			args[i] = inner(arg)
		}
		instance, _ := types.Instantiate(nil, t.Origin(), args, false)
		return instance
	case *types.Alias, *types.TypeParam, *types.Basic:
		return change(t)
	}
	return typ
}

// NamedOf returns the named type that a type is or points to, or nil.
func NamedOf(typ types.Type) *types.Named {
	if pointer, ok := types.Unalias(typ).(*types.Pointer); ok {
		typ = pointer.Elem()
	}
	named, _ := types.Unalias(typ).(*types.Named)
	return named
}

// SameDeclaration reports whether two types are, or point to, instances of one declared type.
func SameDeclaration(x, y types.Type) bool {
	a, b := NamedOf(x), NamedOf(y)
	return a != nil && b != nil && a.Origin() == b.Origin()
}
