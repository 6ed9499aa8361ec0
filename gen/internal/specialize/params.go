package specialize

import (
	"go/ast"
	"go/types"
	"slices"
)

// dropUnusedParams takes from each helper the parameters that folding has left unused, or only
// passed on to another such parameter.
func dropUnusedParams(u *unit) {
	params := map[types.Object][]*ast.Ident{} // of each helper
	for _, fn := range u.functions() {
		if u.isHelper(fn) && u.Note(fn).Origin != "" && !isVariadic(fn.Type) {
			params[u.Object(fn)] = paramsOf(fn.Type)
		}
	}
	used := u.usedParams(params)
	isUnused := func(param *ast.Ident) bool { return !used[u.Object(param)] }

	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if call, ok := expr.(*ast.CallExpr); ok {
			for i, param := range slices.Backward(params[u.Object(call.Fun)]) {
				if isUnused(param) {
					call.Args = slices.Delete(call.Args, i, i+1)
				}
			}
		}
		return expr
	})
	for _, fn := range u.functions() {
		if params[u.Object(fn)] != nil {
			fn.Type.Params.List = slices.DeleteFunc(fn.Type.Params.List, func(field *ast.Field) bool {
				wasNamed := field.Names != nil
				field.Names = slices.DeleteFunc(field.Names, isUnused)
				return wasNamed && len(field.Names) == 0
			})
		}
		u.blankUnused(fn)
	}
}

// usedParams finds the parameters that must stay. One whose argument has a call does too.
func (u *unit) usedParams(params map[types.Object][]*ast.Ident) map[types.Object]bool {
	used := map[types.Object]bool{}
	var visit func(node ast.Node) bool
	visit = func(node ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok {
			used[u.Object(ident)] = true
		}
		call, ok := node.(*ast.CallExpr)
		if !ok || params[u.Object(call.Fun)] == nil {
			return true
		}
		ast.Inspect(call.Fun, visit)
		for i, param := range params[u.Object(call.Fun)] {
			arg := call.Args[min(i, len(call.Args)-1)] // one call may give them all
			if used[u.Object(param)] || hasCall(arg) {
				used[u.Object(param)] = true
				ast.Inspect(arg, visit)
			}
		}
		return false
	}
	for known := -1; known < len(used); {
		known = len(used)
		for _, fn := range u.functions() {
			ast.Inspect(fn.Body, visit)
		}
	}
	return used
}
