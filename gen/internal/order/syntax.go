package order

// This file has the small questions about syntax that the recognizer and the checks share.

import (
	"go/ast"
	"go/format"
	"go/token"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

// operands is a set of the two elements that a -less compares.
type operands int

const (
	onlyA operands = 1 << iota
	onlyB
	aAndB = onlyA | onlyB
)

// operandsIn returns the elements that an expression uses.
func (c *checker) operandsIn(expr ast.Expr) (used operands) {
	for node := range ast.Preorder(expr) {
		ident, ok := node.(*ast.Ident)
		if !ok || !c.IsOperand(ident) {
			continue
		}
		if ident.Name == "a" {
			used |= onlyA
		} else {
			used |= onlyB
		}
	}
	return used
}

// mirrors reports whether two expressions are the same, but for parentheses, once a and b are
// taken for one element.
func (c *checker) mirrors(x, y ast.Expr) bool { return c.shapeOf(x) == c.shapeOf(y) }

// shapeOf prints an expression without needless parentheses, and with one mark for a and b.
func (c *checker) shapeOf(expr ast.Expr) string {
	marked := tree.Clone(expr, func(old, fresh ast.Node) {
		if ident, ok := old.(*ast.Ident); ok && c.IsOperand(ident) {
			fresh.(*ast.Ident).Name = "#" // which no variable of the user's can be called
		}
	})
	bare := astutil.Apply(marked, nil, func(at *astutil.Cursor) bool {
		if paren, ok := at.Node().(*ast.ParenExpr); ok && !isBinary(paren.X) {
			at.Replace(paren.X) // the printer puts back those that a selector or an index needs
		}
		return true
	})
	var shape strings.Builder
	format.Node(&shape, token.NewFileSet(), ast.Unparen(bare.(ast.Expr))) // cannot fail for a parsed expression
	return shape.String()
}

func isBinary(expr ast.Expr) bool {
	_, is := expr.(*ast.BinaryExpr)
	return is
}

// operandsOf returns the operands of a chain of one operator, however they are grouped.
func operandsOf(op token.Token, expr ast.Expr) []ast.Expr {
	if e, ok := ast.Unparen(expr).(*ast.BinaryExpr); ok && e.Op == op {
		return append(operandsOf(op, e.X), operandsOf(op, e.Y)...)
	}
	return []ast.Expr{expr}
}

// withoutPointerOperator returns the x of &x or *x, and otherwise the expression without its parentheses.
func withoutPointerOperator(expr ast.Expr) ast.Expr {
	expr = ast.Unparen(expr)
	if pointed, ok := expr.(*ast.StarExpr); ok {
		return pointed.X
	}
	return tree.WithoutAddress(expr)
}

// FieldPath returns the names in a.X.Y or b.X.Y, or nil for anything else.
func FieldPath(q *resolve.Queue, node ast.Node) []string {
	switch e := node.(type) {
	case *ast.ParenExpr:
		return FieldPath(q, e.X)
	case *ast.Ident:
		if q.IsOperand(e) {
			return []string{e.Name}
		}
	case *ast.SelectorExpr:
		if path := FieldPath(q, e.X); path != nil {
			return append(path, e.Sel.Name)
		}
	}
	return nil
}
