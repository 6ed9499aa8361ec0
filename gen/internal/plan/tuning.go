package plan

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/kinds"
	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/templates/core"
)

// largestByValue is the largest struct that the compiler keeps in registers.
const largestByValue = 32

// tune chooses the constants of the queue's template. docs/performance.md has
// the measurements. The default arity is part of the layout heap/1.
func (p *Plan) tune() {
	const cacheLine, cache, pointedTo = 64, 256 << 10, 32
	var unknown string
	if p.shape, unknown = p.Site.Shape(p.resolved.Elem); unknown != "" && p.Implicit() && p.Variant.Tunable && p.Arity == 0 {
		p.warn("type", "the size of %s is unknown, as %s is not declared yet, so the layout may change on the next run; pin it with -arity", p.elemText(), unknown)
	}
	size, direct := max(int(p.storedSize()), 1), p.direct()
	cheap := direct && p.numericKeys() && len(p.Keys) == 1 && !p.Stable
	p.Tuning = core.Tuning{
		Arity:    4,
		Line:     max(cacheLine/size, 1),
		Cached:   max(cache/size, 64),
		Pointers: kinds.HoldsPointers(p.shape),
		Scalar:   cheap && kinds.Is(p.Keys[0].Type, types.IsInteger) && inRegisters(p.shape),
		Cheap:    cheap,
		Guess:    !direct || size > largestByValue,
		Indexed:  p.Index != "",
	}
	if !direct {
		p.Tuning.Cached = max(cache/(size+pointedTo), 64)
	}
	// More children mean fewer moves and waits for memory, but more comparisons.
	if size >= 1024 {
		p.Tuning.Arity = 16
	} else if p.Tuning.Scalar && size > 8 {
		p.Tuning.Arity = 8
	}
	p.Tuning.Arity = cmp.Or(p.Arity, p.Variant.Arity, p.Tuning.Arity)
	p.ByPointer = size > largestByValue && (p.Stable || p.onlySelects())
}

// direct reports whether a comparison reads nothing outside the elements.
func (p *Plan) direct() bool {
	return !kinds.HoldsPointers(p.shape) || p.numericKeys() && !p.Pointer
}

func (p *Plan) numericKeys() bool {
	return p.Keys != nil && !slices.ContainsFunc(p.Keys, func(k order.Key) bool {
		return k.Method != nil || !kinds.Is(k.Type, types.IsNumeric)
	})
}

// inRegisters reports whether a type is at most two integers or pointers, which
// the compiler can move conditionally.
func inRegisters(typ types.Type) bool {
	word := func(t types.Type) bool { return kinds.Is(t, types.IsInteger|types.IsBoolean) || kinds.IsPointer(t) }
	if fields, ok := typ.Underlying().(*types.Struct); ok && fields.NumFields() <= 2 {
		return !slices.ContainsFunc(slices.Collect(fields.Fields()), func(f *types.Var) bool { return !word(f.Type()) })
	}
	return word(typ)
}

// storedSize returns the bytes that the queue stores for an element.
func (p *Plan) storedSize() int64 {
	size := int64(largestByValue) // a guess, for a type with errors
	if !kinds.AnyPart(p.shape, kinds.Invalid) {
		size = kinds.Sizes.Sizeof(p.shape)
	}
	if p.Stable {
		size += 8
	}
	return size
}

// onlySelects reports whether the order only reads fields of a and b, and so
// would read the same if they were pointers.
func (p *Plan) onlySelects() bool {
	if p.Keys != nil {
		return len(p.Keys[0].Fields) > 0
	}
	r := p.resolved
	_, only := r.Elem.Underlying().(*types.Struct)
	ast.PreorderStack(r.LessExpr, nil, func(node ast.Node, stack []ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && r.IsOperand(ident) {
			sel, ok := stack[len(stack)-1].(*ast.SelectorExpr)
			only = only && ok && slices.Contains(kinds.FieldNames(r.Elem), sel.Sel.Name)
		}
		return only
	})
	return only
}
