package nextstep

// This file checks that Len, Swap, Push and Pop are the usual ones:
//
//	Len    return len(h)
//	Swap   h[i], h[j] = h[j], h[i]     and perhaps h[i].pos = i; h[j].pos = j
//	Push   *h = append(*h, x)          and perhaps x.pos = len(*h)
//	Pop    *h = (*h)[:len(*h)-1]       and perhaps zero that slot, and set its pos to -1;
//	       return the element that was last
//
// People spell those with all kinds of local variables, in many orders. So each body is run on
// the few symbols below. Any statement or value beyond them makes the method unusual.

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/heaps"
	"github.com/pqgen/pqgen/internal/kinds"
)

// symbol is a value, in terms of how things stood when the method was called.
type symbol int

const (
	unknown symbol = iota
	zero           // of any type
	one
	minusOne

	receiver // the pointer to the slice
	slice    // h
	longer   // append(h, x)
	shorter  // h[:len(h)-1]

	indexI
	indexJ
	lastIndex  // len(h)-1
	length     // len(h)
	nextLength // len(h)+1

	elementI
	elementJ
	lastElement
	argument // x
)

// These three rely on the order of the constants above.

func (s symbol) isSlot() bool    { return indexI <= s && s <= lastIndex }  // an index within h
func (s symbol) isIndex() bool   { return indexI <= s && s <= nextLength } // an index or a length
func (s symbol) isElement() bool { return s >= elementI }

// effects is all that a method has done.
type effects struct {
	slice     symbol
	slots     map[symbol]symbol // the element at each index
	field     string            // in which it notes positions
	positions map[symbol]symbol // what it has noted there, for each element
	result    symbol
}

// run is one method on its way.
type run struct {
	effects
	info      *types.Info
	variables map[types.Object]symbol
}

func untouchedSlots() map[symbol]symbol {
	return map[symbol]symbol{indexI: elementI, indexJ: elementJ, lastIndex: lastElement, length: argument}
}

func start(m heaps.Method) *run {
	r := &run{info: m.Info, variables: map[types.Object]symbol{}}
	r.slice, r.slots, r.positions = slice, untouchedSlots(), map[symbol]symbol{}
	signature := m.Info.Defs[m.Name].(*types.Func).Signature()
	r.variables[signature.Recv()] = slice
	if kinds.IsPointer(signature.Recv().Type()) {
		r.variables[signature.Recv()] = receiver
	}
	switch params := signature.Params(); params.Len() {
	case 1:
		r.variables[params.At(0)] = argument
	case 2:
		r.variables[params.At(0)], r.variables[params.At(1)] = indexI, indexJ
	}
	return r
}

// positionField checks the four methods, and returns the field in which they keep an element's
// position, or "" if they keep none.
func positionField(methods map[string]heaps.Method) (string, error) {
	swapped := untouchedSlots()
	swapped[indexI], swapped[indexJ] = elementJ, elementI
	usual := map[string]effects{
		"Len":  {slice: slice, slots: untouchedSlots(), result: length},
		"Swap": {slice: slice, slots: swapped, positions: map[symbol]symbol{elementJ: indexI, elementI: indexJ}},
		"Push": {slice: longer, slots: untouchedSlots(), positions: map[symbol]symbol{argument: length}},
		"Pop":  {slice: shorter, slots: untouchedSlots(), positions: map[symbol]symbol{lastElement: minusOne}, result: lastElement},
	}
	field := ""
	for _, name := range []string{"Swap", "Push", "Pop", "Len"} {
		got, want := start(methods[name]), usual[name]
		understood := got.runBody(methods[name].Body)
		if name == "Swap" {
			field = got.field
		}
		if name == "Pop" && got.slots[lastIndex] == zero {
			got.slots[lastIndex] = lastElement // a queue zeroes that slot too
		}
		if field == "" || name == "Pop" && got.field == "" {
			want.positions = nil
		}
		sameSlice := got.slice == want.slice && maps.Equal(got.slots, want.slots)
		samePositions := maps.Equal(got.positions, want.positions) && (got.field == "" || got.field == field)
		if !understood || !sameSlice || !samePositions || got.result != want.result {
			return "", fmt.Errorf("its %s is not the usual one", name)
		}
	}
	return field, nil
}

// runBody reports false if it meets anything that it does not know.
func (r *run) runBody(body *ast.BlockStmt) bool {
	for _, stmt := range body.List {
		switch s := stmt.(type) {
		case *ast.AssignStmt:
			if s.Tok != token.ASSIGN && s.Tok != token.DEFINE || !r.assign(s.Lhs, s.Rhs) {
				return false
			}
		case *ast.DeclStmt:
			variable, ok := s.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec)
			if !ok || variable.Values != nil || len(s.Decl.(*ast.GenDecl).Specs) > 1 {
				return false
			}
			r.variables[r.info.Defs[variable.Names[0]]] = zero
		case *ast.ReturnStmt:
			if len(s.Results) == 1 {
				r.result = r.valueOf(s.Results[0])
			}
			return true
		default:
			return false
		}
	}
	return true
}

