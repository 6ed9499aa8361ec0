package comparison

// This file declares the function that compares two elements, key by key.

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/kinds"
)

// Decls returns the functions that [Writer.callOrder] may call.
func (w *Writer) Decls() []ast.Decl {
	decls := append(w.lessFuncs(), w.keyFuncs()...)
	if w.keys != nil {
		decls = append(decls, w.probeFunc())
	} else if w.Guards.ProbedKeys != nil {
		decls = append(decls, w.probeKeysFunc())
	}
	if w.Traits.ReadsKeysEarly {
		decls = append(decls, w.lessBitFunc())
	}
	if w.Traits.Ranked || w.Traits.RanksFirstKey() || w.Traits.Distributes() {
		decls = append(decls, w.rankFunc())
	}
	return decls
}

func (w *Writer) operandType() ast.Expr {
	typ := w.Stored()
	if w.onValues() {
		typ = w.Graft(w.ElemExpr)
	}
	if w.ByPointer {
		return tree.Star(typ)
	}
	return typ
}

func (w *Writer) lessFuncs() []ast.Decl {
	a, b, param := w.Operands()[0], w.Operands()[1], w.operandType()
	if w.keys != nil {
		var body []ast.Stmt
		for i := range w.keys {
			body = append(body, w.decide(i, w.Ident(a), w.Ident(b))...)
		}
		return []ast.Decl{w.lessFunc("less", param, false, body...)}
	}

	users := tree.Returns(w.Graft(w.LessExpr))
	if typ := w.Info.TypeOf(w.LessExpr); !kinds.IsExactly(types.Default(typ), types.Bool) {
		users = tree.Returns(tree.Call(w.Builtin("bool"), w.Graft(w.LessExpr)))
	}
	if !w.Stable {
		return []ast.Decl{w.lessFunc("less", param, w.Max, users)}
	}

	// One call settles it: the earlier arrival wins unless it is strictly later.
	byValue := func(x, y types.Object) ast.Expr {
		args := []ast.Expr{w.Value(w.Ident(x)), w.Value(w.Ident(y))}
		if w.readsState() {
			args = append(args, w.Ident(w.StateVar()))
		}
		return tree.Call(w.Ident(w.Global("valueLess")), args...)
	}
	arrival := len(w.Keys)
	earlier := tree.Binary(w.key(w.Ident(a), arrival), token.LSS, w.key(w.Ident(b), arrival))
	return []ast.Decl{
		w.lessFunc("less", param, false, tree.ReturnIf(earlier, tree.Unary(token.NOT, byValue(b, a))), tree.Returns(byValue(a, b))),
		w.lessFunc("valueLess", w.Graft(w.ElemExpr), w.Max, users),
	}
}

// decide returns the statements that compare one key of two stored elements. Unless
// it is the last, they fall through on a tie.
func (w *Writer) decide(i int, first, second ast.Expr) (stmts []ast.Stmt) {
	k, last := w.keys[i], i == len(w.keys)-1
	a, b := w.key(first, i), w.key(second, i)
	if !k.IsField() {
		// Call once, and give the results addresses.
		x, y := w.Ident(w.Local(fmt.Sprint("a", i+1))), w.Ident(w.Local(fmt.Sprint("b", i+1)))
		stmts = append(stmts, &ast.AssignStmt{Lhs: []ast.Expr{x, y}, Tok: token.DEFINE, Rhs: []ast.Expr{a, b}})
		a, b = x, y
	}
	if w.leavesNaNToArrival(k) {
		stmts = append(stmts, w.nanGoesByArrival(a, b, first, second))
	}
	if k.Descending {
		a, b = b, a
	}
	op := func(x ast.Expr, op token.Token, y ast.Expr) ast.Expr { return tree.Binary(w.Copy(x), op, w.Copy(y)) }
	method := func(x, y ast.Expr) ast.Expr { return w.byMethod(k, k.Method, x, y) }
	hasSign := k.Kind == order.ByCompareMethod || k.Kind == order.ByTime ||
		k.Kind == order.ByBytes || k.Kind == order.BySlices

	var stmt ast.Stmt
	switch {
	case k.Kind == order.ByTime && last:
		// Compare branches on its answer, and Before does not. But a tie would take it a second call.
		stmt = tree.Returns(w.byMethod(k, k.TimeMethod("Before"), a, b))
	case hasSign && last:
		stmt = tree.Returns(op(method(a, b), token.LSS, tree.Integer(0)))
	case hasSign:
		sign := w.Ident(w.Local("c"))
		differs := tree.ReturnIf(op(sign, token.NEQ, tree.Integer(0)), op(sign, token.LSS, tree.Integer(0)))
		stmt, differs.Init = differs, tree.Assign(sign, token.DEFINE, method(a, b))
	case k.Kind == order.ByLessMethod && last:
		stmt = tree.Returns(method(a, b))
	case k.Kind == order.ByLessMethod:
		return append(stmts, tree.ReturnIf(method(a, b), w.Builtin("true")), tree.ReturnIf(method(b, a), w.Builtin("false")))
	case k.Kind == order.ByBool && last:
		stmt = tree.Returns(w.Convert(op(tree.Unary(token.NOT, a), token.LAND, b), k.Type, types.Bool))
	case k.Kind == order.ByBool:
		stmt = tree.ReturnIf(op(a, token.NEQ, b), w.Convert(w.Copy(b), k.Type, types.Bool))
	case k.Kind == order.ByFloat:
		less := op(op(b, token.EQL, b), token.LAND, tree.Unary(token.NOT, tree.Paren(op(a, token.GEQ, b))))
		stmt = tree.Returns(less)
		if !last {
			notBothNaN := tree.Paren(op(op(a, token.EQL, a), token.LOR, op(b, token.EQL, b)))
			stmt = tree.ReturnIf(op(op(a, token.NEQ, b), token.LAND, notBothNaN), less)
		}
		w.Note(stmt).Above = []string{"// As in cmp.Less, NaN is least. It alone differs from itself."}
	case last:
		stmt = tree.Returns(op(a, token.LSS, b))
	default:
		stmt = tree.ReturnIf(op(a, token.NEQ, b), op(a, token.LSS, b))
	}
	return append(stmts, stmt)
}

