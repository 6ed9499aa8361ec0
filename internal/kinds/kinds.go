// Package kinds answers the questions about types that several stages ask.
package kinds

import (
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/internal/spec"
)

// Sizes is fixed, so that the output is the same on every machine.
var Sizes = types.SizesFor("gc", "amd64")

// Is reports whether a type is a basic one with any of the given properties. A
// type parameter is if all its types are.
func Is(typ types.Type, info types.BasicInfo) bool {
	all := basics(typ)
	return len(all) > 0 && !slices.ContainsFunc(all, func(b *types.Basic) bool { return b.Info()&info == 0 })
}

// IsExactly reports whether a type is one basic type, under any alias.
func IsExactly(typ types.Type, kind types.BasicKind) bool {
	return typ != nil && types.Identical(typ, types.Typ[kind])
}

// MayBe is [Is], but one of a type parameter's types is enough.
func MayBe(typ types.Type, info types.BasicInfo) bool {
	return slices.ContainsFunc(basics(typ), func(b *types.Basic) bool { return b.Info()&info != 0 })
}

// basics returns the basic types that can underlie a type, or nil if others can.
func basics(typ types.Type) (all []*types.Basic) {
	if typ == nil {
		return nil
	}
	if basic, ok := typ.Underlying().(*types.Basic); ok {
		return []*types.Basic{basic}
	}
	if !IsTypeParam(typ) {
		return nil
	}
	within := func(kinds []*types.Basic) bool {
		var terms []*types.Term
		for _, basic := range kinds {
			terms = append(terms, types.NewTerm(true, basic))
		}
		if len(terms) == 0 {
			return false
		}
		union := types.NewInterfaceType(nil, []types.Type{types.NewUnion(terms)})
		return types.Implements(typ, union.Complete())
	}
	all = types.Typ[types.Bool : types.String+1]
	if !within(all) {
		return nil
	}
	for i := len(all) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(all), i, i+1); within(fewer) {
			all = fewer
		}
	}
	return all
}

// IsTypeParam reports whether a type is a type parameter.
func IsTypeParam(typ types.Type) bool {
	_, ok := types.Unalias(typ).(*types.TypeParam)
	return ok
}

// Invalid reports whether the type checker could make nothing of a type.
func Invalid(typ types.Type) bool {
	return typ == nil || typ.Underlying() == types.Typ[types.Invalid]
}

// IsPointer reports whether a type is a pointer.
func IsPointer(typ types.Type) bool {
	_, ok := typ.Underlying().(*types.Pointer)
	return ok
}

// Pointee returns what a pointer type points to, and any other type as it is.
func Pointee(typ types.Type) types.Type {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return typ
}

// HoldsPointers reports whether a value can keep anything alive.
func HoldsPointers(typ types.Type) bool {
	return AnyPart(typ, func(t types.Type) bool { return IsTypeParam(t) || !Is(t, types.IsNumeric|types.IsBoolean) })
}

// AnyPart reports whether test holds for any of the values that make up a type.
func AnyPart(typ types.Type, test func(types.Type) bool) bool {
	switch t := typ.Underlying().(type) {
	case *types.Array:
		return t.Len() != 0 && AnyPart(t.Elem(), test)
	case *types.Struct:
		for field := range t.Fields() {
			if AnyPart(field.Type(), test) {
				return true
			}
		}
		return false
	default:
		return test(typ)
	}
}

// Fields lists the fields of a struct or a pointer to one, promoted ones too.
func Fields(typ types.Type) []*types.Var {
	var all []*types.Var
	for level := []types.Type{typ}; len(level) > 0; level = level[1:] {
		fields, ok := Pointee(level[0]).Underlying().(*types.Struct)
		if !ok {
			continue
		}
		for field := range fields.Fields() {
			isHidden := slices.ContainsFunc(all, func(f *types.Var) bool { return f.Name() == field.Name() })
			if field.Name() != "_" && !isHidden {
				all = append(all, field)
				if field.Embedded() {
					level = append(level, field.Type())
				}
			}
		}
	}
	return all
}

// FieldNames returns the names of [Fields].
func FieldNames(typ types.Type) []string {
	var names []string
	for _, field := range Fields(typ) {
		names = append(names, field.Name())
	}
	return names
}

// NameIn returns a type as a message about a package should give it.
func NameIn(own *types.Package, typ types.Type) string {
	return spec.Condense(types.TypeString(typ, func(pkg *types.Package) string {
		if pkg.Path() == own.Path() {
			return ""
		}
		return pkg.Name()
	}))
}

// LockIn returns the lock within a value of a type, or nil. As for go vet, a lock is a
// struct that has the methods Lock and Unlock only through a pointer.
func LockIn(typ types.Type) types.Type {
	locks := func(t types.Type) bool {
		methods := types.NewMethodSet(t)
		return methods.Lookup(nil, "Lock") != nil && methods.Lookup(nil, "Unlock") != nil
	}
	switch t := typ.Underlying().(type) {
	case *types.Array:
		return LockIn(t.Elem())
	case *types.Struct:
		if locks(types.NewPointer(typ)) && !locks(typ) {
			return typ
		}
		for field := range t.Fields() {
			if lock := LockIn(field.Type()); lock != nil && field.Name() == "_" {
				return typ // the field only marks it, as in atomic.Int64
			} else if lock != nil {
				return lock
			}
		}
	}
	return nil
}
