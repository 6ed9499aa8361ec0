package resolve

import (
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// Path leads from an element to a part of it.
type Path struct {
	Steps []Step // none for the whole element
	Type  types.Type
}

// Step selects a field, or calls a method without arguments.
type Step struct {
	Object  types.Object
	Type    types.Type
	Implied bool // an embedded field that the spec passes over
}

// Calls reports whether the step is a method's.
func (s Step) Calls() bool {
	_, isMethod := s.Object.(*types.Func)
	return isMethod
}

// Calls reports whether any step is a method's.
func (p Path) Calls() bool { return slices.ContainsFunc(p.Steps, Step.Calls) }

// Beyond returns the steps that are left of p after start, if it starts so.
func (p Path) Beyond(start Path) ([]Step, bool) {
	n := min(len(start.Steps), len(p.Steps))
	return p.Steps[n:], slices.EqualFunc(p.Steps[:n], start.Steps, func(a, b Step) bool { return a.Object == b.Object })
}

// Path resolves the names that a key gives.
func (q *Queue) Path(key string, names []string) (Path, error) {
	path := Path{Type: q.Elem}
	for _, name := range names {
		field, err := q.Field(key, path.Type, name)
		if err != nil {
			return Path{}, err
		}
		_, index, _ := types.LookupFieldOrMethod(path.Type, true, q.Pkg, name)
		for _, i := range index[:len(index)-1] {
			embedded := kinds.Pointee(path.Type).Underlying().(*types.Struct).Field(i)
			path = Path{append(path.Steps, Step{embedded, embedded.Type(), true}), embedded.Type()}
		}
		path = Path{append(path.Steps, Step{field, field.Type(), false}), field.Type()}
	}
	return path, nil
}

// Field returns a field that the user's package can reach.
func (q *Queue) Field(key string, owner types.Type, name string) (*types.Var, error) {
	obj, index, _ := types.LookupFieldOrMethod(owner, true, q.Pkg, name)
	switch obj := obj.(type) {
	case *types.Var:
		return obj, nil
	case *types.Func:
		return nil, q.Errorf(key, "%s is a method of %s, not a field; call it in -less, as in a.%[1]s() < b.%[1]s()", name, q.TypeName(owner))
	}
	if named, ok := types.Unalias(kinds.Pointee(owner)).(*types.Named); ok && index == nil {
		if method, found := q.Site.UnseenMethod(named.Obj(), name); found && method.Fault != "" {
			return nil, q.Errorf(key, "cannot read the method %s at %s; first fix %s", name, method.Where, method.Fault)
		} else if found {
			return nil, q.Errorf(key, "the method %s is at %s, outside this build; add -tags, or move the directive to that file", name, method.Where)
		}
	}
	switch fields := kinds.FieldNames(owner); {
	case index != nil:
		return nil, q.Errorf(key, "%s has %s in two embedded fields; name the one you mean", q.TypeName(owner), name)
	case slices.Contains(fields, name):
		return nil, q.Errorf(key, "the field %s of %s is not exported; use one that is, or a method", name, q.TypeName(owner))
	case q.Site.FaultHiding(name) != "":
		return nil, q.Errorf(key, "unknown field %s in %s; first fix %s", name, q.TypeName(owner), q.Site.FaultHiding(name))
	case len(fields) == 0:
		return nil, q.Errorf(key, "unknown field %s: %s has no fields; compare it whole, or with -less", spec.Brief(name), q.TypeName(owner))
	default:
		return nil, q.Errorf(key, "unknown field %s in %s; %s", spec.Brief(name), q.TypeName(owner), spec.Suggest(name, fields))
	}
}

// TypeName returns a type as a message should give it.
func (q *Queue) TypeName(typ types.Type) string {
	return spec.Condense(types.TypeString(typ, func(pkg *types.Package) string {
		if pkg == q.Pkg {
			return ""
		}
		return pkg.Name()
	}))
}
