package gen

import (
	"cmp"
	"go/types"

	"github.com/pqgen/pqgen/templates/core"
)

// sizes is fixed, so that the output is the same on every machine.
var sizes = types.SizesFor("gc", "amd64")

// tuning chooses the constants of the queue's template.
func (q *queue) tuning() core.Tuning {
	return core.Tuning{
		Arity:    cmp.Or(q.Arity, q.Variant.Arity, 4),
		Pointers: holdsPointers(q.elem),
		Scalar:   q.storedSize() <= 8 && q.cheap(),
		Indexed:  q.Index != "",
	}
}

// cheap reports whether a comparison reads only numbers within the elements.
func (q *queue) cheap() bool {
	for _, k := range q.order.keys {
		if k.kind >= byCompareMethod || !hasInfo(k.typ, types.IsNumeric) {
			return false
		}
	}
	return q.order.keys != nil && !isPointer(q.elem)
}

// storedSize returns the bytes that the queue stores for an element.
func (q *queue) storedSize() int64 {
	size := int64(largestByValue) // a guess, for a type with errors
	if !anyPart(q.elem, func(t types.Type) bool { return t == types.Typ[types.Invalid] }) {
		size = sizes.Sizeof(q.elem)
	}
	if q.Stable {
		size += 8
	}
	return size
}

func holdsPointers(typ types.Type) bool {
	return anyPart(typ, func(t types.Type) bool { return !hasInfo(t, types.IsNumeric|types.IsBoolean) })
}

// anyPart reports whether test holds for any of the values that make up a type.
func anyPart(typ types.Type, test func(types.Type) bool) bool {
	switch t := typ.Underlying().(type) {
	case *types.Array:
		return t.Len() != 0 && anyPart(t.Elem(), test)
	case *types.Struct:
		for field := range t.Fields() {
			if anyPart(field.Type(), test) {
				return true
			}
		}
		return false
	default:
		return test(t)
	}
}

func hasInfo(typ types.Type, info types.BasicInfo) bool {
	if typ == nil {
		return false
	}
	basic, ok := typ.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func isPointer(typ types.Type) bool {
	_, ok := typ.Underlying().(*types.Pointer)
	return ok
}

// pointee returns what a pointer type points to, and any other type as it is.
func pointee(typ types.Type) types.Type {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return typ
}
