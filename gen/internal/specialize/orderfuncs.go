package specialize

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/internal/kinds"
)

// decls returns the functions that [comparison.callOrder] may call.
func (c *comparison) decls() []ast.Decl {
	decls := append(c.lessFuncs(), c.keyFuncs()...)
	if c.keys != nil {
		decls = append(decls, c.probeFunc())
	} else if c.Guards.ProbedKeys != nil {
		decls = append(decls, c.probeKeysFunc())
	}
	if c.Traits.ReadsKeysEarly {
		decls = append(decls, c.lessBitFunc())
	}
	if c.Traits.Ranked || c.Traits.RanksFirstKey() || c.Traits.Distributes() {
		decls = append(decls, c.rankFunc())
	}
	return decls
}

func (c *comparison) operandType() ast.Expr {
	typ := c.stored()
	if c.onValues() {
		typ = c.graft(c.ElemExpr)
	}
	if c.ByPointer {
		return star(typ)
	}
	return typ
}

func (c *comparison) lessFuncs() []ast.Decl {
	a, b, param := c.Operands()[0], c.Operands()[1], c.operandType()
	if c.keys != nil {
		var body []ast.Stmt
		for i := range c.keys {
			body = append(body, c.decide(i, c.Ident(a), c.Ident(b))...)
		}
		return []ast.Decl{c.lessFunc("less", param, false, body...)}
	}

	users := returns(c.graft(c.LessExpr))
	if typ := c.Info.TypeOf(c.LessExpr); !kinds.IsExactly(types.Default(typ), types.Bool) {
		users = returns(call(c.builtin("bool"), c.graft(c.LessExpr)))
	}
	if !c.Stable {
		return []ast.Decl{c.lessFunc("less", param, c.Max, users)}
	}

	// One call settles it: the earlier arrival wins unless it is strictly later.
	byValue := func(x, y types.Object) ast.Expr {
		args := []ast.Expr{c.value(c.Ident(x)), c.value(c.Ident(y))}
		if c.readsState() {
			args = append(args, c.Ident(c.StateVar()))
		}
		return call(c.Ident(c.global("valueLess")), args...)
	}
	arrival := len(c.Keys)
	earlier := binary(c.key(c.Ident(a), arrival), token.LSS, c.key(c.Ident(b), arrival))
	return []ast.Decl{
		c.lessFunc("less", param, false, returnIf(earlier, unary(token.NOT, byValue(b, a))), returns(byValue(a, b))),
		c.lessFunc("valueLess", c.graft(c.ElemExpr), c.Max, users),
	}
}

// decide returns the statements that compare one key of two stored elements. Unless
// it is the last, they fall through on a tie.
func (c *comparison) decide(i int, first, second ast.Expr) (stmts []ast.Stmt) {
	k, last := c.keys[i], i == len(c.keys)-1
	a, b := c.key(first, i), c.key(second, i)
	if !k.IsField() {
		// Call once, and give the results addresses.
		x, y := c.Ident(c.local(fmt.Sprint("a", i+1))), c.Ident(c.local(fmt.Sprint("b", i+1)))
		stmts = append(stmts, &ast.AssignStmt{Lhs: []ast.Expr{x, y}, Tok: token.DEFINE, Rhs: []ast.Expr{a, b}})
		a, b = x, y
	}
	if c.leavesNaNToArrival(k) {
		stmts = append(stmts, c.nanGoesByArrival(a, b, first, second))
	}
	if k.Descending {
		a, b = b, a
	}
	op := func(x ast.Expr, op token.Token, y ast.Expr) ast.Expr { return binary(c.copy(x), op, c.copy(y)) }
	method := func(x, y ast.Expr) ast.Expr { return c.byMethod(k, k.Method, x, y) }
	hasSign := k.Kind == order.ByCompareMethod || k.Kind == order.ByTime ||
		k.Kind == order.ByBytes || k.Kind == order.BySlices

	var stmt ast.Stmt
	switch {
	case k.Kind == order.ByTime && last:
		// Compare branches on its answer, and Before does not. But a tie would take it a second call.
		stmt = returns(c.byMethod(k, k.TimeMethod("Before"), a, b))
	case hasSign && last:
		stmt = returns(op(method(a, b), token.LSS, integer(0)))
	case hasSign:
		sign := c.Ident(c.local("c"))
		differs := returnIf(op(sign, token.NEQ, integer(0)), op(sign, token.LSS, integer(0)))
		stmt, differs.Init = differs, assign(sign, token.DEFINE, method(a, b))
	case k.Kind == order.ByLessMethod && last:
		stmt = returns(method(a, b))
	case k.Kind == order.ByLessMethod:
		return append(stmts, returnIf(method(a, b), c.builtin("true")), returnIf(method(b, a), c.builtin("false")))
	case k.Kind == order.ByBool && last:
		stmt = returns(c.convert(op(unary(token.NOT, a), token.LAND, b), k.Type, types.Bool))
	case k.Kind == order.ByBool:
		stmt = returnIf(op(a, token.NEQ, b), c.convert(c.copy(b), k.Type, types.Bool))
	case k.Kind == order.ByFloat:
		less := op(op(b, token.EQL, b), token.LAND, unary(token.NOT, paren(op(a, token.GEQ, b))))
		stmt = returns(less)
		if !last {
			notBothNaN := paren(op(op(a, token.EQL, a), token.LOR, op(b, token.EQL, b)))
			stmt = returnIf(op(op(a, token.NEQ, b), token.LAND, notBothNaN), less)
		}
		c.Note(stmt).Above = []string{"// As in cmp.Less, NaN is least. It alone differs from itself."}
	case last:
		stmt = returns(op(a, token.LSS, b))
	default:
		stmt = returnIf(op(a, token.NEQ, b), op(a, token.LSS, b))
	}
	return append(stmts, stmt)
}

