package specialize

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
)

// hook returns the name and arguments of a call of a hook, and otherwise "".
func (u *unit) hook(expr ast.Expr) (name string, args []ast.Expr) {
	if call, ok := expr.(*ast.CallExpr); ok {
		if fn := u.in.Func(u.Object(call.Fun)); fn != nil && u.in.Note(fn).Hook {
			return fn.Name.Name, call.Args
		}
	}
	return "", nil
}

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
	case "Index", "SetIndex", "Indexable":
		return t.HasIndexField
	case "ID":
		return t.HasIDs
	}
	return true
}

// expandHooks replaces each call of a hook by what the spec says, and declares the
// functions and fields that this needs.
func expandHooks(u *unit) {
	c := newComparison(u)
	u.rewriteStmts(c.expandStmt)
	u.rewriteExprs(c.expandExpr)
	u.rewriteExprs(parenthesize)
	u.Decls = append(u.Decls, c.decls()...)
}

func (c *comparison) expandExpr(expr ast.Expr) ast.Expr {
	if not, ok := expr.(*ast.UnaryExpr); ok && not.Op == token.NOT {
		return c.not(not.X)
	}
	if literal, ok := expr.(*ast.CompositeLit); ok {
		c.expandKeysInLiteral(literal)
	}
	name, args := c.hook(expr)
	if !c.suits(name) {
		return expr
	}
	switch name {
	case "Less":
		return c.less(args[0], args[1])
	case "LessBit":
		return c.lessBit(args[0], args[1])
	case "Likely":
		return c.likely(args[0], args[1])
	case "NoEarlier":
		return c.noEarlier(args[0], args[1])
	case "Rank":
		return c.rank(args[0])
	case "RankOf":
		return c.rankByKey(args[0], args[1])
	case "Prefetch":
		// KeepAlive costs only the load. Go has no prefetch of its own.
		loaded := args[0]
		if c.PrefetchPath != nil {
			loaded = c.follow(c.value(loaded), *c.PrefetchPath)
		}
		return call(c.standard("runtime", "KeepAlive"), loaded)
	case "Position":
		if c.Traits.HasIDs {
			return binary(call(c.builtin("int"), c.positionCell(args[0])), token.SUB, integer(1))
		}
		return c.readIndex(c.value(args[0]))
	case "Index":
		return c.readIndex(args[0])
	case "Indexable":
		return c.indexable(c.value(args[0]))
	case "Same":
		if c.Traits.HasIDs {
			return binary(c.slot(args[0]), token.EQL, c.slot(args[1]))
		}
		return binary(c.value(args[0]), token.EQL, c.value(args[1]))
	case "Identical":
		return binary(args[0], token.EQL, args[1])
	case "ID":
		return c.follow(args[0], c.IDPath)
	case "Number":
		return call(c.builtin("uint64"), args...)
	case "Renewed":
		switch t := c.Traits; {
		case !t.HasIDs && !t.CachesKeys:
			return args[0]
		case !t.Stable && !(t.HasIDs && t.HasIndexField):
			return args[1]
		}
		return call(c.Ident(c.lookup(catalog.Wrapper, "InPlaceOf")), args...)
	}
	return expr
}

func (c *comparison) expandStmt(stmt ast.Stmt) (out []ast.Stmt) {
	if s, ok := stmt.(*ast.AssignStmt); ok {
		c.expandKeysInAssignment(s)
	}
	s, ok := stmt.(*ast.ExprStmt)
	if !ok {
		return []ast.Stmt{stmt}
	}
	name, args := c.hook(s.X)
	if !c.suits(name) {
		return []ast.Stmt{stmt}
	}
	switch name {
	case "Trace":
	case "Probe":
		if c.Traits.Probes {
			out = append(out, c.probe(args[0]))
			c.Note(out[0]).Beside = "// try the order first, so that a panic leaves the queue intact"
		}
	case "SetIndex":
		out = append(out, c.writeIndex(args[0], args[1]))
	case "SetPosition":
		if c.Traits.HasIDs && isAbsent(args[1]) {
			out = append(out, assign(c.positionCell(args[0]), token.ASSIGN, integer(0)))
		} else if c.Traits.HasIDs {
			plusOne := binary(call(c.builtin("int32"), c.copy(args[1])), token.ADD, integer(1))
			out = append(out, assign(c.positionCell(args[0]), token.ASSIGN, plusOne))
		}
		if c.Traits.HasIndexField {
			out = append(out, c.writeIndex(c.value(args[0]), args[1]))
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
		return u.follow(u.value(stored), u.IDPath)
	}
	return u.part(stored, u.entryField("Slot"))
}

func (u *unit) positionCell(stored ast.Expr) ast.Expr {
	return &ast.IndexExpr{X: u.Ident(u.positions), Index: u.slot(stored)}
}

// indexable tests an element, and each pointer between it and its position, for nil.
func (u *unit) indexable(elem ast.Expr) ast.Expr {
	all := binary(elem, token.NEQ, u.builtin("nil"))
	for i, step := range u.IndexPath.Steps {
		if kinds.IsPointer(step.Type) && (step.Object.Exported() || step.Object.Pkg() == u.Pkg) {
			pointer := u.dot(u.follow(elem, resolve.Path{Steps: u.IndexPath.Steps[:i]}), step.Object)
			all = binary(all, token.LAND, binary(pointer, token.NEQ, u.builtin("nil")))
		}
	}
	return all
}

func (u *unit) readIndex(elem ast.Expr) ast.Expr {
	return u.convert(u.follow(elem, u.IndexPath), u.IndexPath.Type, types.Int)
}

func (u *unit) writeIndex(elem, i ast.Expr) ast.Stmt {
	if typ := u.IndexPath.Type; u.Index != "" && !kinds.IsExactly(typ, types.Int) && !isAbsent(i) {
		i = call(u.spell(typ), i)
	}
	return assign(u.follow(elem, u.IndexPath), token.ASSIGN, i)
}

// convert converts x to a basic type, unless it has that already.
func (u *unit) convert(x ast.Expr, from types.Type, to types.BasicKind) ast.Expr {
	if kinds.IsExactly(from, to) {
		return x
	}
	return call(u.builtin(types.Typ[to].Name()), x)
}
