package tree

// This file makes the nodes that need no object.

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
)

// Fields is a list of fields, parameters or results.
func Fields(list ...*ast.Field) *ast.FieldList { return &ast.FieldList{List: list} }

// Call is the expression fn(args...).
func Call(fn ast.Expr, args ...ast.Expr) ast.Expr { return &ast.CallExpr{Fun: fn, Args: args} }

// Integer is the literal n.
func Integer(n int) ast.Expr { return &ast.BasicLit{Kind: token.INT, Value: strconv.Itoa(n)} }

// Paren is the expression (x).
func Paren(x ast.Expr) ast.Expr { return &ast.ParenExpr{X: x} }

// Star is the expression *x.
func Star(x ast.Expr) ast.Expr { return &ast.StarExpr{X: x} }

// Unary is the expression op x.
func Unary(op token.Token, x ast.Expr) ast.Expr { return &ast.UnaryExpr{Op: op, X: x} }

// Returns is the statement: return x.
func Returns(x ast.Expr) ast.Stmt { return &ast.ReturnStmt{Results: []ast.Expr{x}} }

// Binary is the expression x op y.
func Binary(x ast.Expr, op token.Token, y ast.Expr) *ast.BinaryExpr {
	return &ast.BinaryExpr{X: x, Op: op, Y: y}
}

// Assign is the statement: to op value.
func Assign(to ast.Expr, op token.Token, value ast.Expr) *ast.AssignStmt {
	return &ast.AssignStmt{Lhs: []ast.Expr{to}, Tok: op, Rhs: []ast.Expr{value}}
}

// ReturnIf is the statement: if cond { return result }.
func ReturnIf(cond, result ast.Expr) *ast.IfStmt {
	return &ast.IfStmt{Cond: cond, Body: &ast.BlockStmt{List: []ast.Stmt{Returns(result)}}}
}

// WithoutAddress returns the x of &x, and any other expression as it is.
func WithoutAddress(expr ast.Expr) ast.Expr {
	if address, ok := expr.(*ast.UnaryExpr); ok && address.Op == token.AND {
		return address.X
	}
	return expr
}

// Parenthesize protects the operands that a hook has turned into a looser expression.
// jennifer knows no precedence.
func Parenthesize(expr ast.Expr) ast.Expr {
	protect := func(operand ast.Expr, weakest int) ast.Expr {
		if e, ok := operand.(*ast.BinaryExpr); ok && e.Op.Precedence() < weakest {
			return Paren(operand)
		}
		return operand
	}
	switch e := expr.(type) {
	case *ast.BinaryExpr:
		right := e.Op.Precedence() + 1
		if e.Op == token.LAND || e.Op == token.LOR {
			right-- // these associate
		}
		e.X, e.Y = protect(e.X, e.Op.Precedence()), protect(e.Y, right)
	case *ast.UnaryExpr:
		e.X = protect(e.X, token.UnaryPrec)
	}
	return expr
}

// IsGlobal reports whether an object is declared at the top level of its package.
func IsGlobal(obj types.Object) bool { return obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope() }
