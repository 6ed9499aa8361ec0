package plan

import (
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/internal/heaps"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// functions plans the output of -interface.
func functions(r *resolve.Queue) (p *Plan, err error) {
	p = &Plan{Queue: r}
	for _, name := range spec.HeapFunctions {
		if r.Wants(spec.Method{Name: name}) {
			p.API = append(p.API, name)
		}
	}
	if p.HeapMethods, err = r.HeapMethods(); err != nil {
		return nil, err
	}
	p.Constraint = p.Site.Constraint(p.Spec, append(p.needs(), p.HeapMethods...))
	p.checkOtherBuilds()
	p.checkLocks()
	p.checkPushedType()
	p.Advice = []string{"// These functions stand in for those of container/heap, for " + types.ExprString(p.HeapExpr) +
		". They make the same calls of its methods, but directly."}
	return p, nil
}

// checkPushedType warns of a -type that the heap's own Push would panic on.
func (p *Plan) checkPushedType() {
	if p.Type == "" || types.IsInterface(p.Elem) && !kinds.IsTypeParam(p.Elem) {
		return
	}
	i := slices.IndexFunc(p.HeapMethods, func(m types.Object) bool { return m.Name() == "Push" })
	push, ok := p.Site.MethodSource(p.HeapMethods[i].(*types.Func))
	if !ok {
		return
	}
	var wanted types.Type
	for _, assertion := range push.Assertions() {
		if !heaps.Panics(push.Info, assertion) || kinds.Invalid(push.Info.TypeOf(assertion.Type)) {
			return
		}
		wanted = push.TypeOf(assertion.Type)
		if canHold(wanted, p.Elem) {
			return
		}
	}
	if wanted != nil {
		name := p.TypeName(wanted)
		p.warn("type", "the heap's Push asserts %s, and will panic on %s; use -type=%[1]s", name, p.TypeName(p.Elem))
	}
}

// canHold reports whether asserting one type may succeed on a value of another. They come
// from different runs of the type checker, so it goes by names.
func canHold(asserted, given types.Type) bool {
	if wanted, ok := asserted.Underlying().(*types.Interface); ok && !kinds.IsTypeParam(asserted) {
		return !slices.ContainsFunc(slices.Collect(wanted.Methods()), func(method *types.Func) bool {
			return types.NewMethodSet(given).Lookup(method.Pkg(), method.Name()) == nil
		})
	}
	var plain func(types.Type) types.Type
	plain = func(named types.Type) types.Type {
		switch t := named.(type) {
		case *types.Alias:
			return kinds.Substitute(types.Unalias(t), plain)
		case *types.Basic:
			return types.Typ[t.Kind()] // byte is uint8
		}
		return named
	}
	a, b := kinds.Substitute(asserted, plain).String(), kinds.Substitute(given, plain).String()
	isUnknown := strings.Contains(a+b, "invalid type")
	bothUnnamed := strings.ContainsAny(a, "{(") && strings.ContainsAny(b, "{(") // their spellings may differ
	return a == b || isUnknown || bothUnnamed
}
