package resolve

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// Path leads from an element to a part of it.
type Path struct {
	Steps []Step // none for the whole element
	Type  types.Type
}

// Step selects a field, or calls a method. Only a key of -by may give it arguments, which
// stand in that key's expression.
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
	for _, written := range names {
		name, _, calls := strings.Cut(written, "(")
		step, err := q.step(key, path.Type, name, calls)
		if err != nil {
			return Path{}, err
		}
		_, index, _ := types.LookupFieldOrMethod(path.Type, true, q.Pkg, name)
		for _, i := range index[:len(index)-1] {
			embedded := kinds.Pointee(path.Type).Underlying().(*types.Struct).Field(i)
			path = Path{append(path.Steps, Step{embedded, embedded.Type(), true}), embedded.Type()}
		}
		path = Path{append(path.Steps, step), step.Type}
	}
	return path, nil
}

// ByPath resolves one of the keys of -by, and checks the arguments of its calls.
func (q *Queue) ByPath(i int) (Path, error) {
	path, err := q.Path("by", q.By[i].Fields)
	if err != nil || !path.Calls() {
		return path, err
	}
	operands := 0
	for node := range ast.Preorder(q.KeyExprs[i]) {
		if ident, ok := node.(*ast.Ident); ok && q.IsOperand(ident) {
			operands++
		}
	}
	if operands > 1 { // the first is the a that the key starts from
		return Path{}, q.Errorf("by",
			"an argument in %s names a or b, which pqgen keeps for the elements; rename it, or use -less",
			spec.Brief(q.By[i].String()))
	}
	return path, q.explain("by", q.KeyExprs[i])
}

// step returns a field or a method that the user's package can reach.
func (q *Queue) step(key string, owner types.Type, name string, calls bool) (Step, error) {
	obj, _, _ := types.LookupFieldOrMethod(owner, true, q.Pkg, name)
	method, isMethod := obj.(*types.Func)
	switch label := q.TypeName(owner); {
	case obj == nil:
		return Step{}, q.missing(key, owner, name)
	case !isMethod && calls:
		return Step{}, q.Errorf(key, "%s is a field of %s, not a method; drop the (), or call a function in -less",
			name, label)
	case !isMethod:
		return Step{Object: obj, Type: obj.Type()}, nil
	case key == "index":
		return Step{}, q.Errorf(key, "%s is a method of %s, not a field; -index needs a field to write to", name, label)
	case key == "by" && method.Signature().Results().Len() != 1:
		return Step{}, q.Errorf(key,
			"the method %s of %s must return one value; write a method that does, and name that", name, label)
	case key != "by" && !isGetter(method):
		return Step{}, q.Errorf(key,
			"the method %s of %s must take no arguments and return one value; write a method that does, and name that",
			name, label)
	case !calls && key == "by":
		return Step{}, q.Errorf(key, "%s is a method of %s, not a field; call it in -less, or here: write %[1]s()",
			name, label)
	case !calls:
		return Step{}, q.Errorf(key, "%s is a method of %s, not a field; write %[1]s()", name, label)
	}
	return Step{Object: method, Type: method.Signature().Results().At(0).Type()}, nil
}

func isGetter(method *types.Func) bool {
	return method.Signature().Params().Len() == 0 && method.Signature().Results().Len() == 1
}

// missing explains why a type has no field or method of some name.
func (q *Queue) missing(key string, owner types.Type, name string) error {
	_, index, _ := types.LookupFieldOrMethod(owner, true, q.Pkg, name)
	if named, ok := types.Unalias(kinds.Pointee(owner)).(*types.Named); ok && index == nil {
		if method, found := q.Site.UnseenMethod(named.Obj(), name); found && method.Fault != "" {
			return q.Errorf(key, "cannot read the method %s at %s; first fix %s", name, method.Where, method.Fault)
		} else if found {
			return q.Errorf(key,
				"the method %s is at %s, outside this build; add -tags, or move the directive to that file",
				name, method.Where)
		}
	}
	switch choices := q.Choices(key, owner); {
	case index != nil:
		return q.Errorf(key, "%s has %s in two embedded fields; name the one you mean", q.TypeName(owner), name)
	case slices.Contains(kinds.FieldNames(owner), name):
		return q.Errorf(key, "the field %s of %s is not exported; use one that is, or a method",
			name, q.TypeName(owner))
	case q.Site.FaultHiding(name) != "":
		return q.Errorf(key, "unknown field %s in %s; first fix %s", name, q.TypeName(owner), q.Site.FaultHiding(name))
	case len(choices) == 0:
		fix := map[string]string{
			"id":    "use -id=. for the whole element",
			"index": "queue a pointer to a struct with an int field",
		}[key]
		return q.Errorf(key, "unknown field %s: %s has no fields; %s",
			spec.Brief(name), q.TypeName(owner), cmp.Or(fix, "compare it whole, or with -less"))
	default:
		fix := spec.Suggest(name, choices)
		return q.Errorf(key, "unknown field %s in %s; %s", spec.Brief(name), q.TypeName(owner), fix)
	}
}

// Choices returns the steps that a key could take from a type, as a spec spells them.
func (q *Queue) Choices(key string, owner types.Type) []string {
	choices := kinds.FieldNames(owner)
	for _, method := range typeutil.IntuitiveMethodSet(owner, nil) {
		choices = append(choices, method.Obj().Name()+spec.Call)
	}
	return slices.DeleteFunc(choices, func(choice string) bool {
		obj, _, _ := types.LookupFieldOrMethod(owner, true, q.Pkg, strings.TrimSuffix(choice, spec.Call))
		method, ok := obj.(*types.Func)
		return obj == nil || ok && (key == "index" || !isGetter(method))
	})
}

// TypeName returns a type as a message should give it.
func (q *Queue) TypeName(typ types.Type) string { return kinds.NameIn(q.Pkg, typ) }
