package order

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/pqgen/pqgen/internal/kinds"
)

// A -less often spells out a list of keys. It is read as that list only where the two agree on
// every pair of elements, NaN included. Anything else stays the user's own expression.

// relation is a comparison of one field of a with the same field of b.
type relation struct {
	Key
	op token.Token // as in a.X op b.X
}

// keysOf returns the keys of a boolean expression, or nil.
func (c *checker) keysOf(expr ast.Expr) []Key {
	if r, ok := c.relationOf(expr); ok {
		return r.asKey()
	}
	if difference, op := c.againstZero(expr); op == token.LSS || op == token.GTR {
		return reversed(c.threeWayKeys(difference), op == token.GTR)
	}

	// first < … || first == … && rest
	either := joinedBy(token.LOR, expr)
	if len(either) < 2 {
		return nil
	}
	first, _ := c.relationOf(either[0])
	var ties []relation // what each alternative must hold equal
	keys := first.asKey()
	for i, alternative := range either[1:] {
		if ties = append(ties, first); keys == nil {
			return nil
		}
		all := joinedBy(token.LAND, alternative)
		if len(all) != len(ties)+1 || !slices.EqualFunc(ties, all[:len(ties)], c.tiesWith) {
			return nil
		}
		rest := c.keysOf(all[len(ties)])
		if rest == nil || len(rest) > 1 && i+2 < len(either) {
			return nil
		}
		first, _ = c.relationOf(all[len(ties)])
		keys = append(keys, rest...)
	}
	return keys
}

// asKey returns the one key of a < or >, and otherwise nil.
func (r relation) asKey() []Key {
	if r.op != token.LSS && r.op != token.GTR {
		return nil
	}
	return reversed([]Key{r.Key}, r.op == token.GTR)
}

// tiesWith reports whether a test, made once first has proved false, is true just when first's keys are equal.
func (c *checker) tiesWith(first relation, test ast.Expr) bool {
	r, ok := c.relationOf(test)
	rest, starts := r.Beyond(first.Path)
	if !ok || !starts || len(rest) > 0 || len(r.Steps) != len(first.Steps) || r.Kind != first.Kind {
		return false
	}
	return r.op == token.EQL || r.op == orEqual[first.op]
}

var (
	orEqual = map[token.Token]token.Token{token.LSS: token.LEQ, token.GTR: token.GEQ}
	swapped = map[token.Token]token.Token{
		token.LSS: token.GTR, token.GTR: token.LSS, token.LEQ: token.GEQ, token.GEQ: token.LEQ, token.EQL: token.EQL,
	}
	negated = map[token.Token]token.Token{
		token.LSS: token.GEQ, token.GTR: token.LEQ, token.LEQ: token.GTR, token.GEQ: token.LSS,
	}

	// predicates are the standard library's functions that stand for an operator.
	predicates = map[string]token.Token{
		"cmp.Less": token.LSS, "bytes.Equal": token.EQL,
		"(time.Time).Before": token.LSS, "(time.Time).After": token.GTR, "(time.Time).Equal": token.EQL,
	}
	threeWay = []string{"cmp.Compare", "strings.Compare", "bytes.Compare", "(time.Time).Compare"}
)

// relationOf reads one comparison of two fields, by an operator or by the standard library.
func (c *checker) relationOf(expr ast.Expr) (r relation, ok bool) {
	switch e := ast.Unparen(expr).(type) {
	case *ast.UnaryExpr:
		r, ok = c.relationOf(e.X)
		r.op = negated[r.op]
		return r, ok && e.Op == token.NOT && r.op != token.ILLEGAL && r.Kind != ByBareLess // NaN is neither
	case *ast.CallExpr:
		name, args := c.callee(e)
		return c.relate(args, predicates[name], true)
	case *ast.BinaryExpr:
		if difference, op := c.againstZero(e); difference != nil {
			if name, args := c.callee(difference); slices.Contains(threeWay, name) {
				return c.relate(args, op, true)
			}
		}
		return c.relate([]ast.Expr{e.X, e.Y}, e.Op, false)
	}
	return relation{}, false
}

