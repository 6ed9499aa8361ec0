package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/kinds"
	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

// hooks is the package that adds to those of core/spec.go.
const hooks = "internal/hook"

// hook returns the name of the function of core or hooks that expr calls, if any.
func (u *unit) hook(expr ast.Expr) string {
	if call, ok := expr.(*ast.CallExpr); ok {
		if obj := u.object(call.Fun); obj != nil && isTopLevel(obj) && (obj.Pkg() == u.core || obj.Pkg() == u.packages[hooks]) {
			return obj.Name()
		}
	}
	return ""
}

// use returns an identifier that the later passes take for a use of obj.
func (u *unit) use(obj types.Object) *ast.Ident {
	ident := tree.Source(obj.Name())
	u.info.Uses[ident] = obj
	return ident
}

func (u *unit) convert(builtin string, x ast.Expr) ast.Expr {
	return call(u.use(types.Universe.Lookup(builtin)), x)
}

func call(fn ast.Expr, args ...ast.Expr) *ast.CallExpr { return &ast.CallExpr{Fun: fn, Args: args} }

func (u *unit) less(a, b ast.Expr) ast.Expr {
	less := u.order.less(a, b, func() ast.Expr { return u.want(state) })
	u.lesses[less] = true
	return less
}

// rank returns the int64 that orders x.
func (u *unit) rank(x ast.Expr) ast.Expr {
	n, rank := u.Number, u.order.firstKey(x)
	to := func(kind types.BasicKind) {
		if !types.Identical(n.Type, types.Typ[kind]) {
			rank = u.convert(types.Typ[kind].Name(), rank)
		}
	}
	if kinds.Is(n.Type, types.IsFloat) {
		to(types.Float64)
		rank = call(u.use(u.packages[hooks].Scope().Lookup("FloatRank")), rank)
	} else if to(types.Int64); kinds.Is(n.Type, types.IsUnsigned) && (kinds.IsTypeParam(n.Type) || kinds.Sizes.Sizeof(n.Type) == 8) {
		rank = &ast.ParenExpr{X: &ast.BinaryExpr{X: rank, Op: token.XOR, Y: tree.Source("-1<<63")}}
	}
	if n.Descending {
		return &ast.UnaryExpr{Op: token.XOR, X: rank}
	}
	return rank
}

func (u *unit) foldCall(c *ast.CallExpr) ast.Expr {
	switch u.hook(c) {
	case "Less":
		return u.less(c.Args[0], c.Args[1])
	case "Likely":
		less := u.less(c.Args[0], c.Args[1])
		if u.Keys != nil && u.Keys[0].Kind == order.ByFloat {
			return &ast.ParenExpr{X: &ast.BinaryExpr{X: u.order.inPlace(c.Args[0], c.Args[1]), Op: token.LOR, Y: less}}
		}
		return less
	case "NoEarlier":
		if u.Traits.ScreensByFirstKey {
			return u.order.screen(c.Args[0], c.Args[1])
		}
		return u.negate(&ast.UnaryExpr{Op: token.NOT, X: u.less(c.Args[0], c.Args[1])})
	case "Rank":
		if u.Traits.Ranked {
			return u.rank(c.Args[0])
		}
	case "Prefetch":
		// KeepAlive costs only the load. Go has no prefetch of its own.
		runtime := u.use(types.NewPkgName(token.NoPos, u.core, "runtime", types.NewPackage("runtime", "runtime")))
		return call(selectFields(runtime, false, "KeepAlive"), c.Args...)
	case "Position":
		if u.Traits.HasIDs {
			return &ast.BinaryExpr{X: u.convert("int", u.positionCell(c.Args[0])), Op: token.SUB, Y: tree.Source("1")}
		}
		return u.readIndex(u.value(c.Args[0]))
	case "Index":
		return u.readIndex(c.Args[0])
	case "Same":
		if u.Traits.HasIDs {
			return &ast.BinaryExpr{X: u.slot(c.Args[0]), Op: token.EQL, Y: u.slot(c.Args[1])}
		}
		return &ast.BinaryExpr{X: u.value(c.Args[0]), Op: token.EQL, Y: u.value(c.Args[1])}
	case "Identical":
		return &ast.BinaryExpr{X: c.Args[0], Op: token.EQL, Y: c.Args[1]}
	case "ID":
		return selectFields(c.Args[0], u.Pointer, u.IDFields()...)
	case "Number":
		return u.convert("uint64", c.Args[0])
	case "Renewed":
		switch options := u.Traits; {
		case !options.HasIDs && !options.CachesKeys:
			return c.Args[0]
		case !options.Stable && !(options.HasIDs && options.HasIndexField):
			return c.Args[1]
		}
		return call(u.use(u.outer.Scope().Lookup("InPlaceOf")), c.Args...)
	}
	if u.object(c.Fun) == types.Universe.Lookup("uint") {
		if _, ok := number(c.Args[0]); ok {
			return c.Args[0]
		}
	}
	return c
}

