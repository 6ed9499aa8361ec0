package plan

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/trait"
	"github.com/pqgen/pqgen/templates/core"
)

// largestByValue is the largest struct that the compiler keeps in registers.
const largestByValue = 32

// tune chooses the constants of the queue's template. docs/internals.md has the reasons.
func (p *Plan) tune() {
	const cacheLine, cache, pointedTo = 64, 1 << 20, 32
	var unknown string
	p.shape, unknown = p.Site.Shape(p.Elem)
	if unknown != "" && p.Implicit() && p.Variant.TakesArity && p.Arity == 0 {
		p.warn("type",
			"the size of %s is unknown, as %s is not declared yet, so the layout may change on the next run; "+
				"pin it with -arity", p.elemText(), unknown)
	}
	size, direct := p.storedSize(), p.direct()
	number, isNumber := p.soleNumber()
	cheap := isNumber && !number.Reading.IsCostly()
	cheapKey := cheap && direct && !p.AsWritten // the number is in the element itself
	p.Traits.Tuning = core.Tuning{
		Arity:    cmp.Or(p.Arity, p.Variant.Arity, p.defaultArity()),
		Line:     max(cacheLine/size, 1),
		Cached:   max(cache/size, 64),
		Pointers: kinds.HoldsPointers(p.shape),
		Scalar:   cheapKey && kinds.Is(number.Type, types.IsInteger) && inRegisters(p.stored()),
		Cheap:    cheap && !p.Site.Hides("uint64"),
		Guess:    !direct || size > largestByValue,
		Indexed:  p.Index != "" || p.ID != "",
	}
	p.Traits.Set = trait.Set{
		ComparesFirst:     p.Guards.ComparesFirst,
		Probes:            p.Guards.Probes(),
		KeysMayPanic:      p.effects.MayPanic,
		CostlyComparison:  p.comparisonIsCostly(),
		RunsUserCode:      p.runsUserCode(),
		FollowsPointers:   !direct,
		ReadsState:        p.readsState(),
		ReadsKeysEarly:    p.readsKeysEarly(),
		ScreensByFirstKey: p.screens(),

		Ranked:     p.ranked(),
		ExactRanks: p.exactRanks(),
		DealtKeys:  p.dealtKeys(),

		PointerElements: kinds.IsPointer(p.Elem),
		HasIndexField:   p.Index != "",
		Stable:          p.Stable,
		CachesKeys:      len(p.CachedKeys()) > 0,
		Paged:           p.Paged,

		HasIDs:          p.ID != "",
		DenseIDs:        p.Dense,
		IDsMayBeNaN:     p.ID != "" && kinds.AnyPart(p.IDPath.Type, mayDifferFromItself),
		IDsHoldPointers: p.ID != "" && kinds.HoldsPointers(p.IDPath.Type) && !kinds.IsPointer(p.IDPath.Type),

		LikeStd:        p.Variant.LikeStd,
		SelectsSingles: p.Variant.SelectsSingles,
		Scatters:       p.Variant.Scatters,
	}
	p.choosePrefetch()
	if p.Paged {
		p.choosePages()
	}
	if !direct {
		p.Traits.Cached = max(cache/(size+pointedTo), 64)
	}
	p.ByPointer = size > largestByValue && (p.Stable || p.Wrapped() && !p.AsWritten || p.onlySelects())
}

// choosePrefetch keeps a prefetch from allocating. It passes the element as an interface,
// which generic code puts on the heap if it is over 1 KiB. So where a type parameter could
// make it that large, it loads one small field instead, or else nothing.
func (p *Plan) choosePrefetch() {
	mayBeLarge := func(t types.Type) bool { return kinds.IsTypeParam(t) && !kinds.Is(t, types.IsConstType) }
	if !kinds.AnyPart(p.stored(), mayBeLarge) {
		return
	}
	candidates := [][]string{nil}
	for _, name := range kinds.FieldNames(p.Elem) {
		candidates = append(candidates, []string{name})
	}
	for _, names := range candidates {
		path, err := p.Path("type", names)
		if err != nil || len(path.Steps) > 1 { // it is hidden, or in an embedded field
			continue
		}
		if kinds.Is(path.Type, types.IsConstType) || kinds.IsPointer(path.Type) {
			p.PrefetchPath = &path
			return
		}
	}
	p.Traits.NoPrefetch = true
}

// screens reports whether the order takes more than an operator, but its first key
// alone can be compared with one.
func (p *Plan) screens() bool {
	keys := p.ComparedKeys()
	if keys == nil || !keys[0].TakesOperator() || !keys[0].IsField() {
		return false
	}
	return len(keys) > 1 || keys[0].Kind == order.ByFloat
}