// relate returns the relation "x op y" of two operands, if they are one field of a and of b.
func (c *checker) relate(operands []ast.Expr, op token.Token, byFunction bool) (r relation, ok bool) {
	if len(operands) != 2 || swapped[op] == token.ILLEGAL {
		return relation{}, false
	}
	x, y := fieldPath(c.Queue, operands[0]), fieldPath(c.Queue, operands[1])
	if x == nil || y == nil || x[0] == y[0] || !slices.Equal(x[1:], y[1:]) {
		return relation{}, false
	}
	if r.op = op; x[0] == "b" {
		r.op = swapped[op]
	}
	var err error
	switch r.Path, err = c.Path("less", x[1:]); {
	case err != nil:
	case kinds.MayBe(r.Type, types.IsFloat) && byFunction:
		r.Kind, ok = ByFloat, true
	case kinds.MayBe(r.Type, types.IsFloat):
		r.Kind, ok = ByBareLess, true
	case kinds.Is(r.Type, types.IsOrdered):
		r.Kind, ok = ByOperator, true
	case byFunction && isTime(r.Type):
		r.Key, ok = timeKey(r.Path), true
	case byFunction && isBytes(r.Type):
		r.Kind, ok = ByBytes, true
	}
	if !ok {
		return relation{}, false
	}
	return r, true
}

// threeWayKeys returns the keys of an expression that is negative when a leaves first, or nil.
func (c *checker) threeWayKeys(expr ast.Expr) (keys []Key) {
	if minus, ok := ast.Unparen(expr).(*ast.UnaryExpr); ok && minus.Op == token.SUB {
		return reversed(c.threeWayKeys(minus.X), true)
	}
	name, args := c.callee(expr)
	if slices.Contains(threeWay, name) {
		r, _ := c.relate(args, token.LSS, true)
		return r.asKey()
	}
	for i := 0; name == "cmp.Or" && i < len(args); i++ {
		more := c.threeWayKeys(args[i])
		if more == nil {
			return nil
		}
		keys = append(keys, more...)
	}
	return keys
}

// againstZero reads "x op 0", or "0 op x" the other way round.
func (c *checker) againstZero(expr ast.Expr) (x ast.Expr, op token.Token) {
	isZero := func(operand ast.Expr) bool {
		value := c.Info.Types[operand].Value
		return value != nil && value.Kind() == constant.Int && constant.Sign(value) == 0
	}
	if e, ok := ast.Unparen(expr).(*ast.BinaryExpr); ok && isZero(e.Y) {
		return e.X, e.Op
	} else if ok && isZero(e.X) {
		return e.Y, swapped[e.Op]
	}
	return nil, token.ILLEGAL
}

// callee returns the full name of the function that an expression calls, and its arguments
// with any receiver first.
func (c *checker) callee(expr ast.Expr) (name string, args []ast.Expr) {
	call, ok := ast.Unparen(expr).(*ast.CallExpr)
	if !ok || call.Ellipsis.IsValid() {
		return "", nil
	}
	fn, ok := typeutil.Callee(c.Info, call).(*types.Func)
	if !ok {
		return "", nil
	}
	if sel, ok := call.Fun.(*ast.SelectorExpr); ok && fn.Signature().Recv() != nil {
		return fn.FullName(), append([]ast.Expr{sel.X}, call.Args...)
	}
	return fn.FullName(), call.Args
}

// joinedBy returns the operands of a chain of one operator, which Go reads from the left.
func joinedBy(op token.Token, expr ast.Expr) []ast.Expr {
	if e, ok := ast.Unparen(expr).(*ast.BinaryExpr); ok && e.Op == op {
		return append(joinedBy(op, e.X), e.Y)
	}
	return []ast.Expr{expr}
}

func reversed(keys []Key, reverse bool) []Key {
	for i := range keys {
		keys[i].Descending = keys[i].Descending != reverse
	}
	return keys
}
