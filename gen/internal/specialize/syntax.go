package specialize

import (
	"go/ast"
	"go/types"
	"slices"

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
	return u.ours(obj) && !tree.IsGlobal(obj) && !isMember(obj) && !isImport
}
