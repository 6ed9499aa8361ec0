package port

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

const heapPath = "container/heap"

// use is a mention of one of container/heap's functions.
type use struct {
	function string
	name     ast.Expr      // heap.Push, or Push after a dot import
	call     *ast.CallExpr // nil for a function used as a value
	outer    ast.Node      // what takes the call's result
	heap     types.Type
	file     *file  // nil under cgo
	left     string // why it cannot be ported, or ""
	servedBy *directive
}

// usesIn returns a package's uses, in the order of its source.
func (f *folder) usesIn(pkg *packages.Package) (uses []*use) {
	if pkg.Imports[heapPath] == nil {
		return nil
	}
	for _, syntax := range pkg.Syntax {
		ast.PreorderStack(syntax, nil, func(node ast.Node, stack []ast.Node) bool {
			expr, _ := node.(ast.Expr)
			ident, _ := node.(*ast.Ident)
			if sel, ok := node.(*ast.SelectorExpr); ok {
				ident = sel.Sel
			}
			fn, ok := pkg.TypesInfo.Uses[ident].(*types.Func)
			if !ok || fn.Pkg() == nil || fn.Pkg().Path() != heapPath || fn.Signature().Recv() != nil {
				return true
			}
			u := &use{function: fn.Name(), name: expr, file: f.fileAt(expr.Pos())}
			stack = slices.DeleteFunc(slices.Clone(stack), func(n ast.Node) bool { _, is := n.(*ast.ParenExpr); return is })
			if call, ok := stack[len(stack)-1].(*ast.CallExpr); ok && ast.Unparen(call.Fun) == expr {
				u.call, u.outer, u.heap = call, stack[len(stack)-2], types.Unalias(pkg.TypesInfo.TypeOf(call.Args[0]))
			}
			u.left = f.obstacle(pkg, syntax, u)
			uses = append(uses, u)
			return false
		})
	}
	return uses
}

// obstacle says why a use cannot be ported, if it cannot.
func (f *folder) obstacle(pkg *packages.Package, syntax *ast.File, u *use) string {
	switch {
	case !f.isOurs():
		return "the file is vendored, or belongs to another module"
	case u.file == nil:
		return "the file uses cgo; move the call to one that does not"
	case ast.IsGenerated(syntax):
		return "the file is generated"
	case u.call == nil:
		return "heap." + u.function + " is used as a value"
	}
	arg, name := spec.Condense(types.ExprString(u.call.Args[0])), kinds.NameIn(pkg.Types, u.heap)
	_, isTuple := u.heap.(*types.Tuple)
	_, isParam := u.heap.(*types.TypeParam)
	switch named := namedOf(u.heap); {
	case isTuple:
		return "both arguments come from " + arg + "; give them names first"
	case isParam:
		return fmt.Sprintf("%s has the type parameter %s, so its type is not known here", arg, name)
	case types.IsInterface(u.heap):
		return fmt.Sprintf("%s is a %s, so its type is not known here", arg, name)
	case named == nil || !f.canDeclare(pkg.Types, generalized(u.heap)):
		return fmt.Sprintf("%s is a %s, which another file cannot name", arg, spec.Condense(name))
	}
	return ""
}

// assertion returns the assertion that is all that is done with a call's result, and
// that panics if it fails, or nil.
func (u *use) assertion(info *types.Info) *ast.TypeAssertExpr {
	assertion, ok := u.outer.(*ast.TypeAssertExpr)
	if !ok || assertion.Type == nil {
		return nil
	}
	if _, commaOK := info.TypeOf(assertion).(*types.Tuple); commaOK {
		return nil
	}
	return assertion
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
