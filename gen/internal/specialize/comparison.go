package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

// comparison writes a queue's order into its code. One plain key is compared in
// place. Anything more goes in a function of its own, where none of the queue's
// names can change what the user's expression means.
type comparison struct {
	*plan.Plan
	names    *namer
	keys     []order.Key
	function string // "" when in place
}

func newComparison(p *plan.Plan, names *namer) *comparison {
	c := &comparison{Plan: p, names: names, keys: slices.Clone(p.Keys)}
	for i := range c.keys {
		if p.CacheKeys {
			c.keys[i].Fields = []string{keyField(i)}
		} else if p.Wrapped() {
			c.keys[i].Fields = append([]string{names.member("value")}, c.keys[i].Fields...)
		}
	}
	if p.Stable && c.keys != nil {
		c.keys = append(c.keys, order.Key{Fields: []string{names.member("seq")}, Type: types.Typ[types.Uint64]})
	}
	if len(c.keys) != 1 || c.keys[0].Kind != order.ByOperator && c.keys[0].Kind != order.ByBareLess {
		c.function = names.helper("Less")
	}
	return c
}

// less returns an expression that is true when a leaves before b.
func (c *comparison) less(a, b ast.Expr, state func() ast.Expr) ast.Expr {
	if c.function != "" {
		args := []ast.Expr{c.argument(a), c.argument(b)}
		if c.readsState() {
			args = append(args, state())
		}
		return call(tree.Source(c.function+c.ArgsSource), args...)
	}
	return c.inPlace(a, b)
}

// screen returns an expression that is true when the first keys alone show that a
// does not leave before b. A NaN makes it false.
func (c *comparison) screen(a, b ast.Expr) ast.Expr {
	if len(c.keys) > 1 { // a later key may break a tie
		return c.inPlace(b, a)
	}
	less := c.inPlace(a, b)
	less.Op = opposite[less.Op]
	return less
}

var opposite = map[token.Token]token.Token{token.LSS: token.GEQ, token.GTR: token.LEQ}

// inPlace compares the first keys with an operator.
func (c *comparison) inPlace(a, b ast.Expr) *ast.BinaryExpr {
	op := token.LSS
	if c.keys[0].Descending {
		op = token.GTR
	}
	return &ast.BinaryExpr{X: c.firstKey(a), Op: op, Y: c.firstKey(b)}
}

func (c *comparison) firstKey(x ast.Expr) ast.Expr {
	return selectFields(x, c.Pointer && !c.Wrapped(), c.keys[0].Fields...)
}

func (c *comparison) readsState() bool { return c.State != "" && c.keys == nil }

// onValues reports whether the function takes the elements out of their entries.
func (c *comparison) onValues() bool { return c.Wrapped() && c.keys == nil && !c.Stable }

func (c *comparison) argument(x ast.Expr) ast.Expr {
	if c.onValues() {
		x = selectFields(x, false, c.names.member("value"))
	}
	if !c.ByPointer {
		return x
	}
	if star, ok := x.(*ast.StarExpr); ok {
		return star.X
	}
	return &ast.UnaryExpr{Op: token.AND, X: x}
}

// negate returns the opposite of an expression that less returned.
func (c *comparison) negate(less ast.Expr) ast.Expr {
	cmp, inPlace := less.(*ast.BinaryExpr)
	switch {
	case !inPlace:
		return &ast.UnaryExpr{Op: token.NOT, X: less}
	case c.keys[0].Kind == order.ByBareLess: // >= would differ for NaN
		return &ast.UnaryExpr{Op: token.NOT, X: &ast.ParenExpr{X: less}}
	}
	return &ast.BinaryExpr{X: cmp.X, Op: opposite[cmp.Op], Y: cmp.Y}
}

