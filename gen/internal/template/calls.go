package template

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/plan"
)

// checkCalled refuses a template's function that is used as a value. Passes add parameters
// to functions, and replace some altogether, so they must see every call.
func (c *checker) checkCalled(name *ast.Ident, stack []ast.Node) {
	if c.info.Uses[name] == nil || c.Func(c.Object(name)) == nil {
		return
	}
	var use ast.Node = name
	for _, outer := range slices.Backward(stack) {
		if call, ok := outer.(*ast.CallExpr); ok && call.Fun == use {
			return
		}
		if _, isExpr := outer.(ast.Expr); !isExpr || c.Object(outer) != c.Object(name) {
			break
		}
		use = outer // qualified, or instantiated
	}
	c.refuse(name, "%s is used as a value; call it from a function literal", name.Name)
}

func (c *checker) checkCall(call *ast.CallExpr, stack []ast.Node) {
	callee := c.Func(c.Object(call.Fun))
	switch {
	case callee == nil:
	case c.Note(callee).Hook:
		c.checkHookCall(callee, call, stack[len(stack)-1])
	case c.Note(callee).Inline:
		c.checkInlineCall(callee, call, stack)
	}
}

func (c *checker) checkHookCall(hook *ast.FuncDecl, call *ast.CallExpr, parent ast.Node) {
	switch name := hook.Name.Name; name {
	case "Tune", "Trait":
		field, ok := parent.(*ast.SelectorExpr)
		if !ok {
			c.refuse(call, "select a field of %s() at once, so that it can be folded", name)
		} else if (plan.Traits{}).Value(field.Sel.Name) == nil {
			c.refuse(call, "there is no trait %s", field.Sel.Name)
		}
	case "Less":
		for _, arg := range call.Args {
			if !c.info.Types[arg].Addressable() {
				c.refuse(arg, "an argument of Less must be addressable, as large elements are compared by pointer")
			}
		}
	case "Rank", "Number", "As": // these use their argument exactly once
	default:
		for _, arg := range call.Args {
			if c.hasEffects(arg) {
				c.refuse(arg, "%s may drop or repeat its argument; give that a name first", name)
			}
		}
	}
}

// hasEffects reports whether an expression calls anything but a hook, len or a conversion.
func (c *checker) hasEffects(expr ast.Expr) bool {
	for node := range ast.Preorder(expr) {
		call, ok := node.(*ast.CallExpr)
		if !ok || c.info.Types[call.Fun].IsType() || c.Object(call.Fun) == types.Universe.Lookup("len") {
			continue
		}
		if callee := c.Func(c.Object(call.Fun)); callee == nil || !c.Note(callee).Hook {
			return true
		}
	}
	return false
}