func (u *unit) foldHookStmt(stmt *ast.ExprStmt) (out []ast.Stmt) {
	switch u.hook(stmt.X) {
	case "Trace":
	case "SetIndex":
		args := stmt.X.(*ast.CallExpr).Args
		out = append(out, u.writeIndex(args[0], args[1]))
	case "SetPosition":
		args := stmt.X.(*ast.CallExpr).Args
		if u.Traits.HasIDs {
			var next ast.Expr = &ast.BinaryExpr{X: u.convert("int32", args[1]), Op: token.ADD, Y: tree.Source("1")}
			if isMinusOne(args[1]) {
				next = tree.Source("0")
			}
			out = append(out, assign(u.positionCell(args[0]), next))
		}
		if u.Traits.HasIndexField {
			out = append(out, u.writeIndex(u.value(args[0]), args[1]))
		}
	default:
		out = append(out, stmt)
	}
	return out
}

func assign(to, value ast.Expr) ast.Stmt {
	return &ast.AssignStmt{Lhs: []ast.Expr{to}, Tok: token.ASSIGN, Rhs: []ast.Expr{value}}
}

func isMinusOne(expr ast.Expr) bool { return types.ExprString(expr) == "-1" }

// value returns the user's element within a stored one.
func (u *unit) value(stored ast.Expr) ast.Expr {
	if u.Wrapped() {
		return selectFields(stored, false, u.names.member("value"))
	}
	return stored
}

func (u *unit) slot(stored ast.Expr) ast.Expr {
	if u.Dense {
		return selectFields(u.value(stored), u.Pointer, u.IDFields()...)
	}
	return selectFields(stored, false, u.names.member("slot"))
}

func (u *unit) positionCell(stored ast.Expr) ast.Expr {
	return &ast.IndexExpr{X: u.want(positions), Index: u.slot(stored)}
}

func (u *unit) readIndex(elem ast.Expr) ast.Expr {
	field := selectFields(elem, true, strings.Split(u.Index, ".")...)
	if u.IndexSource != "int" {
		return u.convert("int", field)
	}
	return field
}

func (u *unit) writeIndex(elem, i ast.Expr) ast.Stmt {
	if u.IndexSource != "int" && !isMinusOne(i) {
		i = call(tree.Source(u.IndexSource), i)
	}
	return assign(selectFields(elem, true, strings.Split(u.Index, ".")...), i)
}

// copyKeys turns e.Key = Key(x) into an assignment of each key.
func (u *unit) copyKeys(stmt *ast.AssignStmt) {
	entry, elem := stmt.Lhs[0].(*ast.SelectorExpr).X, stmt.Rhs[0].(*ast.CallExpr).Args[0]
	stmt.Lhs, stmt.Rhs = nil, nil
	for i, key := range u.Keys {
		stmt.Lhs = append(stmt.Lhs, selectFields(entry, false, keyField(i)))
		stmt.Rhs = append(stmt.Rhs, selectFields(elem, true, key.Fields...))
	}
	if u.Keys == nil { // the branch is about to be dropped
		stmt.Rhs = []ast.Expr{elem}
	}
}

// selectFields returns x.fields. Go follows one pointer unasked, so (*p).f is p.f
// unless *p is a pointer itself.
func selectFields(x ast.Expr, pointer bool, fields ...string) ast.Expr {
	if star, ok := x.(*ast.StarExpr); ok && len(fields) > 0 {
		if x = star.X; pointer {
			x = &ast.ParenExpr{X: star}
		}
	}
	for _, field := range fields {
		x = &ast.SelectorExpr{X: x, Sel: tree.Source(field)}
	}
	return x
}
