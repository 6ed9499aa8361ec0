package order

// This file decides what evaluating an expression can do. It lists what is known to be safe,
// and takes everything else for unsafe.

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/internal/kinds"
)

// Effects says what evaluating an expression takes. The zero value is that of arithmetic on
// values that are at hand.
type Effects struct {
	Calls        bool // it calls a function, other than a builtin or a conversion
	RunsUserCode bool // one of those is no comparison of the standard library
	LooksInMap   bool
	ReadsState   bool

	FollowsElement bool // it panics if the element is a nil pointer
	MayPanic       bool // it can panic for some other reason
}

// IsCostly reports whether the evaluation takes more than a few instructions.
func (e Effects) IsCostly() bool { return e.Calls || e.LooksInMap }

// effectsOf returns the effects of all the expressions together.
func (c *checker) effectsOf(exprs ...ast.Expr) (e Effects) {
	for _, expr := range exprs {
		ast.Inspect(expr, func(node ast.Node) bool {
			part, isExpr := node.(ast.Expr)
			if isExpr && (c.Info.Types[part].Value != nil || c.Info.Types[part].IsType()) {
				return false // nothing in a constant or a type is evaluated
			}
			if node != nil && !c.noteIfSafe(node, &e) {
				e.MayPanic = true
			}
			return true
		})
	}
	return e
}

// noteIfSafe adds the effects of one node, without those of its operands. It reports whether
// the node is known not to panic, other than by following the element.
func (c *checker) noteIfSafe(node ast.Node, e *Effects) bool {
	switch n := node.(type) {
	case *ast.ParenExpr:
		return true
	case *ast.Ident:
		e.ReadsState = e.ReadsState || c.State != "" && c.Info.Uses[n] == c.StateVar()
		return true
	case *ast.SelectorExpr:
		return c.isSafeSelector(n, e)
	case *ast.StarExpr:
		return c.followsElement(n.X, e)
	case *ast.UnaryExpr:
		return n.Op != token.ARROW
	case *ast.BinaryExpr:
		return c.isSafeOperator(n)
	case *ast.IndexExpr:
		return c.isSafeIndex(n, e)
	case *ast.CallExpr:
		return c.isSafeCall(n, e)
	}
	return false
}

// followsElement reports whether a pointer that is followed is the element itself, and notes that.
func (c *checker) followsElement(pointer ast.Expr, e *Effects) bool {
	ident, ok := ast.Unparen(pointer).(*ast.Ident)
	isElement := ok && c.IsOperand(ident)
	e.FollowsElement = e.FollowsElement || isElement
	return isElement
}

// isSafeSelector allows pkg.Name, and a field or method that is reached through no pointer but
// the element.
func (c *checker) isSafeSelector(sel *ast.SelectorExpr, e *Effects) bool {
	selection := c.Info.Selections[sel]
	if selection == nil {
		qualifier, _ := sel.X.(*ast.Ident)
		_, isPackage := c.Info.Uses[qualifier].(*types.PkgName)
		return isPackage
	}
	owner := selection.Recv()
	if types.IsInterface(owner) || kinds.IsPointer(owner) && !c.followsElement(sel.X, e) {
		return false
	}
	// A promoted field is reached through each embedded one, and any of those may be nil.
	embedded := selection.Index()[:len(selection.Index())-1]
	for _, i := range embedded {
		owner = kinds.Pointee(owner).Underlying().(*types.Struct).Field(i).Type()
		if kinds.IsPointer(owner) || types.IsInterface(owner) {
			return false
		}
	}
	return true
}

// isSafeOperator allows all but a division by a variable integer, a shift by a variable signed
// count, and a comparison of interfaces, whose values may not be comparable.
func (c *checker) isSafeOperator(e *ast.BinaryExpr) bool {
	left, right := c.Info.Types[e.X], c.Info.Types[e.Y]
	switch e.Op {
	case token.QUO, token.REM:
		return right.Value != nil || kinds.Is(right.Type, types.IsFloat)
	case token.SHL, token.SHR:
		return right.Value != nil || kinds.Is(right.Type, types.IsUnsigned)
	case token.EQL, token.NEQ:
		return left.IsNil() || right.IsNil() || isAlwaysComparable(left.Type) && isAlwaysComparable(right.Type)
	}
	return true
}

// isAlwaysComparable reports whether == on a type cannot panic, as it can on an interface.
func isAlwaysComparable(typ types.Type) bool {
	return !kinds.Invalid(typ) && !kinds.AnyPart(typ, func(part types.Type) bool {
		return types.IsInterface(part) && !kinds.Is(part, types.IsConstType)
	})
}

// isSafeIndex allows a constant index into an array, a look in a map, and a function's type argument.
func (c *checker) isSafeIndex(index *ast.IndexExpr, e *Effects) bool {
	indexed := c.Info.TypeOf(index.X)
	if kinds.Invalid(indexed) {
		return false
	}
	switch t := indexed.Underlying().(type) {
	case *types.Array:
		return c.Info.Types[index.Index].Value != nil
	case *types.Map:
		e.LooksInMap = true
		return isAlwaysComparable(t.Key())
	case *types.Signature:
		return true
	}
	return false
}

var safeBuiltins = []string{"len", "cap", "min", "max", "real", "imag"}

// isSafeCall allows a conversion to a number or a string, a few builtins, and the standard
// library's comparisons.
func (c *checker) isSafeCall(expr *ast.CallExpr, e *Effects) bool {
	switch callee := c.Info.Types[expr.Fun]; {
	case callee.IsType():
		return kinds.Is(callee.Type, types.IsConstType)
	case callee.IsBuiltin():
		name, _ := ast.Unparen(expr.Fun).(*ast.Ident)
		return name != nil && slices.Contains(safeBuiltins, name.Name)
	}
	e.Calls = true
	name := callOf(c.Info, expr).name
	known, isKnown := standard[name]
	if !isKnown && name != firstNonZero {
		e.RunsUserCode = true
		return false
	}
	return !known.mayPanic
}
