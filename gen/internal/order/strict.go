package order

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// checkLess refuses a -less that can be seen not to be a strict order, and warns
// of one that seems not to be.
func (c *checker) checkLess() error {
	written := c.Source(c.LessExpr)
	text, typ := spec.Brief(written), c.Info.TypeOf(c.LessExpr)
	if kinds.Invalid(typ) {
		return c.Errorf("less", "-less=%s uses a declaration that has errors; fix them, then generate again", text)
	}
	if !kinds.Is(typ, types.IsBoolean) {
		if diff, ok := c.LessExpr.(*ast.BinaryExpr); ok && diff.Op == token.SUB {
			fix := types.ExprString(diff.X) + " < " + types.ExprString(diff.Y)
			return c.Errorf("less", "-less=%s is %s, not bool, and a difference can overflow; write %s", text, c.TypeName(typ), spec.Brief(fix))
		}
		fix := "write a comparison such as a.X < b.X"
		if _, isFunc := typ.Underlying().(*types.Signature); isFunc {
			fix = "call it, as in " + spec.Brief(written+"(a, b)")
		} else if _, isCall := c.LessExpr.(*ast.CallExpr); isCall && kinds.Is(typ, types.IsInteger) {
			fix = "write " + spec.Brief(written+" < 0")
		}
		return c.Errorf("less", "-less=%s is %s, not bool; %s", text, c.TypeName(typ), fix)
	}
	if holds((&evaluator{Queue: c.Queue}).value(c.LessExpr)) {
		return c.Errorf("less", "-less=%s is true for equal elements, which would corrupt the queue; make it strict, with < or > and not <= or >=", text)
	}
	if len(operandsIn(c.Queue, c.LessExpr)) < 2 {
		return c.Errorf("less", "-less=%s does not use both a and b; compare the two, as in a.X < b.X", text)
	}

	guess := &evaluator{Queue: c.Queue, trusting: true}
	if holds(guess.value(c.LessExpr)) {
		c.warn("less", "-less=%s seems true for equal elements, which would corrupt the queue; make it strict, with < or > and not <= or >=", text)
	} else if flaw := guess.flaw(c.LessExpr); flaw != "" {
		c.warn("less", "-less=%s is not an order: %s; %s", text, flaw, guess.advice())
	}
	return nil
}

func holds(value constant.Value) bool {
	return value != nil && value.Kind() == constant.Bool && constant.BoolVal(value)
}

// mostKeys bounds the search for a flaw, which tries 27^keys triples.
const mostKeys = 3

// flaw tries expr on elements whose keys, met by an earlier evaluation, take every
// one of three values. It says how expr fails as an order, if it does.
func (e *evaluator) flaw(expr ast.Expr) string {
	keys := slices.Clone(e.keys)
	if len(keys) > 2*mostKeys {
		return ""
	}
	points := 1
	for range keys {
		points *= 3
	}
	// An element is a number in base 3, with a digit for each key.
	known := map[int]constant.Value{}
	less := func(a, b int) constant.Value {
		e.signs = map[string]int{}
		code := 0
		for i := 0; i < len(keys); i, a, b = i+1, a/3, b/3 {
			e.signs[keys[i]] = max(-1, min(1, a%3-b%3))
			code = 3*code + e.signs[keys[i]]
		}
		if _, ok := known[code]; !ok {
			known[code] = e.value(expr)
		}
		return known[code]
	}
	middle := points / 2
	for a := range points {
		if holds(less(a, middle)) && holds(less(middle, a)) {
			return "two elements can each come before the other"
		}
	}
	if len(keys) > mostKeys {
		return ""
	}
	table := make([]constant.Value, points*points)
	for i := range table {
		table[i] = less(i/points, i%points)
	}
	fails := func(a, b int) bool { return table[a*points+b] != nil && !holds(table[a*points+b]) }
	for i, value := range table {
		for between := 0; holds(value) && between < points; between++ {
			if fails(i/points, between) && fails(between, i%points) {
				return "elements that it cannot tell apart may still differ"
			}
		}
	}
	return ""
}

// advice spells out the -by that the expression probably meant.
func (e *evaluator) advice() string {
	var by []string
	for _, key := range e.keys {
		field, ok := strings.CutPrefix(key, "a.")
		if !ok || !spec.IsPath(field) {
			return "compare a later key only when the earlier ones are equal"
		}
		if e.leans[key] > 0 {
			field = "-" + field
		}
		by = append(by, field)
	}
	return "write -by=" + strings.Join(by, ",")
}
