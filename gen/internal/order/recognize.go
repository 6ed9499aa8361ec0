package order

// This file reads a -less as a list of keys. It does so only where the list and the expression
// agree on every pair of elements, NaN included. The grammar is:
//
//	less     = strict
//	         | signs < 0
//	         | strict || tie && less
//	         | strict || tie && strict || tie && tie && less     and so on
//
//	signs    = compare(x, y) | -signs | cmp.Or(signs, signs, ...)
//
//	strict   = a relation that comes to x < y or x > y
//	tie      = a relation of the same key that comes to x == y, or to x <= y after x < y
//
//	relation = x op y | predicate(x, y) | compare(x, y) op 0 | !relation
//
// Here x and y are one expression, of a and of b, in either order: that is the key. The table
// in standard.go has each predicate and compare. A key's own Less, Compare or Cmp method counts
// too. Parentheses may stand anywhere, "0 > signs" is "signs < 0", and "signs > 0" is its reverse.
//
// A float under an operator cannot be negated, as !(x >= y) is true of a NaN and x < y is not.

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/kinds"
)

// relation is a comparison of a's key with b's.
type relation struct {
	Key
	op token.Token // with a's key on the left
}

var (
	orEqual = map[token.Token]token.Token{token.LSS: token.LEQ, token.GTR: token.GEQ}
	negated = map[token.Token]token.Token{
		token.LSS: token.GEQ, token.GTR: token.LEQ, token.LEQ: token.GTR, token.GEQ: token.LSS,
	}
	// swapped gives the operator that says the same when its operands change places.
	swapped = map[token.Token]token.Token{
		token.LSS: token.GTR, token.GTR: token.LSS, token.LEQ: token.GEQ, token.GEQ: token.LEQ, token.EQL: token.EQL,
	}
)

// keysOf matches less. It returns nil for anything else.
func (c *checker) keysOf(expr ast.Expr) []Key {
	if r := c.strict(expr); r != nil {
		return []Key{r.key()}
	}
	if signs, op := c.againstZero(expr); op == token.LSS || op == token.GTR {
		return reversed(c.keysOfSigns(signs), op == token.GTR)
	}
	alternatives := operandsOf(token.LOR, expr)
	if len(alternatives) < 2 {
		return nil
	}

	// Alternative i must test for a tie on each of the i keys before it, and then decide:
	//
	//	a.X < b.X || a.X == b.X && a.Y < b.Y
	//
	// This rejects a.X < b.X || a.Y < b.Y, which lacks the tie. Only the last alternative may end
	// in a whole list of its own.
	var keys []Key
	var earlier []*relation // the strict relation of each alternative so far
	for i, alternative := range alternatives {
		terms := operandsOf(token.LAND, alternative)
		ties, decider := terms[:len(terms)-1], terms[len(terms)-1]
		if !slices.EqualFunc(earlier, ties, c.isTie) {
			return nil
		}
		if i == len(alternatives)-1 {
			rest := c.keysOf(decider)
			if rest == nil {
				return nil
			}
			keys = append(keys, rest...)
			break
		}
		r := c.strict(decider)
		if r == nil {
			return nil
		}
		earlier = append(earlier, r)
		keys = append(keys, r.key())
	}
	// || and && read a later key only on a tie, so it may be unsafe to read at any other time.
	for i := 1; i < len(keys); i++ {
		keys[i].Guarded = true
	}
	return keys
}

// keysOfSigns matches signs. It returns nil for anything else.
func (c *checker) keysOfSigns(expr ast.Expr) (keys []Key) {
	if minus, ok := ast.Unparen(expr).(*ast.UnaryExpr); ok && minus.Op == token.SUB {
		return reversed(c.keysOfSigns(minus.X), true)
	}
	call := callOf(c.Info, expr)
	if call.name != firstNonZero {
		if r := c.signRelation(call, token.LSS); r != nil {
			return []Key{r.key()}
		}
		return nil
	}
	for _, arg := range call.args {
		more := c.keysOfSigns(arg)
		if more == nil {
			return nil
		}
		keys = append(keys, more...)
	}
	return keys
}

// strict matches strict, or returns nil.
func (c *checker) strict(expr ast.Expr) *relation {
	r := c.relationOf(expr)
	if r == nil || r.op != token.LSS && r.op != token.GTR {
		return nil
	}
	return r
}

// key returns the key of a strict relation, with its direction.
func (r *relation) key() Key {
	k := r.Key
	k.Descending = r.op == token.GTR
	return k
}

// isTie reports whether a test, made once first has proved false, is true just when first's keys are equal.
func (c *checker) isTie(first *relation, test ast.Expr) bool {
	r := c.relationOf(test)
	if r == nil || r.Kind != first.Kind || r.Method != first.Method || !c.mirrors(r.Expr, first.Expr) {
		return false
	}
	return r.op == token.EQL || r.op == orEqual[first.op]
}

