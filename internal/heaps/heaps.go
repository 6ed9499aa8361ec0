// Package heaps reads the methods of a user's heap.Interface.
package heaps

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/internal/kinds"
)

// Methods are those of heap.Interface.
var Methods = []string{"Len", "Less", "Swap", "Push", "Pop"}

// Method is the declaration of one of a heap's methods, with its body.
type Method struct {
	*ast.FuncDecl
	Info *types.Info
	Func *types.Func // as the heap has it: perhaps embedded, perhaps of an instance
}

// TypeOf returns the type of an expression in the body as the heap's user sees it: with the
// heap's type arguments in place of the receiver's parameters, and without local aliases.
func (m Method) TypeOf(expr ast.Expr) types.Type {
	args := kinds.NamedOf(m.Func.Signature().Recv().Type()).TypeArgs()
	var outside func(types.Type) types.Type
	outside = func(named types.Type) types.Type {
		switch t := named.(type) {
		case *types.TypeParam:
			return args.At(t.Index())
		case *types.Alias:
			if slices.ContainsFunc(kinds.Names(t), kinds.IsLocal) {
				return kinds.Substitute(types.Unalias(t), outside)
			}
		}
		return named
	}
	return kinds.Substitute(m.Info.TypeOf(expr), outside)
}

// Assertions returns the type assertions, and type switches, on the argument of a Push.
func (m Method) Assertions() (all []*ast.TypeAssertExpr) {
	names := m.Type.Params.List[0].Names
	for node := range ast.Preorder(m.Body) {
		if assertion, ok := node.(*ast.TypeAssertExpr); ok && names != nil {
			operand, ok := ast.Unparen(assertion.X).(*ast.Ident)
			if ok && m.Info.Uses[operand] == m.Info.Defs[names[0]] {
				all = append(all, assertion)
			}
		}
	}
	return all
}

// Panics reports whether an assertion is of the kind that panics if it fails.
func Panics(info *types.Info, assertion *ast.TypeAssertExpr) bool {
	_, commaOK := info.TypeOf(assertion).(*types.Tuple)
	return assertion.Type != nil && !commaOK
}