// leavesNaNToArrival reports whether a key needs a test for NaN. The user's own < and == are false
// of a NaN either way round, which under -stable is a tie, whatever the later keys say. A -less
// of one field was released without the test, and keeps its order of ties.
func (c *comparison) leavesNaNToArrival(k order.Key) bool {
	isOneField := len(c.Keys) == 1 && c.Keys[0].IsField()
	return c.Stable && k.Kind == order.ByBareLess && !isOneField
}

// nanGoesByArrival is that test, of the keys x and y of two entries.
func (c *comparison) nanGoesByArrival(x, y, first, second ast.Expr) ast.Stmt {
	isNaN := func(key ast.Expr) ast.Expr { return binary(c.copy(key), token.NEQ, c.copy(key)) }
	arrival := len(c.Keys)
	earlier := binary(c.key(first, arrival), token.LSS, c.key(second, arrival))
	test := returnIf(binary(isNaN(x), token.LOR, isNaN(y)), earlier)
	c.Note(test).Above = []string{"// A NaN, which alone differs from itself, ties with everything."}
	return test
}

// byMethod compares two values of a key that has no operator.
func (c *comparison) byMethod(k order.Key, method *types.Func, x, y ast.Expr) ast.Expr {
	y = c.copy(y)
	if k.Adapt != token.ILLEGAL {
		y = unary(k.Adapt, y)
	}
	if k.Kind == order.ByBytes {
		return call(c.standard("bytes", "Compare"), c.copy(x), y)
	}
	if k.Kind == order.BySlices {
		return call(c.standard("slices", "Compare"), c.copy(x), y)
	}
	return call(c.dot(c.copy(x), method), y)
}

// lessFunc declares a comparison. Reversing it only swaps its parameters.
func (c *comparison) lessFunc(name string, elem ast.Expr, reversed bool, body ...ast.Stmt) ast.Decl {
	operands := c.Operands()
	if reversed {
		slices.Reverse(operands)
	}
	fn := c.orderFunc(name, c.field(elem, operands...), c.builtin("bool"), body...)
	first, second := operands[0].Name(), operands[1].Name()
	c.Note(fn).Above = []string{fmt.Sprintf("// %s reports whether %s leaves before %s.", name, first, second)}
	return fn
}

func (c *comparison) orderFunc(name string, operands *ast.Field, result ast.Expr, body ...ast.Stmt) *ast.FuncDecl {
	params := fields(operands)
	if c.readsState() {
		params.List = append(params.List, c.field(c.stateParam(), c.StateVar()))
	}
	return c.declareFunc(name, params, result, body)
}

// declareFunc declares a function that takes the user's type parameters, if any. Its result may be nil.
func (c *comparison) declareFunc(name string, params *ast.FieldList, result ast.Expr, body []ast.Stmt) *ast.FuncDecl {
	signature := &ast.FuncType{TypeParams: fields(), Params: params}
	if result != nil {
		signature.Results = fields(c.field(result))
	}
	return &ast.FuncDecl{Name: c.Ident(c.global(name)), Type: signature, Body: &ast.BlockStmt{List: body}}
}
