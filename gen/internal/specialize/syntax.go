package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

// rewrite offers each expression under root to change, operands first. It does not
// look inside the user's code.
func (u *unit) rewrite(root ast.Node, change func(ast.Expr) ast.Expr) {
	astutil.Apply(root, func(c *astutil.Cursor) bool {
		note := u.Notes[c.Node()]
		return note == nil || !note.Verbatim
	}, func(c *astutil.Cursor) bool {
		if expr, ok := c.Node().(ast.Expr); ok {
			if changed := change(expr); changed != expr {
				c.Replace(changed)
			}
		}
		return true
	})
}

func (u *unit) rewriteExprs(change func(ast.Expr) ast.Expr) {
	for _, decl := range u.Decls {
		u.rewrite(decl, change)
	}
}

// rewriteStmts puts what change returns in place of each statement of the templates,
// inner ones first. Comments pass to the first in its place, or go with it.
func (u *unit) rewriteStmts(change func(ast.Stmt) []ast.Stmt) {
	for _, fn := range u.functions() {
		if u.Note(fn).Origin != "" {
			u.rewriteBody(fn, change)
		}
	}
}

// rewriteBody is rewriteStmts for one function. It drops what follows a return.
func (u *unit) rewriteBody(fn *ast.FuncDecl, change func(ast.Stmt) []ast.Stmt) {
	each := func(list []ast.Stmt) (out []ast.Stmt) {
		blank := false // a dropped statement's blank line passes to the next
		for _, stmt := range list {
			left, note := change(stmt), u.Note(stmt)
			blank = blank || note.Blank
			if len(left) == 0 {
				continue
			}
			first := u.Note(left[0])
			if first != note {
				first.Above, first.Beside = slices.Concat(note.Above, first.Above), note.Beside+first.Beside
			}
			first.Blank, blank = blank, false
			out = append(out, left...)
			if _, returns := out[len(out)-1].(*ast.ReturnStmt); returns {
				break
			}
		}
		return out
	}
	astutil.Apply(fn.Body, nil, func(c *astutil.Cursor) bool {
		switch n := c.Node().(type) {
		case *ast.BlockStmt:
			n.List = each(n.List)
		case *ast.CaseClause:
			n.Body = each(n.Body)
		}
		return true
	})
}

// isLocal reports whether an object is declared within one of our functions.
func (u *unit) isLocal(obj types.Object) bool {
	_, isImport := obj.(*types.PkgName)
	return u.ours(obj) && !isGlobal(obj) && !isMember(obj) && !isImport
}

func (u *unit) copy(expr ast.Expr) ast.Expr { return tree.Copy(u.File, u.File, expr) }

func (u *unit) local(name string) types.Object { return types.NewVar(token.NoPos, u.made, name, nil) }

func (u *unit) newField(name string) types.Object {
	return types.NewField(token.NoPos, u.made, name, nil, false)
}

// global returns the object of a package-level function or constant that a pass adds.
func (u *unit) global(name string) types.Object {
	u.made.Scope().Insert(types.NewFunc(token.NoPos, u.made, name, nil))
	return u.made.Scope().Lookup(name)
}

func (u *unit) builtin(name string) *ast.Ident { return u.Ident(types.Universe.Lookup(name)) }

func (u *unit) dot(x ast.Expr, obj types.Object) ast.Expr {
	return &ast.SelectorExpr{X: x, Sel: u.Ident(obj)}
}

func (u *unit) field(typ ast.Expr, names ...types.Object) *ast.Field {
	field := &ast.Field{Type: typ}
	for _, name := range names {
		field.Names = append(field.Names, u.Ident(name))
	}
	return field
}

func fields(list ...*ast.Field) *ast.FieldList    { return &ast.FieldList{List: list} }
func call(fn ast.Expr, args ...ast.Expr) ast.Expr { return &ast.CallExpr{Fun: fn, Args: args} }
func integer(n int) ast.Expr                      { return &ast.BasicLit{Kind: token.INT, Value: strconv.Itoa(n)} }
func paren(x ast.Expr) ast.Expr                   { return &ast.ParenExpr{X: x} }
func star(x ast.Expr) ast.Expr                    { return &ast.StarExpr{X: x} }
func unary(op token.Token, x ast.Expr) ast.Expr   { return &ast.UnaryExpr{Op: op, X: x} }
func returns(x ast.Expr) ast.Stmt                 { return &ast.ReturnStmt{Results: []ast.Expr{x}} }
func binary(x ast.Expr, op token.Token, y ast.Expr) *ast.BinaryExpr {
	return &ast.BinaryExpr{X: x, Op: op, Y: y}
}

func assign(to ast.Expr, op token.Token, value ast.Expr) *ast.AssignStmt {
	return &ast.AssignStmt{Lhs: []ast.Expr{to}, Tok: op, Rhs: []ast.Expr{value}}
}

// returnIf is the statement: if cond { return result }.
func returnIf(cond, result ast.Expr) *ast.IfStmt {
	return &ast.IfStmt{Cond: cond, Body: &ast.BlockStmt{List: []ast.Stmt{returns(result)}}}
}

// parenthesize protects the operands that a hook has turned into a looser expression.
// jennifer knows no precedence.
func parenthesize(expr ast.Expr) ast.Expr {
	protect := func(operand ast.Expr, weakest int) ast.Expr {
		if e, ok := operand.(*ast.BinaryExpr); ok && e.Op.Precedence() < weakest {
			return paren(operand)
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

// standard returns a function of a standard package that the site has loaded.
func (u *unit) standard(path, name string) ast.Expr {
	pkg, _ := u.Site.Import(path)
	return u.dot(u.Ident(types.NewPkgName(token.NoPos, u.made, pkg.Name(), pkg)), pkg.Scope().Lookup(name))
}
