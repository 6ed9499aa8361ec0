package template

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/internal/kinds"
)

// Inlining puts each operand's name in place of its parameter, where Go would make a copy.
// The rules here allow only the calls in which nothing can tell the two apart.

// IsGetter reports whether a function is a method that only returns an expression. If it is
// inlined, a call of it may stand within an expression.
func IsGetter(fn *ast.FuncDecl) bool {
	if fn.Recv == nil || fn.Type.Params.NumFields() > 0 || len(fn.Body.List) != 1 {
		return false
	}
	only, ok := fn.Body.List[0].(*ast.ReturnStmt)
	return ok && len(only.Results) == 1 && !contains[*ast.FuncLit](only)
}

func contains[N ast.Node](root ast.Node) bool {
	return slices.ContainsFunc(slices.Collect(ast.Preorder(root)), is[N])
}

func is[N ast.Node](node ast.Node) bool {
	_, ok := node.(N)
	return ok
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
	if fn.Recv == nil {
		return
	}
	if !IsGetter(fn) && !c.isStraight(fn) {
		c.refuse(fn, "an inlined method must be a getter, "+
			"or have no return, defer or function literal, and set no parameter")
	}
	if c.usesOf(c.signature(fn).Recv(), fn).whole {
		c.refuse(fn, "an inlined method may only select from its receiver")
	}
}

func (c *checker) checkInlineCall(callee *ast.FuncDecl, call *ast.CallExpr, stack []ast.Node) {
	name, caller := callee.Name.Name, stack[0].(*ast.FuncDecl)
	if callee.Recv != nil {
		c.checkReceiver(callee, call.Fun.(*ast.SelectorExpr).X, caller)
	}
	if c.signature(callee).Variadic() && !call.Ellipsis.IsValid() {
		c.refuse(call, "%s is inlined, so pass it a slice", name)
	} else {
		for i := range call.Args {
			c.checkArgument(callee, call, i, caller)
		}
	}

	switch {
	case IsGetter(callee) && c.effectFollows(call, stack):
		c.refuse(call, "%s is inlined, and a later call here may change what it reads; give its result a name first", name)
	case IsGetter(callee):
	case c.Note(caller).Inline:
		c.refuse(call, "%s is inlined, so an inlined function cannot call it", name)
	case !endsFunction(stack) && !(isStatement(stack) && c.isStraight(callee)):
		c.refuse(call, "%s is inlined, so its call must be returned, or be the last statement", name)
	}
}

// checkReceiver allows a steady variable, or for a pointer receiver a field that lies within one.
func (c *checker) checkReceiver(callee *ast.FuncDecl, operand ast.Expr, caller *ast.FuncDecl) {
	byPointer := kinds.IsPointer(c.signature(callee).Recv().Type())
	root := operand
	for field, ok := root.(*ast.SelectorExpr); ok && byPointer; field, ok = root.(*ast.SelectorExpr) {
		if kinds.IsPointer(c.info.TypeOf(field)) {
			break
		}
		root = field.X
	}
	switch variable := c.variable(root); {
	case byPointer && variable != nil && !kinds.IsPointer(variable.Type()): // its address never changes
	case variable == nil || c.usesOf(variable, caller).aliased || byPointer != kinds.IsPointer(variable.Type()):
		c.refuse(operand, needsOwnVariable, callee.Name.Name)
	}
}

const needsOwnVariable = "%s is inlined, so give this operand a name first: " +
	"a variable of the parameter's type, which no pointer or function literal can change"

func (c *checker) checkArgument(callee *ast.FuncDecl, call *ast.CallExpr, i int, caller *ast.FuncDecl) {
	variable, want := c.variable(call.Args[i]), c.info.TypeOf(call.Fun).(*types.Signature).Params().At(i).Type()
	if variable == nil || !types.IsInterface(want) && !types.Identical(variable.Type(), want) {
		c.refuse(call.Args[i], needsOwnVariable, callee.Name.Name)
		return
	}
	inCaller := c.usesOf(variable, caller)
	passedTwice := slices.ContainsFunc(call.Args, func(other ast.Expr) bool {
		return other != call.Args[i] && c.variable(other) == variable
	})
	seenLater := passedTwice || inCaller.captured || variable.Kind() == types.ResultVar
	if inCaller.aliased || seenLater && c.usesOf(c.signature(callee).Params().At(i), callee).set {
		c.refuse(call.Args[i], needsOwnVariable, callee.Name.Name)
	}
}

func (c *checker) signature(fn *ast.FuncDecl) *types.Signature {
	return c.Object(fn).(*types.Func).Signature()
}

