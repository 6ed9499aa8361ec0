package order

// This file checks that a -less can be an order at all.

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// checkLess refuses a -less that is certainly no strict order, and warns of the two
// classic mistakes: <= 0 after a comparison, and keys joined by || or &&.
func (c *checker) checkLess() error {
	written := c.Source(c.LessExpr)
	text, typ := spec.Brief(written), c.Info.TypeOf(c.LessExpr)
	if kinds.Invalid(typ) {
		return c.Errorf("less", "-less=%s uses a declaration that has errors; fix them, then generate again", text)
	}
	if !kinds.Is(typ, types.IsBoolean) {
		return c.notBoolean(written, typ)
	}
	const lax = "true for equal elements, which would corrupt the queue; make it strict, with < or > and not <= or >="
	// What is proved is refused. What rests on a guess draws only a warning.
	switch {
	case holds(c.whenEqual(c.LessExpr, false)):
		return c.Errorf("less", "-less=%s is "+lax, text)
	case c.operandsIn(c.LessExpr) != aAndB:
		return c.Errorf("less", "-less=%s does not use both a and b; compare the two, as in a.X < b.X", text)
	case holds(c.whenEqual(c.LessExpr, true)):
		c.warn("less", "-less=%s seems "+lax, text)
	}
	if keys := c.joinedKeys(c.LessExpr); len(keys) > 1 {
		fix := "write -by=" + strings.Join(keys, ",")
		if slices.Contains(keys, "") {
			fix = "compare a later key only when the earlier ones are equal"
		}
		c.warn("less", "-less=%s is not an order, unless its keys rise together; %s", text, fix)
	}
	return nil
}

// notBoolean refuses a -less of another type, with the fix for the likely slip.
func (c *checker) notBoolean(written string, typ types.Type) error {
	text := spec.Brief(written)
	if diff, ok := c.LessExpr.(*ast.BinaryExpr); ok && diff.Op == token.SUB {
		fix := types.ExprString(diff.X) + " < " + types.ExprString(diff.Y)
		return c.Errorf("less", "-less=%s is %s, not bool, and a difference can overflow; write %s",
			text, c.TypeName(typ), spec.Brief(fix))
	}
	_, isFunc := typ.Underlying().(*types.Signature)
	_, isCall := c.LessExpr.(*ast.CallExpr)
	fix := "write a comparison such as a.X < b.X"
	if isFunc {
		fix = "call it, as in " + spec.Brief(written+"(a, b)")
	} else if isCall && kinds.Is(typ, types.IsInteger) {
		fix = "write " + spec.Brief(written+" < 0")
	}
	return c.Errorf("less", "-less=%s is %s, not bool; %s", text, c.TypeName(typ), fix)
}

// joinedKeys matches strict relations with only || and && between them, as in
// a.P < b.P || a.Due.Before(b.Due). It returns their keys as -by would spell them, with "" for
// one that it cannot. For any other shape it returns nil.
func (c *checker) joinedKeys(expr ast.Expr) []string {
	if e, ok := ast.Unparen(expr).(*ast.BinaryExpr); ok && (e.Op == token.LOR || e.Op == token.LAND) {
		left, right := c.joinedKeys(e.X), c.joinedKeys(e.Y)
		if left == nil || right == nil {
			return nil
		}
		return append(left, right...)
	}
	r := c.strict(expr)
	if r == nil {
		return nil
	}
	names := FieldPath(c.Queue, r.Expr)
	if len(names) < 2 || r.Kind == ByLessMethod || r.Kind == BySlices {
		return []string{""}
	}
	return []string{spec.Key{Fields: names[1:], Descending: r.key().Descending}.String()}
}
