package port

// This file finds the uses of container/heap, and says why one must be left as it is.

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/heaps"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

const heapPath = "container/heap"

// use is a mention of one of container/heap's functions.
type use struct {
	function string
	pkg      *packages.Package
	file     *file // nil under cgo
	decl     ast.Decl
	name     ast.Expr      // heap.Push, or Push after a dot import
	call     *ast.CallExpr // nil for a function used as a value
	outer    ast.Node      // what takes the call's result
	heap     types.Type

	left      string     // why it cannot be ported, or ""
	needsTags bool       // it names something that only this run's -tags may have brought in
	servedBy  *directive // nil if it stays
}

// findUses finds the folder's uses, and which of them must be left.
func (f *folder) findUses() {
	f.initialization = map[buildsOf]*initialization{}
	for _, pkg := range f.views {
		for _, u := range f.usesIn(pkg) {
			if f.isAskedFor(u) {
				u.left = cmp.Or(f.fileObstacle(u), f.callObstacle(u))
			}
			f.uses = append(f.uses, u)
		}
	}
}

// usesIn returns a package's uses, in the order of its source.
func (f *folder) usesIn(pkg *packages.Package) (uses []*use) {
	if pkg.Imports[heapPath] == nil {
		return nil
	}
	isParen := func(node ast.Node) bool { _, is := node.(*ast.ParenExpr); return is }
	for _, syntax := range pkg.Syntax {
		ast.PreorderStack(syntax, nil, func(node ast.Node, stack []ast.Node) bool {
			fn := heapFunction(pkg.TypesInfo, node)
			if fn == nil {
				return true
			}
			u := &use{function: fn.Name(), pkg: pkg, file: f.fileAt(node.Pos()), name: node.(ast.Expr)}
			// The stack starts with the file. With parentheses dropped, it ends with the call, if
			// there is one.
			u.decl = stack[1].(ast.Decl)
			stack = slices.DeleteFunc(slices.Clone(stack), isParen)
			if call, ok := stack[len(stack)-1].(*ast.CallExpr); ok && ast.Unparen(call.Fun) == u.name {
				u.call, u.outer = call, stack[len(stack)-2]
				u.heap = types.Unalias(pkg.TypesInfo.TypeOf(call.Args[0]))
			}
			uses = append(uses, u)
			return false
		})
	}
	return uses
}

// heapFunction returns the function of container/heap that a node names, or nil.
func heapFunction(info *types.Info, node ast.Node) *types.Func {
	ident, _ := node.(*ast.Ident)
	if sel, ok := node.(*ast.SelectorExpr); ok {
		ident = sel.Sel
	}
	fn, ok := info.Uses[ident].(*types.Func)
	if !ok || fn.Pkg() == nil || fn.Pkg().Path() != heapPath || fn.Signature().Recv() != nil {
		return nil
	}
	return fn
}

// fileObstacle says why a use must stay because of where it stands, if it must.
func (f *folder) fileObstacle(u *use) string {
	switch {
	case !f.isOurs():
		return "the file is vendored, or belongs to another module"
	case u.file == nil:
		return "the file uses cgo; move the call to one that does not"
	case ast.IsGenerated(u.file.File):
		return "the file is generated"
	case f.inExample(u):
		return "it is part of an Example, which its readers must be able to run"
	}
	return f.whyUnwritable(u.file)
}

// callObstacle says why a use must stay because of what it is, if it must.
func (f *folder) callObstacle(u *use) string {
	if u.file == nil {
		return ""
	}
	if u.call == nil {
		return "heap." + u.function + " is used as a value"
	}
	arg, name := spec.Condense(types.ExprString(u.call.Args[0])), kinds.NameIn(u.pkg.Types, u.heap)
	_, isTuple := u.heap.(*types.Tuple)
	named := kinds.NamedOf(u.heap)
	switch {
	case isTuple:
		return "both arguments come from " + arg + "; give them names first"
	case kinds.IsTypeParam(u.heap):
		return fmt.Sprintf("%s has the type parameter %s, so its type is not known here", arg, name)
	case types.IsInterface(u.heap):
		return fmt.Sprintf("%s is a %s, so its type is not known here", arg, name)
	case named == nil || !f.canDeclare(u.pkg.Types, generalized(u.heap)):
		return fmt.Sprintf("%s is a %s, which another file cannot name", arg, name)
	case u.pkg.PkgPath != f.path && named.Obj().Pkg() != u.pkg.Types:
		return "an external test cannot call the package's own functions, and a copy would not test them"
	}

	// The generated function is for one type with one set of methods. Both must be the same in
	// every build that has the call.
	t := f.tracerFor(u)
	t.syntax(u.pkg, u.call.Args[0])
	for _, method := range heaps.Methods {
		t.member(u.pkg, u.heap, method)
	}
	u.needsTags = t.sawConstraint
	if t.differs != "" {
		return t.differs + ", so the call may mean something else in another build"
	}
	return f.initializationObstacle(u)
}

// assertion returns the assertion that is all that is done with a call's result, and
// that panics if it fails, or nil.
func (u *use) assertion() *ast.TypeAssertExpr {
	if assertion, ok := u.outer.(*ast.TypeAssertExpr); ok && heaps.Panics(u.pkg.TypesInfo, assertion) {
		return assertion
	}
	return nil
}

// isDropped reports whether nothing is done with a call's result.
func (u *use) isDropped() bool {
	switch outer := u.outer.(type) {
	case *ast.ExprStmt, *ast.DeferStmt, *ast.GoStmt:
		return true
	case *ast.AssignStmt:
		ident, _ := outer.Lhs[0].(*ast.Ident)
		return len(outer.Lhs) == 1 && ident != nil && ident.Name == "_"
	}
	return false
}

// hasElement reports whether a function takes or returns an element.
func hasElement(function string) bool { return function != "Init" && function != "Fix" }
