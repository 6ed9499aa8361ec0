package gen

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/templates/core"
)

// sizes is fixed, so that the output is the same on every machine.
var sizes = types.SizesFor("gc", "amd64")

// tuning chooses the constants of the queue's template. docs/performance.md has
// the measurements. The default arity is part of the layout heap/1.
func (q *queue) tuning() core.Tuning {
	const cacheLine, cache, pointedTo = 64, 256 << 10, 32
	size, direct := max(int(q.storedSize()), 1), q.direct()
	cheap := direct && q.numericKeys() && len(q.order.keys) == 1 && !q.Stable
	tuning := core.Tuning{
		Arity:    4,
		Line:     max(cacheLine/size, 1),
		Cached:   max(cache/size, 64),
		Pointers: holdsPointers(q.elem),
		Scalar:   cheap && hasInfo(q.order.keys[0].typ, types.IsInteger) && inRegisters(q.elem),
		Cheap:    cheap,
		Guess:    !direct || size > largestByValue,
		Indexed:  q.Index != "",
	}
	if !direct {
		tuning.Cached = max(cache/(size+pointedTo), 64)
	}
	// More children mean fewer moves and waits for memory, but more comparisons.
	if size >= 1024 {
		tuning.Arity = 16
	} else if tuning.Scalar && size > 8 {
		tuning.Arity = 8
	}
	tuning.Arity = cmp.Or(q.Arity, q.Variant.Arity, tuning.Arity)
	return tuning
}

// direct reports whether a comparison reads nothing outside the elements.
func (q *queue) direct() bool {
	return !holdsPointers(q.elem) || q.numericKeys() && !isPointer(q.elem)
}

func (q *queue) numericKeys() bool {
	return q.order.keys != nil && !slices.ContainsFunc(q.order.keys, func(k key) bool {
		return k.kind >= byCompareMethod || !hasInfo(k.typ, types.IsNumeric)
	})
}

// inRegisters reports whether a type is at most two integers or pointers, which
// the compiler can move conditionally.
func inRegisters(typ types.Type) bool {
	word := func(t types.Type) bool { return hasInfo(t, types.IsInteger|types.IsBoolean) || isPointer(t) }
	if fields, ok := typ.Underlying().(*types.Struct); ok && fields.NumFields() <= 2 {
		return !slices.ContainsFunc(slices.Collect(fields.Fields()), func(f *types.Var) bool { return !word(f.Type()) })
	}
	return word(typ)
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
