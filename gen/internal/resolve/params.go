package resolve

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// missingParams spells out the -params that would declare an unknown type, if it
// looks like a type parameter: it is a type argument, or a single letter.
func (q *Queue) missingParams(unknown *ast.Ident) string {
	var params, names []string
	add := func(expr ast.Expr, constraint string) {
		ident, ok := expr.(*ast.Ident)
		if ok && q.Info.ObjectOf(ident) == nil && !slices.Contains(names, ident.Name) && q.Pkg.Scope().Lookup(ident.Name) == nil && types.Universe.Lookup(ident.Name) == nil {
			params, names = append(params, ident.Name+" "+constraint), append(names, ident.Name)
		}
	}
	for _, root := range []ast.Expr{q.ElemExpr, q.StateExpr} {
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
				if len(n.Name) == 1 && n == root && q.Less == "" {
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

// constraintOf returns what a generic type asks of one of its arguments.
func (q *Queue) constraintOf(generic ast.Expr, i int) string {
	if sel, ok := generic.(*ast.SelectorExpr); ok {
		generic = sel.Sel
	}
	if ident, ok := generic.(*ast.Ident); ok && q.Info.Uses[ident] != nil {
		if typ, ok := q.Info.Uses[ident].Type().(interface{ TypeParams() *types.TypeParamList }); ok && i < typ.TypeParams().Len() {
			return q.TypeName(typ.TypeParams().At(i).Constraint())
		}
	}
	return "any"
}
