package specialize

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/comparison"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
)

// suits reports whether a hook has a meaning for this queue. One that has none stays, for
// prune to drop or checkResolved to report.
func (u *unit) suits(hook string) bool {
	switch t := u.Traits; hook {
	case "Rank":
		return t.Ranked || t.RanksFirstKey()
	case "RankOf":
		return t.Distributes()
	case "Position", "Same":
		return t.Indexed
	case "Index", "SetIndex", "Indexable", "HasIndex":
		return t.HasIndexField
	case "ID":
		return t.HasIDs
	case "stretch":
		return !t.Paged // pageStorage has a method for it
	}
	return true
}

// expander replaces hooks. It leaves those about the order to package comparison.
type expander struct {
	*unit
	order *comparison.Writer
}

// expandHooks replaces each call of a hook by what the spec says, and declares the
// functions and fields that this needs.
func expandHooks(u *unit) {
	c := expander{unit: u, order: comparison.For(u.Draft)}
	u.rewriteStmts(c.expandStmt)
	u.rewriteExprs(c.expandExpr)
	u.rewriteExprs(tree.Parenthesize)
	u.Decls = append(u.Decls, c.order.Decls()...)
}

func (c expander) expandExpr(expr ast.Expr) ast.Expr {
	if not, ok := expr.(*ast.UnaryExpr); ok && not.Op == token.NOT {
		return c.order.Not(not.X)
	}
	if literal, ok := expr.(*ast.CompositeLit); ok {
		c.order.ExpandKeysInLiteral(literal)
	}
	name, args := c.Hook(expr)
	if !c.suits(name) {
		return expr
	}
	switch name {
	case "Less":
		return c.order.Less(args[0], args[1])
	case "LessBit":
		return c.order.LessBit(args[0], args[1])
	case "Likely":
		return c.order.Likely(args[0], args[1])
	case "NoEarlier":
		return c.order.NoEarlier(args[0], args[1])
	case "Rank":
		return c.order.Rank(args[0])
	case "RankOf":
		return c.order.RankByKey(args[0], args[1])
	case "Prefetch":
		// KeepAlive costs only the load. Go has no prefetch of its own.
		loaded := args[0]
		if c.PrefetchPath != nil {
			loaded = c.Follow(c.Value(loaded), *c.PrefetchPath)
		}
		return tree.Call(c.Standard("runtime", "KeepAlive"), loaded)
	case "Position":
		if c.Traits.HasIDs {
			return tree.Binary(tree.Call(c.Builtin("int"), c.positionCell(args[0])), token.SUB, tree.Integer(1))
		}
		return c.readIndex(c.Value(args[0]))
	case "Index":
		return c.readIndex(args[0])
	case "Indexable":
		return c.indexable(c.Value(args[0]))
	case "HasIndex":
		return c.indexable(args[0])
	case "Same":
		if c.Traits.HasIDs {
			return tree.Binary(c.slot(args[0]), token.EQL, c.slot(args[1]))
		}
		return tree.Binary(c.Value(args[0]), token.EQL, c.Value(args[1]))
	case "stretch":
		return &ast.SliceExpr{X: args[0], Low: args[1], High: args[2]}
	case "Identical":
		return tree.Binary(args[0], token.EQL, args[1])
	case "ID":
		return c.Follow(args[0], c.IDPath)
	case "Number":
		return tree.Call(c.Builtin("uint64"), args...)
	case "Renewed":
		switch t := c.Traits; {
		case !t.HasIDs && !t.CachesKeys:
			return args[0]
		case !t.Stable && !(t.HasIDs && t.HasIndexField):
			return args[1]
		}
		return tree.Call(c.Ident(c.Lookup(catalog.Wrapper, "InPlaceOf")), args...)
	}
	return expr
}

func (c expander) expandStmt(stmt ast.Stmt) (out []ast.Stmt) {
	if s, ok := stmt.(*ast.AssignStmt); ok {
		c.order.ExpandKeysInAssignment(s)
	}
	s, ok := stmt.(*ast.ExprStmt)
	if !ok {
		return []ast.Stmt{stmt}
	}
	name, args := c.Hook(s.X)
	if !c.suits(name) {
		return []ast.Stmt{stmt}
	}
	switch name {
	case "Trace":
	case "Probe":
		if c.Traits.Probes {
			out = append(out, c.order.Probe(args[0]))
			c.Note(out[0]).Beside = "// try the order first, so that a panic leaves the queue intact"
		}
	case "SetIndex":
		out = append(out, c.writeIndex(args[0], args[1]))
	case "SetPosition":
		if c.Traits.HasIDs && isAbsent(args[1]) {
			out = append(out, tree.Assign(c.positionCell(args[0]), token.ASSIGN, tree.Integer(0)))
		} else if c.Traits.HasIDs {
			plusOne := tree.Binary(tree.Call(c.Builtin("int32"), c.Copy(args[1])), token.ADD, tree.Integer(1))
			out = append(out, tree.Assign(c.positionCell(args[0]), token.ASSIGN, plusOne))
		}
		if c.Traits.HasIndexField {
			out = append(out, c.writeIndex(c.Value(args[0]), args[1]))
		}
	default:
		out = append(out, stmt)
	}
	return out
}

// isAbsent reports whether a position is the -1 of an element that is out.
func isAbsent(position ast.Expr) bool {
	minus, ok := position.(*ast.UnaryExpr)
	return ok && minus.Op == token.SUB
}

func (u *unit) slot(stored ast.Expr) ast.Expr {
	if u.Dense {
		return u.Follow(u.Value(stored), u.IDPath)
	}
	return u.Part(stored, u.EntryField("Slot"))
}

func (u *unit) positionCell(stored ast.Expr) ast.Expr {
	return &ast.IndexExpr{X: u.Ident(u.positions), Index: u.slot(stored)}
}

// indexable tests an element, and each pointer between it and its position, for nil.
func (u *unit) indexable(elem ast.Expr) ast.Expr {
	all := tree.Binary(elem, token.NEQ, u.Builtin("nil"))
	for i, step := range u.IndexPath.Steps {
		if kinds.IsPointer(step.Type) && (step.Object.Exported() || step.Object.Pkg() == u.Pkg) {
			pointer := u.Dot(u.Follow(elem, resolve.Path{Steps: u.IndexPath.Steps[:i]}), step.Object)
			all = tree.Binary(all, token.LAND, tree.Binary(pointer, token.NEQ, u.Builtin("nil")))
		}
	}
	return all
}

func (u *unit) readIndex(elem ast.Expr) ast.Expr {
	return u.Convert(u.Follow(elem, u.IndexPath), u.IndexPath.Type, types.Int)
}

func (u *unit) writeIndex(elem, i ast.Expr) ast.Stmt {
	if typ := u.IndexPath.Type; u.Index != "" && !kinds.IsExactly(typ, types.Int) && !isAbsent(i) {
		i = tree.Call(u.Spell(typ), i)
	}
	return tree.Assign(u.Follow(elem, u.IndexPath), token.ASSIGN, i)
}
