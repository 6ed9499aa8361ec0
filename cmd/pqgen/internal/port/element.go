package port

// This file works out the type of a heap's elements from its Push and Pop, so that the generated
// functions can take that type in place of any.

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/pqgen/pqgen/internal/decls"
	"github.com/pqgen/pqgen/internal/heaps"
	"github.com/pqgen/pqgen/internal/kinds"
)

// method is the declaration of one of a heap's methods.
type method struct {
	heaps.Method
	home *packages.Package
}

// methodOf finds a heap's method. It reports false if that comes from an interface.
func (l *loaded) methodOf(heap types.Type, name string) (method, bool) {
	obj, _, _ := types.LookupFieldOrMethod(heap, false, nil, name)
	if home := l.byTypes[obj.Pkg()]; home != nil {
		if fn, ok := declAt(home, obj.Pos()).(*ast.FuncDecl); ok && fn.Name.Pos() == obj.Pos() && fn.Body != nil {
			return method{heaps.Method{FuncDecl: fn, Info: home.TypesInfo, Func: obj.(*types.Func)}, home}, true
		}
	}
	return method{}, false
}

// element is what a heap's Push and Pop show of the type of its elements.
type element struct {
	typ     types.Type // nil if they show none, or several
	unknown string     // why it is nil
	clues   []clue

	// popIsSure is set if Pop returns that type and never nil. Only then can a call that
	// drops the result be typed, as it would otherwise gain a panic.
	popIsSure bool
}

// clue is an expression in Push or Pop that has the element's type.
type clue struct {
	in   method
	expr ast.Expr
}

// elementOf reads the element type from these two patterns, which must all agree:
//
//	func (h *H) Push(x any) { … x.(T) … }
//	func (h *H) Pop() any   { … return t }   // where t is a T
func (l *loaded) elementOf(heap types.Type) element {
	push, hasPush := l.methodOf(heap, "Push")
	pop, hasPop := l.methodOf(heap, "Pop")
	if !hasPush || !hasPop {
		return element{unknown: "its Push or Pop comes from an interface"}
	}
	var e element
	for _, assertion := range push.Assertions() {
		if assertion.Type == nil {
			return element{unknown: "its Push switches on the type of its argument"}
		}
		e.clues = append(e.clues, clue{push, assertion.Type})
	}
	results, sure := resultsOf(pop)
	for _, result := range results {
		if typ := pop.Info.TypeOf(result); isAny(typ) || pop.Info.Types[result].IsNil() {
			sure = false
		} else {
			e.clues = append(e.clues, clue{pop, result})
		}
	}

	for _, c := range e.clues {
		typ := c.in.TypeOf(c.expr)
		if e.typ != nil && !types.Identical(typ, e.typ) {
			own := kinds.NamedOf(heap).Obj().Pkg()
			const format = "its Push and Pop deal in both %s and %s"
			return element{unknown: fmt.Sprintf(format, kinds.NameIn(own, e.typ), kinds.NameIn(own, typ))}
		}
		e.typ = typ
	}
	if e.typ == nil || isAny(e.typ) {
		return element{unknown: "its Push asserts no type, and its Pop returns none"}
	}
	e.popIsSure = sure && !mayBeNilInterface(e.typ)
	return e
}

