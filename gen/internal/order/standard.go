package order

// This file is all that pqgen knows of the standard library's comparisons.

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"
)

// threeWay stands in place of an operator, for a function whose result is negative, zero or
// positive as its first operand is less than, equal to or greater than its second.
const threeWay = token.SUB

// comparer says what a function of two operands means.
type comparer struct {
	op       token.Token // the operator that it stands for, or threeWay
	mayPanic bool
}

// standard holds those functions by their full names. None of them runs the user's code.
var standard = map[string]comparer{
	"cmp.Less":           {op: token.LSS},
	"bytes.Equal":        {op: token.EQL},
	"(time.Time).Before": {op: token.LSS},
	"(time.Time).After":  {op: token.GTR},
	"(time.Time).Equal":  {op: token.EQL},

	"cmp.Compare":         {op: threeWay},
	"strings.Compare":     {op: threeWay},
	"bytes.Compare":       {op: threeWay},
	"slices.Compare":      {op: threeWay},
	"(time.Time).Compare": {op: threeWay},
	"(time.Time).Sub":     {op: threeWay},
	"(*math/big.Int).Cmp": {op: threeWay, mayPanic: true},
}

// firstNonZero is the function that joins several three-way comparisons. Like any call, it
// evaluates all its arguments.
const firstNonZero = "cmp.Or"

// call is a call of a declared function or method.
type call struct {
	fn   *types.Func
	name string     // the function's full name
	args []ast.Expr // with any receiver first
}

// callOf returns the call that an expression is, and otherwise the zero value.
func callOf(info *types.Info, expr ast.Expr) call {
	e, ok := ast.Unparen(expr).(*ast.CallExpr)
	if !ok || e.Ellipsis.IsValid() {
		return call{}
	}
	fn, ok := typeutil.Callee(info, e).(*types.Func)
	if !ok {
		return call{}
	}
	args := e.Args
	if sel, ok := ast.Unparen(e.Fun).(*ast.SelectorExpr); ok && fn.Signature().Recv() != nil {
		args = append([]ast.Expr{sel.X}, args...)
	}
	return call{fn, fn.FullName(), args}
}

// isMethod reports whether the call has a receiver.
func (c call) isMethod() bool { return c.fn != nil && c.fn.Signature().Recv() != nil }
