package order

// This file finds the order that a type has of its own: by a method, or by an operator.

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/kinds"
)

// finding is what a search for a type's own order turned up.
type finding struct {
	Key
	ok         bool
	passedOver []string // why each method that looks like an order is not used
	hidden     string   // the refusal, if an error may hide such a method
}

// aside returns, for the end of a refusal, why a method that looks like an order is not used.
func (f finding) aside() string {
	if f.passedOver == nil {
		return ""
	}
	return " (" + f.passedOver[0] + ")"
}

// ownOrder finds a type's own order. Compare and Less win over <, as the more specific. Cmp
// does not, since a type that has both has always been ordered by <.
func (c *checker) ownOrder(typ types.Type, allowLess bool) finding {
	f := finding{Key: Key{Type: typ}, ok: true}
	switch {
	case c.tryMethod(&f, "Compare", ByCompareMethod, true):
		if isTime(kinds.Pointee(typ)) {
			f.Kind = ByTime
		}
	case c.tryMethod(&f, "Less", ByLessMethod, allowLess):
	case kinds.Is(typ, types.IsOrdered):
		if kinds.MayBe(typ, types.IsFloat) {
			f.Kind = ByFloat
		}
	case c.tryMethod(&f, "Cmp", ByCompareMethod, true):
	case kinds.Is(typ, types.IsBoolean):
		f.Kind = ByBool
	case isBytes(typ):
		f.Kind = ByBytes
	default:
		f.ok = false
	}
	return f
}

// isBytes reports whether bytes.Compare takes a type.
func isBytes(typ types.Type) bool {
	return !kinds.Invalid(typ) && types.AssignableTo(typ, types.NewSlice(types.Typ[types.Byte]))
}

func isTime(typ types.Type) bool {
	named, ok := types.Unalias(typ).(*types.Named)
	return ok && named.Obj().Name() == "Time" && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "time"
}

// TimeMethod returns a method of a key that is a time.
func (k Key) TimeMethod(name string) *types.Func {
	method, _, _ := types.LookupFieldOrMethod(k.Type, true, nil, name)
	return method.(*types.Func)
}

// tryMethod takes a method for the order if it fits, and otherwise notes why not.
func (c *checker) tryMethod(f *finding, name string, kind Kind, usable bool) bool {
	result := types.Int
	if kind == ByLessMethod {
		result = types.Bool
	}
	obj, _, _ := types.LookupFieldOrMethod(f.Type, true, c.Pkg, name)
	method, _ := obj.(*types.Func)
	label := c.TypeName(kinds.Pointee(f.Type)) + "." + name
	if usable {
		c.lookForUnseen(f, name, method)
	}
	if method == nil {
		return false
	}
	switch adapt, fits := fit(method, f.Type, result); {
	case fits && usable:
		f.Kind, f.Method, f.Adapt = kind, method, adapt
		return true
	case fits:
		f.passedOver = append(f.passedOver, "-by does not use the method "+label)
	case usable && strings.Contains(method.Signature().String(), "invalid type"):
		const format = "the signature of %s, at %s, has errors; fix them, then generate again"
		f.hidden = fmt.Sprintf(format, label, c.Site.Where(method.Pos()))
	default:
		const format = "the method %s is not of the form %s(%s) %s"
		f.passedOver = append(f.passedOver, fmt.Sprintf(format, label, name, c.TypeName(f.Type), types.Typ[result]))
	}
	return false
}

// lookForUnseen looks for a method that the type checker was not shown, and that
// would come before the one it found, if any.
func (c *checker) lookForUnseen(f *finding, name string, found *types.Func) {
	// The method could be the type's own, or come from a field that it embeds.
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
			return // no method of a later owner could come before this one
		}
		unseen, ok := c.Site.UnseenMethod(named.Obj(), name)
		if !ok {
			continue
		}
		label := named.Obj().Name() + "." + name
		if unseen.Fault != "" {
			f.hidden = fmt.Sprintf("an error may hide the method %s, at %s; first fix %s",
				label, unseen.Where, unseen.Fault)
			return
		}
		f.passedOver = append(f.passedOver, fmt.Sprintf("the method %s, at %s, is outside this build",
			label, unseen.Where))
	}
}

// fit reports whether a method of typ takes another of its kind, and gives result. If the
// argument must first have its address taken, or be followed, adapt is that operator.
func fit(method *types.Func, typ types.Type, result types.BasicKind) (adapt token.Token, ok bool) {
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
