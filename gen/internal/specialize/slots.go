package specialize

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

// readSlots expands each x := hook.At(slot). A pointer keeps the name, since x.Key reads better
// than (*slot).Key. For any other element the statement goes, and *slot stands for x.
func readSlots(u *unit) {
	storesPointers := u.Traits.PointerElements && !u.Wrapped()
	slots := map[types.Object]ast.Expr{}
	u.rewriteStmts(func(stmt ast.Stmt) []ast.Stmt {
		named, ok := stmt.(*ast.AssignStmt)
		if !ok || named.Tok != token.DEFINE || len(named.Lhs) != 1 {
			return []ast.Stmt{stmt}
		}
		hook, args := u.Hook(named.Rhs[0])
		switch {
		case hook != "At":
		case storesPointers:
			named.Rhs[0] = tree.Star(args[0])
		default:
			slots[u.Object(named.Lhs[0])] = args[0]
			return nil
		}
		return []ast.Stmt{stmt}
	})
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if name, ok := expr.(*ast.Ident); ok && slots[u.Object(name)] != nil {
			return tree.Star(u.Copy(slots[u.Object(name)]))
		}
		return expr
	})
}
