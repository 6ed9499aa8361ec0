package gen

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/specialize"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

// comparison writes a queue's order into its code. One plain key is compared in
// place. Anything more goes in a function of its own, where none of the queue's
// names can change what the user's expression means.
type comparison struct {
	*queue
	keys      []key
	function  string // "" when in place
	byPointer bool   // the function takes pointers, as copies would be slow
}

// largestByValue is the largest struct that the compiler keeps in registers.
const largestByValue = 32

func newComparison(q *queue) *comparison {
	c := &comparison{queue: q, keys: slices.Clone(q.order.keys)}
	if q.Stable && c.keys != nil {
		for i := range c.keys {
			c.keys[i].fields = append([]string{q.names.Member("value")}, c.keys[i].fields...)
		}
		c.keys = append(c.keys, key{fields: []string{q.names.Member("seq")}, typ: types.Typ[types.Uint64]})
	}
	if len(c.keys) != 1 || c.keys[0].kind != byOperator && c.keys[0].kind != byBareLess {
		c.function = q.names.Helper("Less")
		c.byPointer = q.storedSize() > largestByValue && (q.Stable || q.onlySelects())
	}
	return c
}

// onlySelects reports whether the order only reads fields of a and b, and so
// would read the same if they were pointers.
func (q *queue) onlySelects() bool {
	if q.order.keys != nil {
		return len(q.order.keys[0].fields) > 0
	}
	_, only := q.elem.Underlying().(*types.Struct)
	ast.PreorderStack(q.lessExpr, nil, func(node ast.Node, stack []ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && q.isOperand(ident) {
			sel, ok := stack[len(stack)-1].(*ast.SelectorExpr)
			only = only && ok && slices.Contains(fieldNames(q.elem), sel.Sel.Name)
		}
		return only
	})
	return only
}

// Less implements [specialize.Order].
func (c *comparison) Less(a, b ast.Expr) ast.Expr {
	if c.function != "" {
		return &ast.CallExpr{Fun: tree.Source(c.function), Args: []ast.Expr{c.argument(a), c.argument(b)}}
	}
	k, op := c.keys[0], token.LSS
	if k.descending {
		op = token.GTR
	}
	pointer := isPointer(c.elem)
	return &ast.BinaryExpr{X: specialize.Select(a, pointer, k.fields...), Op: op, Y: specialize.Select(b, pointer, k.fields...)}
}

func (c *comparison) argument(x ast.Expr) ast.Expr {
	if !c.byPointer {
		return x
	}
	if star, ok := x.(*ast.StarExpr); ok {
		return star.X
	}
	return &ast.UnaryExpr{Op: token.AND, X: x}
}

// Negate implements [specialize.Order].
func (c *comparison) Negate(less ast.Expr) ast.Expr {
	cmp, inPlace := less.(*ast.BinaryExpr)
	switch {
	case !inPlace:
		return &ast.UnaryExpr{Op: token.NOT, X: less}
	case c.keys[0].kind == byBareLess: // >= would differ for NaN
		return &ast.UnaryExpr{Op: token.NOT, X: &ast.ParenExpr{X: less}}
	case cmp.Op == token.LSS:
		return &ast.BinaryExpr{X: cmp.X, Op: token.GEQ, Y: cmp.Y}
	}
	return &ast.BinaryExpr{X: cmp.X, Op: token.LEQ, Y: cmp.Y}
}

// Decls implements [specialize.Order].
func (c *comparison) Decls(file *tree.File, stored string) []ast.Decl {
	if c.byPointer {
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
		return []ast.Decl{lessFunc(file, c.function, stored, false, body...)}
	case !c.Stable:
		return []ast.Decl{lessFunc(file, c.function, stored, c.Max, returns(c.lessSource()))}
	}

	// One call settles it: the earlier arrival wins unless it is strictly later.
	byValue, value, seq := c.names.Helper("ValueLess"), c.names.Member("value"), c.names.Member("seq")
	return []ast.Decl{
		lessFunc(file, c.function, stored, false,
			when("a."+seq+" < b."+seq, "!"+byValue+"(b."+value+", a."+value+")"),
			returns(byValue+"(a."+value+", b."+value+")")),
		lessFunc(file, byValue, c.elemSource, c.Max, returns(c.lessSource())),
	}
}

func (c *comparison) lessSource() string {
	source := sourceOf(c.site.fset, c.lessExpr)
	if _, named := types.Unalias(c.info.TypeOf(c.lessExpr)).(*types.Named); named {
		return "bool(" + source + ")"
	}
	return source
}

// decide returns the statements that compare one key. Unless it is the last,
// they fall through on a tie.
func (c *comparison) decide(file *tree.File, k key, last bool) []ast.Stmt {
	a, b := strings.Join(append([]string{"a"}, k.fields...), "."), strings.Join(append([]string{"b"}, k.fields...), ".")
	if k.descending {
		a, b = b, a
	}
	var stmt ast.Stmt
	switch compare := a + ".Compare(" + k.adapt + b + ")"; {
	case k.kind == byCompareMethod && last:
		stmt = returns(compare + " < 0")
	case k.kind == byCompareMethod:
		stmt = when("c := "+compare+"; c != 0", "c < 0")
	case k.kind == byLessMethod && last:
		stmt = returns(a + ".Less(" + k.adapt + b + ")")
	case k.kind == byLessMethod:
		return []ast.Stmt{when(a+".Less("+k.adapt+b+")", "true"), when(b+".Less("+k.adapt+a+")", "false")}
	case k.kind == byFloat:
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
func lessFunc(file *tree.File, name, elem string, reversed bool, body ...ast.Stmt) ast.Decl {
	first, second := "a", "b"
	if reversed {
		first, second = second, first
	}
	fn := &ast.FuncDecl{
		Name: tree.Source(name),
		Type: &ast.FuncType{
			Params:  &ast.FieldList{List: []*ast.Field{{Names: []*ast.Ident{tree.Source(first), tree.Source(second)}, Type: tree.Source(elem)}}},
			Results: &ast.FieldList{List: []*ast.Field{{Type: tree.Source("bool")}}},
		},
		Body: &ast.BlockStmt{List: body},
	}
	file.Note(fn).Above = specialize.Wrap([]string{"// " + name + " reports whether " + first + " leaves before " + second + "."})
	return fn
}