// variable returns the variable that an expression is, or nil.
func (c *checker) variable(expr ast.Expr) *types.Var {
	ident, _ := expr.(*ast.Ident)
	variable, _ := c.Objects[ident].(*types.Var)
	return variable
}

// uses says what a function does with one of its variables.
type uses struct {
	set      bool // it changes the variable or a part of it, or takes the address
	aliased  bool // the variable may change while another function runs
	captured bool // a function literal names it
	whole    bool // it is used other than to select from it
}

func (c *checker) usesOf(variable *types.Var, fn *ast.FuncDecl) (u uses) {
	ast.PreorderStack(fn.Body, nil, func(node ast.Node, stack []ast.Node) bool {
		if ident, ok := node.(*ast.Ident); !ok || c.Objects[ident] != variable || ident.Pos() == variable.Pos() {
			return true
		}
		inLiteral := slices.ContainsFunc(stack, func(outer ast.Node) bool {
			return is[*ast.FuncLit](outer) && variable.Pos() < outer.Pos()
		})
		assigned, addressed := c.fate(node.(ast.Expr), variable.Type(), stack)
		u.set = u.set || assigned || addressed
		u.aliased = u.aliased || addressed || assigned && inLiteral
		u.captured = u.captured || inLiteral
		u.whole = u.whole || !is[*ast.SelectorExpr](stack[len(stack)-1])
		return true
	})
	return u
}

// fate reports whether a part of a variable, at the top of a stack, is assigned to or has its
// address taken. What lies behind a pointer or in a slice is no part of it.
func (c *checker) fate(part ast.Expr, typ types.Type, stack []ast.Node) (assigned, addressed bool) {
	array, isArray := typ.Underlying().(*types.Array)
	switch outer := stack[len(stack)-1].(type) {
	case *ast.ParenExpr:
		return c.fate(outer, typ, stack[:len(stack)-1])
	case *ast.SelectorExpr:
		if kinds.IsPointer(typ) || types.IsInterface(typ) {
			break
		} else if method, ok := c.Object(outer).(*types.Func); ok {
			return false, kinds.IsPointer(method.Signature().Recv().Type())
		}
		return c.fate(outer, c.Object(outer).Type(), stack[:len(stack)-1])
	case *ast.IndexExpr:
		if isArray && outer.X == part {
			return c.fate(outer, array.Elem(), stack[:len(stack)-1])
		}
	case *ast.SliceExpr:
		return false, isArray
	case *ast.UnaryExpr:
		return false, outer.Op == token.AND
	case *ast.AssignStmt:
		return slices.Contains(outer.Lhs, part), false
	case *ast.IncDecStmt:
		return true, false
	case *ast.RangeStmt:
		return outer.X != part, false
	}
	return false, false
}

// isStraight reports whether a function's body means the same in the middle of another's.
func (c *checker) isStraight(fn *ast.FuncDecl) bool {
	params := slices.Collect(c.signature(fn).Params().Variables())
	if fn.Recv != nil {
		params = append(params, c.signature(fn).Recv())
	}
	return !contains[*ast.ReturnStmt](fn) && !contains[*ast.DeferStmt](fn) && !contains[*ast.FuncLit](fn) &&
		!slices.ContainsFunc(params, func(param *types.Var) bool { return c.usesOf(param, fn).set })
}

// effectFollows reports whether a later call in the same statement may change something.
// Go makes calls in order, but may read variables after all of them.
func (c *checker) effectFollows(call *ast.CallExpr, stack []ast.Node) (follows bool) {
	stmt := len(stack) - 1
	for !is[ast.Stmt](stack[stmt]) {
		stmt--
	}
	ast.Inspect(stack[stmt], func(node ast.Node) bool {
		if later, ok := node.(*ast.CallExpr); ok && later.Pos() >= call.End() {
			follows = follows || c.hasEffects(later)
		}
		return node == stack[stmt] || !is[ast.Stmt](node)
	})
	return follows
}

// isStatement reports whether the call at the top of a stack is a statement of a block.
func isStatement(stack []ast.Node) bool {
	stmt, list := stack[len(stack)-1], stack[len(stack)-2]
	return is[*ast.ExprStmt](stmt) && (is[*ast.BlockStmt](list) || is[*ast.CaseClause](list))
}

// endsFunction reports whether nothing follows the call at the top of a stack.
func endsFunction(stack []ast.Node) bool {
	stmt, caller := stack[len(stack)-1], stack[0].(*ast.FuncDecl)
	if slices.ContainsFunc(stack, is[*ast.FuncLit]) {
		return false
	}
	if returned, ok := stmt.(*ast.ReturnStmt); ok {
		return len(returned.Results) == 1
	}
	return isStatement(stack) && caller.Type.Results == nil && stmt == caller.Body.List[len(caller.Body.List)-1]
}
