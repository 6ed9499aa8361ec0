package order

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/internal/kinds"
)

// finding is what a search for a type's own order turned up.
type finding struct {
	Key
	ok         bool
	passedOver []string // why each method that looks like an order is not used
	hidden     string   // the refusal, if an error may hide such a method
}

func (f finding) aside() string {
	if f.passedOver == nil {
		return ""
	}
	return " (" + f.passedOver[0] + ")"
}

// ownOrder finds a type's own order. A method wins over <, as the more specific.
func (c *checker) ownOrder(typ types.Type, allowLess bool) finding {
	f := finding{Key: Key{Path: resolve.Path{Type: typ}}}
	for _, want := range []struct {
		name   string
		result types.BasicKind
		kind   Kind
	}{{"Compare", types.Int, ByCompareMethod}, {"Less", types.Bool, ByLessMethod}} {
		obj, _, _ := types.LookupFieldOrMethod(typ, true, c.Pkg, want.name)
		method, _ := obj.(*types.Func)
		label, usable := c.TypeName(kinds.Pointee(typ))+"."+want.name, allowLess || want.kind == ByCompareMethod
		if usable {
			c.lookForUnseen(&f, want.name, method)
		}
		adapt, fits := fit(method, typ, want.result)
		switch {
		case method == nil:
		case fits && usable:
			f.Kind, f.Method, f.Adapt, f.ok = want.kind, method, adapt, true
			return f
		case fits:
			f.passedOver = append(f.passedOver, "-by does not use the method "+label)
		case usable && strings.Contains(method.Signature().String(), "invalid type"):
			f.hidden = fmt.Sprintf("the signature of %s, at %s, has errors; fix them, then generate again",
				label, c.Site.Where(method.Pos()))
		default:
			f.passedOver = append(f.passedOver, fmt.Sprintf("the method %s is not of the form %s(%s) %s",
				label, want.name, c.TypeName(typ), types.Typ[want.result]))
		}
	}
	f.ok = kinds.Is(typ, types.IsOrdered)
	if kinds.MayBe(typ, types.IsFloat) {
		f.Kind = ByFloat
	}
	return f
}

// lookForUnseen looks for a method that the type checker was not shown, and that
// would come before the one it found, if any.
func (c *checker) lookForUnseen(f *finding, name string, found *types.Func) {
	owners := []types.Type{f.Type}
	for _, field := range kinds.Fields(f.Type) {
		if field.Embedded() && !c.Site.Reserved(field.Name()) {
			owners = append(owners, field.Type())
		}
	}
	for _, owner := range owners {
		if kinds.Invalid(owner) || kinds.Invalid(kinds.Pointee(owner)) {
			f.hidden = fmt.Sprintf("%s has errors that may hide a %s method; fix them, then generate again",
				c.TypeName(f.Type), name)
			return
		}
		named, ok := types.Unalias(kinds.Pointee(owner)).(*types.Named)
		if !ok {
			continue
		}
		if found != nil && slices.Contains(slices.Collect(named.Origin().Methods()), found.Origin()) {
			return
		}
		unseen, ok := c.Site.UnseenMethod(named.Obj(), name)
		if label := named.Obj().Name() + "." + name; ok && unseen.Fault != "" {
			f.hidden = fmt.Sprintf("an error may hide the method %s, at %s; first fix %s",
				label, unseen.Where, unseen.Fault)
			return
		} else if ok {
			f.passedOver = append(f.passedOver, fmt.Sprintf("the method %s, at %s, is outside this build",
				label, unseen.Where))
		}
	}
}

// fit reports whether a method of typ takes another of its kind, and gives result.
func fit(method *types.Func, typ types.Type, result types.BasicKind) (adapt token.Token, ok bool) {
	if method == nil {
		return token.ILLEGAL, false
	}
	sig := method.Signature()
	oneToOne := sig.Params().Len() == 1 && sig.Results().Len() == 1
	if !oneToOne || !kinds.IsExactly(sig.Results().At(0).Type(), result) {
		return token.ILLEGAL, false
	}
	switch param := sig.Params().At(0).Type(); {
	case types.Identical(param, typ):
		return token.ILLEGAL, true
	case types.Identical(param, types.NewPointer(typ)):
		return token.AND, true
	case types.Identical(param, kinds.Pointee(typ)):
		return token.MUL, true
	}
	return token.ILLEGAL, false
}
