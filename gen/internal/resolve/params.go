package resolve

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// missingParams spells out the -params that would declare an unknown type, if it
// looks like a type parameter: it is a type argument, or a single letter.
func (q *Queue) missingParams(unknown *ast.Ident) string {
	var params, names []string
	add := func(expr ast.Expr, constraint string) {
		ident, ok := expr.(*ast.Ident)
		if !ok || q.Info.ObjectOf(ident) != nil || slices.Contains(names, ident.Name) {
			return
		}
		if _, declared := q.Pkg.Scope().LookupParent(ident.Name, token.NoPos); declared == nil {
			params, names = append(params, ident.Name+" "+constraint), append(names, ident.Name)
		}
	}
	for _, root := range []ast.Expr{q.HeapExpr, q.ElemExpr, q.StateExpr} {
		if root == nil {
			continue
		}
		for node := range ast.Preorder(root) {
			var generic ast.Expr
			var args []ast.Expr
			switch n := node.(type) {
			case *ast.IndexExpr:
				generic, args = n.X, []ast.Expr{n.Index}
			case *ast.IndexListExpr:
				generic, args = n.X, n.Indices
			case *ast.Ident:
				if len(n.Name) == 1 && n == root && q.Less == "" && q.Interface == "" {
					add(n, "cmp.Ordered")
				} else if len(n.Name) == 1 {
					add(n, "any")
				}
			}
			for i, arg := range args {
				add(arg, q.constraintOf(generic, i))
			}
		}
	}
	if !slices.Contains(names, unknown.Name) {
		return ""
	}
	if q.Params != "" {
		params = slices.Insert(params, 0, q.Params)
	}
	return strings.Join(params, ", ")
}

// paramsOf returns the type parameters of the generic type that expr names, or nil.
func (q *Queue) paramsOf(expr ast.Expr) *types.TypeParamList {
	if sel, ok := expr.(*ast.SelectorExpr); ok {
		expr = sel.Sel
	}
	if ident, ok := expr.(*ast.Ident); ok && q.Info.Uses[ident] != nil {
		if typ, ok := q.Info.Uses[ident].Type().(interface{ TypeParams() *types.TypeParamList }); ok {
			return typ.TypeParams()
		}
	}
	return nil
}

// constraintOf returns what a generic type asks of one of its arguments.
func (q *Queue) constraintOf(generic ast.Expr, i int) string {
	if params := q.paramsOf(generic); i < params.Len() {
		return q.TypeName(params.At(i).Constraint())
	}
	return "any"
}

// uninstantiated explains a generic type that has no arguments.
func (q *Queue) uninstantiated(key string, generic ast.Expr, params *types.TypeParamList, cause string) error {
	var names, declared []string
	for param := range params.TypeParams() {
		names = append(names, param.Obj().Name())
		declared = append(declared, param.Obj().Name()+" "+q.TypeName(param.Constraint()))
	}
	return q.Errorf(key, "-%s: %s; give it type arguments or, for a generic queue, write %s[%s] and add -params %q",
		key, spec.Condense(cause), q.Source(generic), strings.Join(names, ","), strings.Join(declared, ", "))
}
