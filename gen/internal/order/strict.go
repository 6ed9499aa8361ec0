package order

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
		if diff, ok := c.LessExpr.(*ast.BinaryExpr); ok && diff.Op == token.SUB {
			fix := types.ExprString(diff.X) + " < " + types.ExprString(diff.Y)
			return c.Errorf("less", "-less=%s is %s, not bool, and a difference can overflow; write %s",
				text, c.TypeName(typ), spec.Brief(fix))
		}
		fix := "write a comparison such as a.X < b.X"
		if _, isFunc := typ.Underlying().(*types.Signature); isFunc {
			fix = "call it, as in " + spec.Brief(written+"(a, b)")
		} else if _, isCall := c.LessExpr.(*ast.CallExpr); isCall && kinds.Is(typ, types.IsInteger) {
			fix = "write " + spec.Brief(written+" < 0")
		}
		return c.Errorf("less", "-less=%s is %s, not bool; %s", text, c.TypeName(typ), fix)
	}
	const lax = "true for equal elements, which would corrupt the queue; make it strict, with < or > and not <= or >="
	switch a, b := c.operandsIn(c.LessExpr); {
	case holds(c.whenEqual(c.LessExpr, false)):
		return c.Errorf("less", "-less=%s is "+lax, text)
	case !a || !b:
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

// joinedKeys returns the keys of a.P < b.P || a.R < b.R, or the like with &&, as -by
// would spell them, or "" for one that it cannot. For any other shape it returns nil.
func (c *checker) joinedKeys(expr ast.Expr) []string {
	if e, ok := ast.Unparen(expr).(*ast.BinaryExpr); ok && (e.Op == token.LOR || e.Op == token.LAND) {
		if x, y := c.joinedKeys(e.X), c.joinedKeys(e.Y); x != nil && y != nil {
			return append(x, y...)
		}
	}
	key, descending := c.keyOf(expr)
	if names := fieldPath(c.Queue, key); len(names) > 1 {
		return []string{spec.Key{Fields: names[1:], Descending: descending}.String()}
	} else if key != nil {
		return []string{""}
	}
	return nil
}
