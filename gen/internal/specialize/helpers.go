package specialize

import (
	"go/ast"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/spec"
)

// skipForwarders puts a helper's body in place of its calls, where folding has left it only one
// call or literal. One that the template wrote as a single line stays: its name explains it.
func skipForwarders(u *unit) {
	decls := u.Declarations()
	for _, caller := range u.functions() {
		inHeader := callsInHeaders(caller)
		u.rewrite(caller.Body, func(expr ast.Expr) ast.Expr {
			call, ok := expr.(*ast.CallExpr)
			if !ok || slices.ContainsFunc(call.Args, hasCall) {
				return expr
			}
			callee, ok := decls[u.Object(call.Fun)].(*ast.FuncDecl)
			if !ok || !u.onlyForwards(callee) {
				return expr
			}
			direct := soleExpr(u.bodyFor(caller, callee, call)[0])
			if _, isLiteral := direct.(*ast.CompositeLit); isLiteral && inHeader[call] {
				return tree.Paren(direct)
			}
			return direct
		})
		u.blankUnused(caller)
	}
}

// callsInHeaders returns the calls between an if, for or switch and its brace, where a
// literal's own brace would be misread.
func callsInHeaders(fn *ast.FuncDecl) map[*ast.CallExpr]bool {
	calls := map[*ast.CallExpr]bool{}
	ast.PreorderStack(fn.Body, nil, func(node ast.Node, stack []ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok {
			switch innermostScope(stack).(type) {
			case *ast.IfStmt, *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt:
				calls[call] = true
			}
		}
		return true
	})
	return calls
}

// onlyForwards reports whether folding has made a helper one call or literal, of plain names.
func (u *unit) onlyForwards(fn *ast.FuncDecl) bool {
	written := u.in.Func(u.Object(fn))
	wasFolded := written != nil && len(written.Body.List) > 1 && len(fn.Body.List) == 1
	if note := u.Note(fn); !wasFolded || !u.isHelper(fn) || !note.OneLine || note.Directives != nil || isVariadic(fn.Type) {
		return false
	}
	var operands []ast.Expr
	switch e := soleExpr(fn.Body.List[0]).(type) {
	case *ast.CallExpr:
		if method, ok := e.Fun.(*ast.SelectorExpr); ok && hasCall(method.X) {
			return false
		}
		operands = e.Args
	case *ast.CompositeLit:
		operands = e.Elts
	default:
		return false
	}
	return !slices.ContainsFunc(operands, func(operand ast.Expr) bool {
		if pair, ok := operand.(*ast.KeyValueExpr); ok {
			operand = pair.Value
		}
		name, isName := operand.(*ast.Ident)
		return !isName || fn.Recv != nil && u.Object(name) == u.Object(fn.Recv.List[0].Names[0])
	})
}

// isHelper reports whether only the file itself calls a function.
func (u *unit) isHelper(fn *ast.FuncDecl) bool {
	isMethod := fn.Recv != nil && spec.IsMethod(u.Object(fn).Name())
	return !isMethod && !slices.Contains(u.api(), u.Object(fn))
}

func hasCall(expr ast.Expr) bool {
	return slices.ContainsFunc(slices.Collect(ast.Preorder(expr)), func(node ast.Node) bool {
		_, isCall := node.(*ast.CallExpr)
		return isCall
	})
}