// direct reports whether a comparison reads nothing outside the elements.
func (p *Plan) direct() bool {
	return !kinds.HoldsPointers(p.shape) || p.numericKeys() && (!kinds.IsPointer(p.Elem) || p.CacheKeys)
}

// comparisonIsCostly reports whether a comparison takes a call, or is of more than numbers.
func (p *Plan) comparisonIsCostly() bool {
	if p.Keys == nil {
		return p.effects.IsCostly()
	}
	return slices.ContainsFunc(p.Keys, func(k order.Key) bool { return !k.IsNumber() || p.asStored(k).Reading.IsCostly() })
}

// runsUserCode reports whether a comparison calls a function from outside the standard library.
func (p *Plan) runsUserCode() bool {
	if p.Keys == nil {
		return p.effects.RunsUserCode
	}
	return slices.ContainsFunc(p.Keys, func(k order.Key) bool {
		return p.asStored(k).Reading.RunsUserCode || k.Kind == order.ByCompareMethod || k.Kind == order.ByLessMethod
	})
}

// readsState reports whether a comparison reads the queue's State. A cached key does not.
func (p *Plan) readsState() bool {
	if p.Keys == nil {
		return p.effects.ReadsState
	}
	return slices.ContainsFunc(p.Keys, func(k order.Key) bool { return p.asStored(k).Reading.ReadsState })
}

// numericKeys reports whether a comparison reads only fields that are numbers.
func (p *Plan) numericKeys() bool {
	isOther := func(k order.Key) bool { return !k.IsNumber() || !k.IsField() }
	return !p.AsWritten && !slices.ContainsFunc(p.ComparedKeys(), isOther)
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

func mayDifferFromItself(typ types.Type) bool {
	mayHoldFloat := types.IsInterface(typ) && !kinds.Is(typ, types.IsInteger|types.IsString)
	return mayHoldFloat || kinds.Is(typ, types.IsFloat|types.IsComplex)
}

// stored returns a type with the layout of what the queue stores for an element.
func (p *Plan) stored() types.Type {
	var fields []*types.Var
	add := func(typ types.Type) { fields = append(fields, types.NewField(token.NoPos, nil, "_", typ, false)) }
	for _, k := range p.CachedKeys() {
		add(k.Type)
	}
	add(p.shape)
	if p.Stable {
		add(types.Typ[types.Uint64])
	}
	if p.ID != "" && !p.Dense {
		add(types.Typ[types.Int32])
	}
	if len(fields) == 1 {
		return p.shape
	}
	return types.NewStruct(fields, nil)
}

// storedSize returns the size of what the queue stores. For a generic element that is the
// least that it can be, but at least a word.
func (p *Plan) storedSize() int {
	switch stored := p.stored(); {
	case kinds.AnyPart(stored, kinds.Invalid):
		return largestByValue // a guess
	case kinds.AnyPart(stored, kinds.IsTypeParam):
		return max(int(kinds.Sizes.Sizeof(smallest(stored))), 8)
	default:
		return max(int(kinds.Sizes.Sizeof(stored)), 1)
	}
}

// smallest returns a type with a byte in place of each type parameter that it holds by value.
func smallest(typ types.Type) types.Type {
	switch t := typ.Underlying().(type) {
	case *types.Array:
		return types.NewArray(smallest(t.Elem()), t.Len())
	case *types.Struct:
		var fields []*types.Var
		for field := range t.Fields() {
			fields = append(fields, types.NewField(token.NoPos, nil, "_", smallest(field.Type()), false))
		}
		return types.NewStruct(fields, nil)
	}
	if kinds.IsTypeParam(typ) {
		return types.Typ[types.Byte]
	}
	return typ
}

// onlySelects reports whether the order only reads fields of a and b, and so
// would read the same if they were pointers.
func (p *Plan) onlySelects() bool {
	if !p.AsWritten {
		return !slices.ContainsFunc(p.Keys, func(k order.Key) bool { return k.Path == nil || k.Path.Steps == nil })
	}
	_, only := p.Elem.Underlying().(*types.Struct)
	ast.PreorderStack(p.LessExpr, nil, func(node ast.Node, stack []ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && p.IsOperand(ident) {
			sel, ok := stack[len(stack)-1].(*ast.SelectorExpr)
			only = only && ok && slices.Contains(kinds.FieldNames(p.Elem), sel.Sel.Name)
		}
		return only
	})
	return only
}