// leavesNaNToArrival reports whether a key needs a test for NaN. The user's own < and == are false
// of a NaN either way round, which under -stable is a tie, whatever the later keys say. A -less
// of one field was released without the test, and keeps its order of ties.
func (w *Writer) leavesNaNToArrival(k order.Key) bool {
	isOneField := len(w.Keys) == 1 && w.Keys[0].IsField()
	return w.Stable && k.Kind == order.ByBareLess && !isOneField
}

// nanGoesByArrival is that test, of the keys x and y of two entries.
func (w *Writer) nanGoesByArrival(x, y, first, second ast.Expr) ast.Stmt {
	isNaN := func(key ast.Expr) ast.Expr { return tree.Binary(w.Copy(key), token.NEQ, w.Copy(key)) }
	arrival := len(w.Keys)
	earlier := tree.Binary(w.key(first, arrival), token.LSS, w.key(second, arrival))
	test := tree.ReturnIf(tree.Binary(isNaN(x), token.LOR, isNaN(y)), earlier)
	w.Note(test).Above = []string{"// A NaN, which alone differs from itself, ties with everything."}
	return test
}

// byMethod compares two values of a key that has no operator.
func (w *Writer) byMethod(k order.Key, method *types.Func, x, y ast.Expr) ast.Expr {
	y = w.Copy(y)
	if k.Adapt != token.ILLEGAL {
		y = tree.Unary(k.Adapt, y)
	}
	if k.Kind == order.ByBytes {
		return tree.Call(w.Standard("bytes", "Compare"), w.Copy(x), y)
	}
	if k.Kind == order.BySlices {
		return tree.Call(w.Standard("slices", "Compare"), w.Copy(x), y)
	}
	return tree.Call(w.Dot(w.Copy(x), method), y)
}

// lessFunc declares a comparison. Reversing it only swaps its parameters.
func (w *Writer) lessFunc(name string, elem ast.Expr, reversed bool, body ...ast.Stmt) ast.Decl {
	operands := w.Operands()
	if reversed {
		slices.Reverse(operands)
	}
	fn := w.orderFunc(name, w.Field(elem, operands...), w.Builtin("bool"), body...)
	first, second := operands[0].Name(), operands[1].Name()
	w.Note(fn).Above = []string{fmt.Sprintf("// %s reports whether %s leaves before %s.", name, first, second)}
	return fn
}

func (w *Writer) orderFunc(name string, operands *ast.Field, result ast.Expr, body ...ast.Stmt) *ast.FuncDecl {
	params := tree.Fields(operands)
	if w.readsState() {
		params.List = append(params.List, w.Field(w.StateParam(), w.StateVar()))
	}
	return w.declareFunc(name, params, result, body)
}

// declareFunc declares a function that takes the user's type parameters, if any. Its result may be nil.
func (w *Writer) declareFunc(name string, params *ast.FieldList, result ast.Expr, body []ast.Stmt) *ast.FuncDecl {
	signature := &ast.FuncType{TypeParams: tree.Fields(), Params: params}
	if result != nil {
		signature.Results = tree.Fields(w.Field(result))
	}
	return &ast.FuncDecl{Name: w.Ident(w.Global(name)), Type: signature, Body: &ast.BlockStmt{List: body}}
}
