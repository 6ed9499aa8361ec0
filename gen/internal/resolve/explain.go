package resolve

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// explain turns the type checker's first complaint about expr, if it has any,
// into an error that names the cause and the fix.
func (q *Queue) explain(key string, expr ast.Expr) error {
	if expr == nil {
		return nil
	}
	i := slices.IndexFunc(q.faults, func(f types.Error) bool { return expr.Pos() <= f.Pos && f.Pos <= expr.End() })
	if i < 0 {
		return nil
	}
	fault := q.faults[i]
	lacksTypeArgs := strings.Contains(fault.Msg, "without instantiation")
	var err error
	ast.PreorderStack(expr, nil, func(node ast.Node, stack []ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && ident.Pos() == fault.Pos && q.Info.ObjectOf(ident) == nil {
			var sel *ast.SelectorExpr
			if len(stack) > 0 {
				sel, _ = stack[len(stack)-1].(*ast.SelectorExpr)
			}
			err = q.unknown(key, ident, sel)
		} else if e, ok := node.(ast.Expr); ok && e.Pos() == fault.Pos && lacksTypeArgs {
			if params := q.paramsOf(e); params != nil {
				err = q.uninstantiated(key, e, params, fault.Msg)
			}
		}
		return err == nil
	})
	switch {
	case err != nil:
		return err
	case key == "params":
		return q.Errorf(key, "-params: %s; give each parameter a constraint, as in \"T any\"", spec.Condense(fault.Msg))
	case key == "by":
		return q.Errorf(key, "-by: %s; give the method the arguments that it takes", spec.Condense(fault.Msg))
	case key != "less":
		return q.Errorf(key, "-%s: %s; write a type that a variable could have here", key, spec.Condense(fault.Msg))
	}
	return q.Errorf(key, "-less: %s; write a comparison of a and b, which are of type %s",
		spec.Condense(fault.Msg), spec.Brief(types.ExprString(q.ElemExpr)))
}

// unknown explains a name that is not declared. It may be either half of sel.
func (q *Queue) unknown(key string, ident *ast.Ident, sel *ast.SelectorExpr) error {
	name, scopes := ident.Name, []*types.Scope{q.Pkg.Scope(), types.Universe}
	isValue := key == "less" || key == "by" // and not a type
	if name == "s" && isValue && (sel == nil || sel.X == ident) {
		return q.Errorf(key,
			"unknown name s; it is the queue's state, so give its type with -state, as in -state=[]float64")
	}
	if sel != nil && sel.X == ident {
		return q.Errorf(key,
			"unknown name %s; if it is a package, import it in the directive's file or add -import=path/to/%[1]s",
			name)
	}
	if sel != nil {
		x, _ := sel.X.(*ast.Ident)
		pkg, qualified := q.Info.Uses[x].(*types.PkgName)
		if !qualified {
			return q.missing(key, q.Info.TypeOf(sel.X), name)
		}
		name, scopes = x.Name+"."+name, []*types.Scope{pkg.Imported().Scope()}
	}

	var choices []string
	for _, scope := range scopes {
		for _, choice := range scope.Names() {
			obj := scope.Lookup(choice)
			if _, isType := obj.(*types.TypeName); (isType || isValue) && (sel == nil || obj.Exported()) {
				choices = append(choices, choice)
			}
		}
	}
	what, fix := "type", "declare it in package "+q.Site.Name+", or qualify it with its package"
	if isValue {
		what = "name"
	}
	if key == "less" {
		fix = "the elements are called a and b"
	}
	if fault := q.Site.FaultHiding(ident.Name); fault != "" && sel == nil {
		fix = "first fix " + fault
	} else if at, ok := q.Site.Declared(name); ok && !at.Imported {
		fix = "it is at " + at.Where + ", outside this build: add -tags, or move the directive to that file"
	} else if params := q.missingParams(ident); params != "" {
		fix = "if it is a type parameter, add -params " + strconv.Quote(params)
		if best := spec.Nearest(name, choices); best != "" && len(name) > 2 {
			fix = "did you mean " + best + "? Or, " + fix
		}
	} else if best := spec.Nearest(ident.Name, choices); best != "" && (!isValue || len(ident.Name) > 1) {
		fix = "did you mean " + strings.TrimSuffix(name, ident.Name) + best + "?"
	} else if sel != nil {
		fix = "see go doc " + strings.TrimSuffix(name, "."+ident.Name)
	}
	return q.Errorf(key, "unknown %s %s; %s", what, spec.Brief(name), fix)
}
