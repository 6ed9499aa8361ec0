package resolve

import (
	"go/types"

	"github.com/pqgen/pqgen/internal/spec"
)

// HeapMethods returns the methods that make the type of -interface a heap.Interface.
func (q *Queue) HeapMethods() (methods []types.Object, err error) {
	heap := q.Info.TypeOf(q.HeapExpr)
	want, _ := types.Eval(q.Site.Fset, nil, 0,
		"interface{ Len() int; Less(i, j int) bool; Swap(i, j int); Push(x any); Pop() any }")
	for wanted := range want.Type.(*types.Interface).Methods() {
		name := wanted.Name()
		found, _, needsPointer := types.LookupFieldOrMethod(heap, false, q.Pkg, name)
		switch _, isMethod := found.(*types.Func); {
		case found == nil && needsPointer:
			return nil, q.Errorf("interface", "the method %s of %s has a pointer receiver; use -interface=%s",
				name, q.TypeName(heap), spec.Brief("*"+q.Interface))
		case found == nil && q.Site.FaultHiding(name) != "":
			return nil, q.Errorf("interface", "cannot find the method %s of %s; first fix %s",
				name, q.TypeName(heap), q.Site.FaultHiding(name))
		case !isMethod || !types.Identical(found.Type(), wanted.Type()):
			return nil, q.Errorf("interface", "%s is not a heap.Interface; in this build it needs the method %s%s",
				q.TypeName(heap), name, wanted.Type().String()[len("func"):])
		}
		methods = append(methods, found)
	}
	return methods, nil
}
