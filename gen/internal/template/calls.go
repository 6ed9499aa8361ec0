package template

import (
	"go/ast"
	"go/token"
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
			c.refuse(call, "plan.Traits has no field %s", field.Sel.Name)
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

// IsGetter reports whether a function is a method that only returns an expression. If it is
// inlined, a call of it may stand anywhere.
func IsGetter(fn *ast.FuncDecl) bool {
	if fn.Recv == nil || fn.Type.Params.NumFields() > 0 || len(fn.Body.List) != 1 {
		return false
	}
	only, ok := fn.Body.List[0].(*ast.ReturnStmt)
	return ok && len(only.Results) == 1
}

func (c *checker) checkInlineFunc(fn *ast.FuncDecl) {
	if results := fn.Type.Results; results != nil && results.List[0].Names != nil {
		c.refuse(results, "an inlined function cannot name its results")
	}
	for _, param := range fn.Type.Params.List {
		if param.Names == nil {
			c.refuse(param, "an inlined function must name its parameters")
		}
	}
	if fn.Recv != nil && !IsGetter(fn) && !c.isStraight(fn) {
		c.refuse(fn, "an inlined method must be a getter, or neither return, defer nor set a parameter")
	}
}

func (c *checker) checkInlineCall(callee *ast.FuncDecl, call *ast.CallExpr, stack []ast.Node) {
	name := callee.Name.Name
	operands := slices.Clone(call.Args)
	if callee.Recv != nil {
		operands = append(operands, call.Fun.(*ast.SelectorExpr).X)
	}
	for _, operand := range operands {
		if !isName(operand) {
			c.refuse(operand, "%s is inlined, so give this operand a name first", name)
		}
	}
	if c.Object(callee).(*types.Func).Signature().Variadic() && !call.Ellipsis.IsValid() {
		c.refuse(call, "%s is inlined, so pass it a slice", name)
	}
	if IsGetter(callee) {
		return
	}
	if caller := stack[0].(*ast.FuncDecl); c.Note(caller).Inline {
		c.refuse(call, "%s is inlined, so an inlined function cannot call it", name)
	} else if !endsFunction(stack) && !(isStatement(stack) && c.isStraight(callee)) {
		c.refuse(call, "%s is inlined, so its call must be returned, or be the last statement", name)
	}
}

// isName reports whether an expression is a variable, or a field of one.
func isName(expr ast.Expr) bool {
	if field, ok := expr.(*ast.SelectorExpr); ok {
		return isName(field.X)
	}
	_, ok := expr.(*ast.Ident)
	return ok
}

// isStatement reports whether the call at the top of a stack is a statement of a block.
func isStatement(stack []ast.Node) bool {
	if _, ok := stack[len(stack)-1].(*ast.ExprStmt); !ok {
		return false
	}
	switch stack[len(stack)-2].(type) {
	case *ast.BlockStmt, *ast.CaseClause:
		return true
	}
	return false
}

// endsFunction reports whether nothing follows the call at the top of a stack.
func endsFunction(stack []ast.Node) bool {
	stmt, caller := stack[len(stack)-1], stack[0].(*ast.FuncDecl)
	if returned, ok := stmt.(*ast.ReturnStmt); ok {
		return len(returned.Results) == 1
	}
	return isStatement(stack) && caller.Type.Results == nil && stmt == caller.Body.List[len(caller.Body.List)-1]
}

// isStraight reports whether a function's body means the same in the middle of another's.
func (c *checker) isStraight(fn *ast.FuncDecl) bool {
	isParam := func(expr ast.Expr) bool {
		ident, _ := expr.(*ast.Ident)
		variable, ok := c.Objects[ident].(*types.Var)
		return ok && (variable.Kind() == types.ParamVar || variable.Kind() == types.RecvVar)
	}
	straight := true
	ast.Inspect(fn.Body, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.ReturnStmt, *ast.DeferStmt:
			straight = false
		case *ast.AssignStmt:
			straight = straight && !slices.ContainsFunc(n.Lhs, isParam)
		case *ast.IncDecStmt:
			straight = straight && !isParam(n.X)
		case *ast.UnaryExpr:
			straight = straight && !(n.Op == token.AND && isParam(n.X))
		}
		return straight
	})
	return straight
}
