package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/internal/kinds"
)

// probe returns a statement that panics if the order would on x.
func (c *comparison) probe(x ast.Expr) ast.Stmt {
	probed := c.Guards.ProbedKeys
	switch {
	case c.Guards.SelfCompares && c.nilChecks(x) != nil:
		return &ast.ExprStmt{X: c.callOrder("probe", x)}
	case c.Guards.SelfCompares:
		return discard(c.less(x, x))
	case c.AsWritten:
		args := []ast.Expr{c.value(x)}
		if c.probedKeysReadState() {
			args = append(args, c.Ident(c.state))
		}
		return &ast.ExprStmt{X: call(c.Ident(c.global("probe")), args...)}
	}
	var keys []ast.Expr
	for _, i := range probed {
		keys = append(keys, c.key(x, i))
	}
	return discard(keys...)
}

// probeKeysFunc declares the function that [comparison.probe] calls for a -less that runs as written.
func (c *comparison) probeKeysFunc() ast.Decl {
	var body []ast.Stmt
	for _, i := range c.Guards.ProbedKeys {
		body = append(body, discard(c.graft(c.Keys[i].Expr)))
	}
	fn := c.elementFunc("probe", c.probedKeysReadState(), nil, body...)
	c.Note(fn).Above = []string{"// probe panics if a key of a, which every comparison would read, cannot be read."}
	return fn
}

func (c *comparison) probedKeysReadState() bool {
	return slices.ContainsFunc(c.Guards.ProbedKeys, func(i int) bool { return c.Keys[i].Reading.ReadsState })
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
	for i, k := range c.keys {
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

// discard is the statement: _, _ = x, y.
func discard(values ...ast.Expr) ast.Stmt {
	s := &ast.AssignStmt{Tok: token.ASSIGN, Rhs: values}
	for range values {
		s.Lhs = append(s.Lhs, ast.NewIdent("_"))
	}
	return s
}