// resultsOf returns the expressions that a Pop may return, and whether those are all.
func resultsOf(pop method) (results []ast.Expr, all bool) {
	// A result with a name is harder. It counts as set only by an assignment at the top level of
	// the body. Anything else that could set it, or leave it nil, makes the list incomplete.
	var named types.Object
	if names := pop.Type.Results.List[0].Names; names != nil {
		named = pop.Info.Defs[names[0]]
	}
	isNamed := func(expr ast.Expr) bool {
		ident, ok := ast.Unparen(expr).(*ast.Ident)
		return ok && named != nil && pop.Info.Uses[ident] == named
	}

	all = true
	isSet := false // every path that gets this far has set the named result
	ast.PreorderStack(pop.Body, nil, func(node ast.Node, stack []ast.Node) bool {
		switch n := node.(type) {
		case *ast.FuncLit:
			all = all && named == nil
			return false
		case *ast.DeferStmt:
			// One that recovers makes Pop return nil. No method of package sync does.
			callee := typeutil.StaticCallee(pop.Info, n.Call)
			all = all && callee != nil && callee.Pkg().Path() == "sync"
		case *ast.ReturnStmt:
			if n.Results == nil || isNamed(n.Results[0]) {
				all = all && isSet
			} else {
				results = append(results, n.Results[0])
			}
		case *ast.AssignStmt:
			for i, target := range n.Lhs {
				if isNamed(target) && len(n.Rhs) != len(n.Lhs) {
					all = false
				} else if isNamed(target) {
					results = append(results, n.Rhs[i])
				}
				if isNamed(target) && len(stack) == 1 {
					isSet = true
				}
			}
		case *ast.UnaryExpr:
			all = all && !isNamed(n.X)
		case *ast.RangeStmt:
			all = all && !isNamed(n.Key) && !isNamed(n.Value)
		case *ast.LabeledStmt:
			all = all && named == nil // a goto may skip the assignment
		}
		return true
	})
	return results, all
}

func isAny(typ types.Type) bool {
	methods, ok := typ.Underlying().(*types.Interface)
	return ok && !kinds.IsTypeParam(typ) && methods.Empty()
}

// mayBeNilInterface is true of an interface, and of a type parameter that could be one.
func mayBeNilInterface(typ types.Type) bool {
	return types.IsInterface(typ) && !kinds.Is(typ, types.IsConstType)
}

// whyUntyped says why a call might do something else once its function takes or returns
// the heap's element in place of any. It returns "" if it would do the same.
func (f *folder) whyUntyped(u *use) string {
	if !hasElement(u.function) {
		return ""
	}
	e, info := f.elementOf(u.heap), u.pkg.TypesInfo
	if e.typ == nil {
		return e.unknown
	}
	at, name := fmt.Sprint("the ", u.function, " in ", f.owner(u)), kinds.NameIn(u.pkg.Types, e.typ)
	t := f.tracerFor(u)
	// Three patterns keep their meaning, where T is the element type:
	//
	//	heap.Push(h, t)   // t is a T
	//	heap.Pop(h).(T)
	//	heap.Pop(h)       // the result is dropped, and is sure to be a T
	//
	// Remove is like Pop.
	switch assertion := u.assertion(); {
	case u.function == "Push":
		// An interface keeps the dynamic type, but would spoil the inference of a generic call.
		arg := info.TypeOf(u.call.Args[1])
		isGeneric := paramsOf(generalized(u.heap)) != nil
		converts := types.IsInterface(e.typ) && !isGeneric && types.AssignableTo(arg, e.typ)
		if !types.Identical(arg, e.typ) && !converts {
			return fmt.Sprintf("%s passes %s, not %s", at, kinds.NameIn(u.pkg.Types, arg), name)
		}
		t.syntax(u.pkg, u.call.Args[1])
	case assertion != nil:
		if asserted := info.TypeOf(assertion.Type); !types.Identical(asserted, e.typ) {
			return fmt.Sprintf("%s asserts %s, not %s", at, kinds.NameIn(u.pkg.Types, asserted), name)
		}
		t.syntax(u.pkg, assertion.Type)
	case !u.isDropped():
		return fmt.Sprintf("the result of %s is used as any", at)
	case !e.popIsSure:
		return fmt.Sprintf("%s drops its result, and the heap's Pop may return something other than %s", at, name)
	}
	// The element type, too, must be the same in every build.
	for _, c := range e.clues {
		t.syntax(c.in.home, c.expr)
	}
	return t.differs
}

// owner names the declaration that holds a use. A line number would be stale after the edit.
func (f *folder) owner(u *use) string {
	return slices.Concat(decls.Names(u.decl), []string{"_"})[0] + " (" + filepath.Base(u.file.path) + ")"
}