// assign works out every operand before it stores any value, as Go does.
func (r *run) assign(targets, values []ast.Expr) bool {
	if len(targets) != len(values) {
		return false
	}
	var stores []func()
	for i, target := range targets {
		value := r.valueOf(values[i])
		store := r.storeTo(target, value)
		if value == unknown || store == nil {
			return false
		}
		stores = append(stores, store)
	}
	for _, store := range stores {
		store()
	}
	return true
}

// storeTo matches a local variable, *h, h[i] or element.field. For anything else it returns nil.
func (r *run) storeTo(target ast.Expr, value symbol) func() {
	switch e := ast.Unparen(target).(type) {
	case *ast.Ident:
		if obj := r.info.ObjectOf(e); obj != nil && obj.Parent() != obj.Pkg().Scope() {
			return func() { r.variables[obj] = value }
		}
	case *ast.StarExpr:
		if r.valueOf(e.X) == receiver {
			return func() { r.slice = value }
		}
	case *ast.IndexExpr:
		if index := r.slotOf(e); index != unknown {
			return func() { r.slots[index] = value }
		}
	case *ast.SelectorExpr:
		element, names := r.fieldOf(e)
		field := strings.Join(names, ".")
		if element.isElement() && (r.field == "" || r.field == field) {
			return func() { r.field, r.positions[element] = field, value }
		}
	}
	return nil
}

// fieldOf splits x.meta.pos into the value of x, and the names after it.
func (r *run) fieldOf(expr ast.Expr) (symbol, []string) {
	sel, ok := ast.Unparen(expr).(*ast.SelectorExpr)
	if !ok {
		return r.valueOf(expr), nil
	}
	owner, names := r.fieldOf(sel.X)
	return owner, append(names, sel.Sel.Name)
}

// slotOf returns the index in h[index], if that is within the slice.
func (r *run) slotOf(e *ast.IndexExpr) symbol {
	indexed, index := r.valueOf(e.X), r.valueOf(e.Index)
	if indexed == slice && index.isSlot() || indexed == longer && index == length {
		return index
	}
	return unknown
}

var (
	constants   = map[string]symbol{"0": zero, `""`: zero, "1": one, "-1": minusOne}
	lengths     = map[symbol]symbol{slice: length, longer: nextLength, shorter: lastIndex}
	predecessor = map[symbol]symbol{length: lastIndex, nextLength: length}
)

func (r *run) valueOf(expr ast.Expr) symbol {
	known := r.info.Types[expr]
	if known.IsNil() {
		return zero
	}
	if known.Value != nil {
		return constants[known.Value.ExactString()]
	}
	switch e := ast.Unparen(expr).(type) {
	case nil: // the open bound of a slice
		return zero
	case *ast.Ident:
		return r.variables[r.info.ObjectOf(e)]
	case *ast.CompositeLit:
		if e.Elts == nil {
			return zero
		}
	case *ast.StarExpr:
		if r.valueOf(e.X) == receiver {
			return r.slice
		}
	case *ast.TypeAssertExpr:
		if r.valueOf(e.X) == argument {
			return argument
		}
	case *ast.IndexExpr:
		return r.slots[r.slotOf(e)]
	case *ast.SliceExpr:
		if r.valueOf(e.X) == slice && r.valueOf(e.Low) == zero && r.valueOf(e.High) == lastIndex {
			return shorter
		}
	case *ast.BinaryExpr:
		if e.Op == token.SUB && r.valueOf(e.Y) == one {
			return predecessor[r.valueOf(e.X)]
		}
	case *ast.CallExpr:
		return r.resultOf(e)
	}
	return unknown
}

// resultOf matches len(h), h.Len(), append(h, x), and the conversion of an index.
func (r *run) resultOf(call *ast.CallExpr) symbol {
	callee := r.info.Types[call.Fun]
	switch name := types.ExprString(call.Fun); {
	case callee.IsType():
		if index := r.valueOf(call.Args[0]); index.isIndex() {
			return index
		}
	case callee.IsBuiltin() && name == "len":
		return lengths[r.valueOf(call.Args[0])]
	case callee.IsBuiltin() && name == "append":
		if len(call.Args) == 2 && !call.Ellipsis.IsValid() && r.valueOf(call.Args[0]) == slice && r.valueOf(call.Args[1]) == argument {
			return longer
		}
	case len(call.Args) == 0:
		owner, names := r.fieldOf(call.Fun)
		if owner == receiver {
			owner = r.slice
		}
		if slices.Equal(names, []string{"Len"}) {
			return lengths[owner]
		}
	}
	return unknown
}