// relationOf matches relation, or returns nil.
func (c *checker) relationOf(expr ast.Expr) *relation {
	switch e := ast.Unparen(expr).(type) {
	case *ast.UnaryExpr:
		r := c.relationOf(e.X)
		// !(x == y) is no relation that an order needs, and a float cannot be negated.
		if e.Op != token.NOT || r == nil || r.op == token.EQL || r.Kind == ByBareLess {
			return nil
		}
		r.op = negated[r.op]
		return r
	case *ast.CallExpr:
		call := callOf(c.Info, e)
		if op := opOf(call); op != threeWay {
			return c.callRelation(call, op)
		}
	case *ast.BinaryExpr:
		if sign, op := c.againstZero(e); sign != nil {
			return c.signRelation(callOf(c.Info, sign), op)
		}
		return c.operatorRelation(e)
	}
	return nil
}

// operatorRelation matches x op y.
func (c *checker) operatorRelation(e *ast.BinaryExpr) *relation {
	r := c.relate(e.X, e.Y, e.Op)
	if r == nil || !kinds.Is(r.Type, types.IsOrdered) {
		return nil
	}
	if kinds.MayBe(r.Type, types.IsFloat) {
		r.Kind = ByBareLess
	}
	return r
}

// signRelation matches compare(x, y) op 0.
func (c *checker) signRelation(call call, op token.Token) *relation {
	if opOf(call) != threeWay {
		return nil
	}
	return c.callRelation(call, op)
}

// opOf returns the operator that a call stands for, or threeWay, or else ILLEGAL.
func opOf(call call) token.Token {
	if known, ok := standard[call.name]; ok || !call.isMethod() {
		return known.op
	}
	switch call.fn.Name() {
	case "Less":
		return token.LSS
	case "Compare", "Cmp":
		return threeWay
	}
	return token.ILLEGAL
}

// callRelation matches a call that compares x with y, and comes to x op y.
func (c *checker) callRelation(call call, op token.Token) *relation {
	if len(call.args) != 2 {
		return nil
	}
	x, y := call.args[0], call.args[1]
	if call.isMethod() {
		y = withoutPointerOperator(y) // as in a.N.Cmp(&b.N)
	}
	r := c.relate(x, y, op)
	switch {
	case r == nil:
	case call.isMethod():
		return c.withMethod(r, call)
	case kinds.MayBe(r.Type, types.IsFloat):
		r.Kind = ByFloat
	case kinds.Is(r.Type, types.IsOrdered):
		r.Kind = ByOperator
	case isBytes(r.Type):
		r.Kind = ByBytes
	case strings.HasPrefix(call.name, "slices."):
		r.Kind = BySlices
	default:
		return nil
	}
	return r
}

// withMethod completes a relation that a method of the key decides, or returns nil if the
// method has another shape than a comparison's.
func (c *checker) withMethod(r *relation, call call) *relation {
	r.Method, r.Kind = call.fn, ByCompareMethod
	result := types.Int
	// Before, After, Equal and Sub all come to the order of Compare.
	if _, isStandard := standard[call.name]; isStandard && isTime(kinds.Pointee(r.Type)) {
		r.Method, r.Kind = r.TimeMethod("Compare"), ByTime
	} else if _, isElement := ast.Unparen(r.Expr).(*ast.Ident); isElement {
		return nil // a.Less(b) is a function of both elements, whose keys cannot be seen
	} else if call.fn.Name() == "Less" {
		r.Kind, result = ByLessMethod, types.Bool
	}
	var fits bool
	r.Adapt, fits = fit(r.Method, r.Type, result)
	if !fits {
		return nil
	}
	return r
}

// relate returns "x op y" without its kind, if x and y are one expression of a and of b.
func (c *checker) relate(x, y ast.Expr, op token.Token) *relation {
	if swapped[op] == token.ILLEGAL || !c.mirrors(x, y) {
		return nil
	}
	// Turn b.X > a.X round into a.X < b.X.
	if c.operandsIn(x) == onlyB {
		x, y, op = y, x, swapped[op]
	}
	typ := c.Info.TypeOf(x)
	if c.operandsIn(x) != onlyA || c.operandsIn(y) != onlyB || kinds.Invalid(typ) {
		return nil
	}
	r := &relation{op: op, Key: Key{Expr: ast.Unparen(x), Type: typ, Reading: c.effectsOf(x)}}
	// A key that is only a field can be read in place, with no function of its own.
	if names := FieldPath(c.Queue, x); names != nil {
		if path, err := c.Path("less", names[1:]); err == nil {
			r.Path = &path
		}
	}
	return r
}

// againstZero matches "x op 0", and "0 op x", which it turns round.
func (c *checker) againstZero(expr ast.Expr) (x ast.Expr, op token.Token) {
	e, ok := ast.Unparen(expr).(*ast.BinaryExpr)
	switch {
	case ok && isZero(c.Info.Types[e.Y].Value):
		return e.X, e.Op
	case ok && isZero(c.Info.Types[e.X].Value):
		return e.Y, swapped[e.Op]
	}
	return nil, token.ILLEGAL
}

func isZero(value constant.Value) bool {
	return value != nil && value.Kind() == constant.Int && constant.Sign(value) == 0
}
