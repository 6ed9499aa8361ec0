package port

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/pqgen/pqgen/internal/heaps"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

const noQueue = "no queue fits: "

func recipe(name string) string {
	return "to replace it: follow the recipe " + name + " in pqgen's docs/container-heap.md"
}

// nextStep says how a queue could take a heap's place: by a directive, by one of the
// manual's recipes, or not at all.
func (p *plan) nextStep(h *heap) (step string) {
	// Odd code that trips this up is no reason to give up a port that has been checked.
	if err := guard(func() error { step = p.advise(h); return nil }); err != nil {
		return "no advice: " + err.Error()
	}
	return step
}

func (p *plan) advise(h *heap) string {
	if home := kinds.NamedOf(h.typ).Obj().Pkg(); home != h.pkg.Types {
		return noQueue + "the type belongs to package " + home.Name() + ", and can only be replaced there"
	}
	methods := map[string]method{}
	for _, name := range heaps.Methods {
		var ok bool
		if methods[name], ok = p.methodOf(h.typ, name); !ok {
			return noQueue + "its " + name + " comes from an interface"
		}
	}
	swap := readSwap(methods["Swap"])
	switch misuse := p.misuseOf(h, swap); {
	case misuse != "":
		return noQueue + misuse
	case swap.slices > 1:
		return noQueue + "it keeps several slices in step"
	case swap.slices == 0:
		return noQueue + "its Swap does more than assign, and a queue can only move elements and note their positions"
	case comparesPositions(methods["Less"]):
		return noQueue + "its Less reads the positions of the elements"
	case swap.keyed && !p.takesField(h, methods["Swap"], "id", swap.path):
		return noQueue + "it keeps positions under an id that is no field or method of the element, as -id needs"
	case swap.keyed:
		return recipe("Keyed")
	case swap.field != "" && !p.takesField(h, methods["Swap"], "index", swap.path):
		return noQueue + "it keeps positions where -index cannot, " +
			"which needs a pointer element with an int, int32 or int64 field"
	}
	if step := p.outright(h, methods); step != "" {
		return step
	}
	switch {
	case readsOtherFields(methods["Less"]):
		return recipe("Comparator field")
	case swap.field != "":
		return recipe("Indexed")
	case paramsOf(h.typ) != nil:
		return recipe("Generic")
	}
	return recipe("Plain")
}

// swapping is what a heap's Swap does.
type swapping struct {
	slices int    // how many it exchanges elements of; 0 if it does anything else
	field  string // in which it notes an element's position
	keyed  bool   // it notes positions in a map or a slice
	path   string // from the element to its id there, or else to the field; "" if that is not plain
}

func readSwap(swap method) (s swapping) {
	element := ""                     // the one that moves to i, such as h[j]
	position, otherPosition := "", "" // where i and j are stored, such as h[j].pos and h[i].pos
	for place, value := range effects(swap) {
		switch {
		case value == "i":
			position = place
		case value == "j":
			otherPosition = place
		case strings.HasSuffix(place, "[i]") && value == strings.TrimSuffix(place, "[i]")+"[j]":
			s.slices, element = s.slices+1, value
		case !strings.HasSuffix(place, "[j]"):
			return swapping{}
		}
	}
	// Two places that cannot be spelled, such as m[f(h[i])], read alike, and only the last is known.
	if position = cmp.Or(position, otherPosition); position == "" {
		return s
	}
	if !strings.HasSuffix(position, "]") {
		s.field = position[strings.LastIndex(position, ".")+1:]
	}
	id := regexp.MustCompile(`\[` + regexp.QuoteMeta(element) + `\.?([^\]]*)\]`).FindStringSubmatch(position)
	s.keyed = id != nil || s.field == ""
	if id != nil {
		s.path = cmp.Or(id[1], spec.Itself)
	} else if rest, isOfElement := strings.CutPrefix(position, element+"."); isOfElement && !s.keyed {
		s.path = rest
	}
	return s
}

// misuseOf returns something that the package does with a heap, and no queue can do, or "".
func (p *plan) misuseOf(h *heap, swap swapping) string {
	info := h.pkg.TypesInfo
	isHeap := func(typ types.Type) bool {
		return kinds.NamedOf(typ) != nil && kinds.NamedOf(typ).Origin() == kinds.NamedOf(h.typ).Origin()
	}
	for _, u := range p.uses {
		takesPosition := u.function == "Fix" || u.function == "Remove"
		if takesPosition && isHeap(u.heap) && !swap.keyed && !isKnownPosition(u, swap.field) {
			return "it calls " + u.function + " by a position that its elements do not keep"
		}
	}
	for _, syntax := range h.pkg.Syntax {
		for node := range ast.Preorder(syntax) {
			call, ok := node.(*ast.CallExpr)
			if !ok || !slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return isHeap(info.TypeOf(arg)) }) {
				continue
			}
			callee := typeutil.StaticCallee(info, call)
			if callee == nil || callee.Pkg().Path() == heapPath {
				continue
			}
			if callee.Pkg().Path() == "sort" || strings.HasPrefix(callee.FullName(), "slices.Sort") {
				return "it is sorted, by " + callee.FullName()
			}
			if takesHeapInterface(callee.Signature()) {
				return "it is passed to " + callee.Name() + " as an interface"
			}
		}
	}
	return ""
}

func takesHeapInterface(sig *types.Signature) bool {
	return slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(param *types.Var) bool {
		return types.IsInterface(param.Type()) && types.NewMethodSet(param.Type()).Lookup(nil, "Swap") != nil
	})
}

// isKnownPosition reports whether a Fix or a Remove is of the first element, or of one that
// is found by its position field, perhaps through a variable.
func isKnownPosition(u *use, field string) bool {
	info, position := u.pkg.TypesInfo, ast.Unparen(u.call.Args[1])
	if value := info.Types[position].Value; value != nil {
		return constant.Sign(value) == 0
	}
	sources := []ast.Node{position}
	if ident, ok := position.(*ast.Ident); ok {
		sources = typeSources(u.pkg, info.Uses[ident].Pos())
	}
	return slices.ContainsFunc(sources, func(source ast.Node) bool {
		for node := range ast.Preorder(source) {
			if sel, ok := node.(*ast.SelectorExpr); ok && sel.Sel.Name == field {
				return true
			}
		}
		return false
	})
}

// comparesPositions reports whether a Less uses i or j other than as an index or an argument.
func comparesPositions(less method) (compares bool) {
	run := start(less)
	ast.PreorderStack(less.Body, nil, func(node ast.Node, stack []ast.Node) bool {
		ident, ok := node.(*ast.Ident)
		if symbol := run.variables[less.Info.Uses[ident]]; ok && (symbol == "i" || symbol == "j") {
			_, isOperand := stack[len(stack)-1].(*ast.BinaryExpr)
			compares = compares || isOperand
		}
		return true
	})
	return compares
}

// readsOtherFields reports whether a Less reads more than one field of its receiver.
func readsOtherFields(less method) bool {
	run, fields := start(less), map[string]bool{}
	for node := range ast.Preorder(less.Body) {
		if sel, ok := node.(*ast.SelectorExpr); ok && strings.TrimPrefix(run.place(sel.X), "&") == "h" {
			fields[sel.Sel.Name] = true
		}
	}
	return len(fields) > 1
}