// decls returns the functions that less calls.
func (c *comparison) decls(file *tree.File, stored string) []ast.Decl {
	if c.onValues() {
		stored = c.ElemSource
	}
	if c.ByPointer {
		stored = "*" + stored
	}
	switch {
	case c.function == "":
		return nil
	case c.keys != nil:
		var body []ast.Stmt
		for i, k := range c.keys {
			body = append(body, c.decide(file, k, i == len(c.keys)-1)...)
		}
		return []ast.Decl{c.lessFunc(file, c.function, stored, false, body...)}
	case !c.Stable:
		return []ast.Decl{c.lessFunc(file, c.function, stored, c.Max, returns(c.LessSource))}
	}

	// One call settles it: the earlier arrival wins unless it is strictly later.
	byValue, value, seq := c.names.helper("ValueLess"), c.names.member("value"), c.names.member("seq")
	rest := ")"
	if c.readsState() {
		rest = ", s)"
	}
	return []ast.Decl{
		c.lessFunc(file, c.function, stored, false,
			when("a."+seq+" < b."+seq, "!"+byValue+c.ArgsSource+"(b."+value+", a."+value+rest),
			returns(byValue+c.ArgsSource+"(a."+value+", b."+value+rest)),
		c.lessFunc(file, byValue, c.ElemSource, c.Max, returns(c.LessSource)),
	}
}

// decide returns the statements that compare one key. Unless it is the last,
// they fall through on a tie.
func (c *comparison) decide(file *tree.File, k order.Key, last bool) []ast.Stmt {
	a, b := strings.Join(append([]string{"a"}, k.Fields...), "."), strings.Join(append([]string{"b"}, k.Fields...), ".")
	if k.Descending {
		a, b = b, a
	}
	var stmt ast.Stmt
	switch compare := a + ".Compare(" + k.Adapt + b + ")"; {
	case k.Kind == order.ByCompareMethod && last:
		stmt = returns(compare + " < 0")
	case k.Kind == order.ByCompareMethod:
		stmt = when("c := "+compare+"; c != 0", "c < 0")
	case k.Kind == order.ByLessMethod && last:
		stmt = returns(a + ".Less(" + k.Adapt + b + ")")
	case k.Kind == order.ByLessMethod:
		return []ast.Stmt{when(a+".Less("+k.Adapt+b+")", "true"), when(b+".Less("+k.Adapt+a+")", "false")}
	case k.Kind == order.ByFloat:
		less := b + " == " + b + " && !(" + a + " >= " + b + ")"
		if stmt = returns(less); !last {
			stmt = when(a+" != "+b+" && ("+a+" == "+a+" || "+b+" == "+b+")", less)
		}
		file.Note(stmt).Above = []string{"// As in cmp.Less, NaN is least. It alone differs from itself."}
	case last:
		stmt = returns(a + " < " + b)
	default:
		stmt = when(a+" != "+b, a+" < "+b)
	}
	return []ast.Stmt{stmt}
}

func returns(result string) ast.Stmt {
	return &ast.ReturnStmt{Results: []ast.Expr{tree.Source(result)}}
}

func when(cond, result string) ast.Stmt {
	return &ast.IfStmt{Cond: tree.Source(cond), Body: &ast.BlockStmt{List: []ast.Stmt{returns(result)}}}
}

// lessFunc declares a comparison. Reversing it only swaps its parameters.
func (c *comparison) lessFunc(file *tree.File, name, elem string, reversed bool, body ...ast.Stmt) ast.Decl {
	first, second := "a", "b"
	if reversed {
		first, second = second, first
	}
	fn := &ast.FuncDecl{
		Name: tree.Source(name + c.ParamsSource),
		Type: &ast.FuncType{
			Params:  &ast.FieldList{List: []*ast.Field{{Names: []*ast.Ident{tree.Source(first), tree.Source(second)}, Type: tree.Source(elem)}}},
			Results: &ast.FieldList{List: []*ast.Field{{Type: tree.Source("bool")}}},
		},
		Body: &ast.BlockStmt{List: body},
	}
	if typ := c.StateSource; c.readsState() {
		if c.StateByPointer {
			typ = "*" + typ
		}
		fn.Type.Params.List = append(fn.Type.Params.List, &ast.Field{Names: []*ast.Ident{tree.Source("s")}, Type: tree.Source(typ)})
	}
	file.Note(fn).Above = wrap([]string{"// " + name + " reports whether " + first + " leaves before " + second + "."})
	return fn
}
