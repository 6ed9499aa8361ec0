package specialize

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/internal/kinds"
)

// probe returns a statement that panics if the order would on x.
func (c *comparison) probe(x ast.Expr) ast.Stmt {
	switch {
	case c.nilChecks(x) != nil:
		return &ast.ExprStmt{X: c.callOrder("probe", x)}
	case len(c.Keys) == 1 && !c.Keys[0].MayPanic():
		return discard(c.key(x, 0))
	}
	return discard(c.less(x, x))
}

// probeFunc declares the function that [comparison.probe] calls where one statement is not enough.
func (c *comparison) probeFunc() ast.Decl {
	a := c.Operands()[0]
	var x ast.Expr = c.Ident(a)
	if c.ByPointer {
		x = star(x)
	}
	body := append([]ast.Stmt{discard(c.less(x, x))}, c.nilChecks(x)...)
	fn := c.orderFunc("probe", c.field(c.operandType(), a), nil, body...)
	c.Note(fn).Above = []string{
		"// probe panics if the order would on a. A nil key is tried against another, as a",
		"// method may call two nils equal without a look at them.",
	}
	return fn
}

// nilChecks compares each key of x that is a nil pointer with one that is not. The key's
// method may allow nil, so only that can tell.
func (c *comparison) nilChecks(x ast.Expr) (checks []ast.Stmt) {
	for i, k := range c.Keys {
		pointee := kinds.Pointee(k.Type)
		takesTwoPointers := k.Method != nil && k.Adapt == token.ILLEGAL && kinds.IsPointer(k.Type)
		if !takesTwoPointers || kinds.Unspellable(pointee, c.Pkg, c.Site.Module.CanImport) != "" {
			continue
		}
		key, other := c.local("key"), c.local("other")
		checks = append(checks, &ast.IfStmt{
			Init: assign(c.Ident(key), token.DEFINE, c.key(x, i)),
			Cond: binary(c.Ident(key), token.EQL, c.builtin("nil")),
			Body: &ast.BlockStmt{List: []ast.Stmt{
				c.declare(other, c.spell(pointee)),
				discard(call(c.dot(c.Ident(key), k.Method), unary(token.AND, c.Ident(other)))),
			}},
		})
	}
	return checks
}

// declare is the statement: var name typ.
func (u *unit) declare(name types.Object, typ ast.Expr) ast.Stmt {
	spec := &ast.ValueSpec{Names: []*ast.Ident{u.Ident(name)}, Type: typ}
	return &ast.DeclStmt{Decl: &ast.GenDecl{Tok: token.VAR, Specs: []ast.Spec{spec}}}
}

// discard is the statement: _ = x.
func discard(x ast.Expr) ast.Stmt { return assign(ast.NewIdent("_"), token.ASSIGN, x) }
