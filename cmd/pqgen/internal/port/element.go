package port

import (
	"go/ast"
	"go/build/constraint"
	"go/types"
	"slices"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/tags"
)

// method is the declaration of one of a heap's methods.
type method struct {
	*ast.FuncDecl
	info  *types.Info
	owner *types.Named // as the heap has it: perhaps embedded, perhaps an instance
}

// methodOf finds a heap's method among the packages that one imports. It reports
// false if that comes from an interface.
func methodOf(pkg *packages.Package, heap types.Type, name string) (method, bool) {
	obj, _, _ := types.LookupFieldOrMethod(heap, false, pkg.Types, name)
	for home := range packages.Postorder([]*packages.Package{pkg}) {
		if home.Types != obj.Pkg() {
			continue
		}
		for _, syntax := range home.Syntax {
			for _, decl := range syntax.Decls {
				if fn, ok := decl.(*ast.FuncDecl); ok && fn.Name.Pos() == obj.Pos() && fn.Body != nil {
					return method{fn, home.TypesInfo, namedOf(obj.(*types.Func).Signature().Recv().Type())}, true
				}
			}
		}
	}
	return method{}, false
}

// outside returns a type from a method's body as the heap's user sees it, with the
// heap's type arguments in place of the receiver's parameters. It is nil if it has none.
func (m method) outside(typ types.Type) types.Type {
	if !anyName(typ, func(name *types.TypeName) bool { return !isGlobal(name) }) {
		return typ
	}
	switch t := types.Unalias(typ).(type) {
	case *types.TypeParam:
		return m.owner.TypeArgs().At(t.Index())
	case *types.Pointer:
		if elem := m.outside(t.Elem()); elem != nil {
			return types.NewPointer(elem)
		}
	case *types.Slice:
		if elem := m.outside(t.Elem()); elem != nil {
			return types.NewSlice(elem)
		}
	case *types.Named:
		args := partsOf(t)
		for i, arg := range args {
			args[i] = m.outside(arg)
		}
		if isGlobal(t.Obj()) && !slices.Contains(args, nil) {
			instance, _ := types.Instantiate(nil, t.Origin(), args, false)
			return instance
		}
	}
	return nil
}

// elementOf returns the one type that a heap's Push asserts and its Pop returns, or nil.
// A method that only panics says nothing against any.
func elementOf(pkg *packages.Package, heap types.Type) types.Type {
	push, hasPush := methodOf(pkg, heap, "Push")
	pop, hasPop := methodOf(pkg, heap, "Pop")
	if !hasPush || !hasPop {
		return nil
	}
	var found []types.Type
	for node := range ast.Preorder(push.Body) {
		if assertion, ok := node.(*ast.TypeAssertExpr); ok && assertion.Type != nil {
			found = append(found, push.outside(push.info.TypeOf(assertion.Type)))
		} else if ok {
			return nil
		}
	}
	ast.Inspect(pop.Body, func(node ast.Node) bool {
		if s, ok := node.(*ast.ReturnStmt); ok && s.Results != nil {
			found = append(found, pop.outside(pop.info.TypeOf(s.Results[0])))
		} else if _, defers := node.(*ast.DeferStmt); ok || defers && pop.Type.Results.List[0].Names != nil {
			found = append(found, nil) // a named result may hold anything
		}
		_, isClosure := node.(*ast.FuncLit)
		return !isClosure
	})
	differs := func(typ types.Type) bool { return typ == nil || !types.Identical(typ, found[0]) }
	if found == nil || slices.ContainsFunc(found, differs) || isAny(found[0]) || found[0] == types.Typ[types.UntypedNil] {
		return nil
	}
	return found[0]
}

func isAny(typ types.Type) bool {
	_, isParam := types.Unalias(typ).(*types.TypeParam)
	methods, ok := typ.Underlying().(*types.Interface)
	return ok && !isParam && methods.Empty()
}

// isTyped reports whether a call does the same once its function takes or returns the
// heap's element in place of any.
func (u *use) isTyped(pkg *packages.Package) bool {
	if !hasElement(u.function) {
		return true
	}
	elem := elementOf(pkg, u.heap)
	switch assertion := u.assertion(pkg.TypesInfo); {
	case elem == nil:
		return false
	case u.function == "Push":
		// An interface keeps the dynamic type, but would spoil the inference of a generic call.
		arg := pkg.TypesInfo.TypeOf(u.call.Args[1])
		return types.Identical(arg, elem) || types.IsInterface(elem) && paramsOf(generalized(u.heap)) == nil && types.AssignableTo(arg, elem)
	case assertion != nil:
		return types.Identical(pkg.TypesInfo.TypeOf(assertion.Type), elem)
	}
	return u.isDropped() && !types.IsInterface(elem) // a nil one would fail its assertion
}

// holdsIn reports whether a heap has this Push and Pop in every build that meets a
// condition. Another build may have others, of which nothing is known.
func (f *folder) holdsIn(when constraint.Expr, pkg *packages.Package, heap types.Type) bool {
	for _, name := range []string{"Push", "Pop"} {
		obj, _, _ := types.LookupFieldOrMethod(heap, false, pkg.Types, name)
		if !tags.Implies(when, f.read(f.fset.File(obj.Pos()).Name()).when) {
			return false
		}
	}
	return true
}
