package gen

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// order is a resolved comparison: keys where it can be read as such, and
// otherwise the user's expression.
type order struct {
	keys    []key
	written string // -less, for comments and messages
}

// key is one value that elements are compared by.
type key struct {
	fields     []string // none for the whole element
	typ        types.Type
	kind       keyKind
	adapt      string // "*" or "&" if a method's argument needs it
	descending bool
}

type keyKind int

const (
	byOperator keyKind = iota // < is a total order
	byFloat                   // as in cmp.Less: NaN first
	byBareLess                // a float under the user's own <
	byCompareMethod
	byLessMethod
)

func (q *queue) resolveOrder() (err error) {
	switch {
	case q.Less != "":
		err = q.resolveLess()
	case q.By != nil:
		err = q.resolveBy()
	default:
		err = q.resolveDefault()
	}
	for i := range q.order.keys {
		q.order.keys[i].descending = q.order.keys[i].descending != q.Max
	}
	return err
}

func (q *queue) resolveDefault() error {
	if k, ok := q.naturalKey(q.elem, true); ok {
		q.order.keys = []key{k}
		return nil
	}
	usable := slices.DeleteFunc(fieldNames(q.elem), func(name string) bool {
		field, err := q.field("", q.elem, name)
		if err != nil {
			return true
		}
		_, ok := q.naturalKey(field, false)
		return !ok
	})
	if len(usable) > 0 {
		return q.Errorf("type", "%s has no order of its own; give one with -less, or with -by from: %s", q.typeName(q.elem), spec.List(usable))
	}
	return q.Errorf("type", "%s has no order of its own; give one with -less, or add a Compare or Less method", q.typeName(q.elem))
}

func (q *queue) resolveBy() error {
	for _, by := range q.By {
		typ := q.elem
		for _, name := range by.Fields {
			var err error
			if typ, err = q.field("by", typ, name); err != nil {
				return err
			}
		}
		path := strings.Join(by.Fields, ".")
		k, ok := q.naturalKey(typ, false)
		switch {
		case ok:
		case typ.Underlying() == types.Typ[types.Invalid]:
			return q.Errorf("by", "the type of the field %s has errors; fix them, then generate again", path)
		default:
			return q.Errorf("by", "the field %s is %s, which has neither < nor a Compare method; choose another, or use -less", path, q.typeName(typ))
		}
		k.fields, k.descending = by.Fields, by.Descending
		q.order.keys = append(q.order.keys, k)
	}
	return nil
}

// naturalKey finds a type's own order. A method wins over <, as the more specific.
func (q *queue) naturalKey(typ types.Type, allowLess bool) (key, bool) {
	if adapt, ok := q.comparer(typ, "Compare", types.Int); ok {
		return key{typ: typ, kind: byCompareMethod, adapt: adapt}, true
	}
	if adapt, ok := q.comparer(typ, "Less", types.Bool); ok && allowLess {
		return key{typ: typ, kind: byLessMethod, adapt: adapt}, true
	}
	if hasInfo(typ, types.IsFloat) {
		return key{typ: typ, kind: byFloat}, true
	}
	return key{typ: typ, kind: byOperator}, hasInfo(typ, types.IsOrdered)
}

// comparer reports whether typ has a method that takes another of its kind.
func (q *queue) comparer(typ types.Type, name string, result types.BasicKind) (adapt string, ok bool) {
	obj, _, _ := types.LookupFieldOrMethod(typ, true, q.pkg, name)
	fn, ok := obj.(*types.Func)
	if !ok {
		return "", false
	}
	sig := fn.Signature()
	if sig.Params().Len() != 1 || sig.Results().Len() != 1 || !types.Identical(sig.Results().At(0).Type(), types.Typ[result]) {
		return "", false
	}
	switch param := sig.Params().At(0).Type(); {
	case types.Identical(param, typ):
		return "", true
	case types.Identical(param, types.NewPointer(typ)):
		return "&", true
	case types.Identical(param, pointee(typ)):
		return "*", true
	}
	return "", false
}

func (q *queue) resolveLess() error {
	q.order.written = sourceOf(q.site.fset, q.lessExpr)
	if err := q.checkLess(); err != nil {
		return err
	}

	// Read a.X < b.X, in any of its four spellings, as a key.
	cmp, ok := q.lessExpr.(*ast.BinaryExpr)
	if !ok || cmp.Op != token.LSS && cmp.Op != token.GTR {
		return nil
	}
	left, right := fieldPath(cmp.X), fieldPath(cmp.Y)
	if left == nil || right == nil || left[0] == right[0] || !slices.Equal(left[1:], right[1:]) {
		return nil
	}
	k := key{fields: left[1:], typ: q.info.TypeOf(cmp.X), descending: (cmp.Op == token.GTR) == (left[0] == "a")}
	if hasInfo(k.typ, types.IsFloat) {
		k.kind = byBareLess
	}
	q.order.keys = []key{k}
	return nil
}

// fieldPath returns the names in a.X.Y or b.X.Y, or nil for anything else.
func fieldPath(expr ast.Expr) []string {
	switch e := ast.Unparen(expr).(type) {
	case *ast.Ident:
		if e.Name == "a" || e.Name == "b" {
			return []string{e.Name}
		}
	case *ast.SelectorExpr:
		if path := fieldPath(e.X); path != nil {
			return append(path, e.Sel.Name)
		}
	}
	return nil
}
