package gen

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// explain turns the type checker's first complaint about expr, if it has any,
// into an error that names the cause and the fix.
func (q *queue) explain(key string, expr ast.Expr, faults []types.Error) error {
	i := slices.IndexFunc(faults, func(f types.Error) bool { return expr.Pos() <= f.Pos && f.Pos <= expr.End() })
	if i < 0 {
		return nil
	}
	fault := faults[i]
	var err error
	ast.PreorderStack(expr, nil, func(node ast.Node, stack []ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && ident.Pos() == fault.Pos && q.info.ObjectOf(ident) == nil {
			var sel *ast.SelectorExpr
			if len(stack) > 0 {
				sel, _ = stack[len(stack)-1].(*ast.SelectorExpr)
			}
			err = q.unknown(key, ident, sel)
		}
		return err == nil
	})
	switch {
	case err != nil:
		return err
	case key == "type":
		return q.Errorf(key, "-type: %s; write a type that a variable could have here", condense(fault.Msg))
	}
	return q.Errorf(key, "-less: %s; write a comparison of a and b, which are of type %s", condense(fault.Msg), spec.Brief(q.elemText))
}

// unknown explains a name that is not declared. It may be either half of sel.
func (q *queue) unknown(key string, ident *ast.Ident, sel *ast.SelectorExpr) error {
	name, scopes := ident.Name, []*types.Scope{q.pkg.Scope(), types.Universe}
	if sel != nil && sel.X == ident {
		return q.Errorf(key, "unknown name %s; if it is a package, import it in the directive's file or add -import=path/to/%[1]s", name)
	}
	if sel != nil {
		x, _ := sel.X.(*ast.Ident)
		pkg, qualified := q.info.Uses[x].(*types.PkgName)
		if !qualified {
			_, err := q.field(key, q.info.TypeOf(sel.X), name)
			return err
		}
		name, scopes = x.Name+"."+name, []*types.Scope{pkg.Imported().Scope()}
	}

	var choices []string
	for _, scope := range scopes {
		for _, choice := range scope.Names() {
			obj := scope.Lookup(choice)
			if _, isType := obj.(*types.TypeName); (isType || key != "type") && (sel == nil || obj.Exported()) {
				choices = append(choices, choice)
			}
		}
	}
	what, fix := "name", "the elements are called a and b"
	if key == "type" {
		what, fix = "type", "declare it in package "+q.site.name+", or qualify it with its package"
	}
	if at, ok := q.site.declared[name]; ok && !at.imported {
		fix = "it is at " + q.site.where(at.pos) + ", outside this build: add -tags, or move the directive to that file"
	} else if best := spec.Nearest(ident.Name, choices); best != "" && (key == "type" || len(ident.Name) > 1) {
		fix = "did you mean " + strings.TrimSuffix(name, ident.Name) + best + "?"
	} else if sel != nil {
		fix = "see go doc " + strings.TrimSuffix(name, "."+ident.Name)
	}
	return q.Errorf(key, "unknown %s %s; %s", what, spec.Brief(name), fix)
}

// field returns the type of a field that the user's package can reach.
func (q *queue) field(key string, owner types.Type, name string) (types.Type, error) {
	obj, index, _ := types.LookupFieldOrMethod(owner, true, q.pkg, name)
	fields := fieldNames(owner)
	switch obj.(type) {
	case *types.Var:
		return obj.Type(), nil
	case *types.Func:
		return nil, q.Errorf(key, "%s is a method of %s, not a field; call it in -less, as in a.%[1]s() < b.%[1]s()", name, q.typeName(owner))
	}
	switch {
	case index != nil:
		return nil, q.Errorf(key, "%s has %s in two embedded fields; name the one you mean", q.typeName(owner), name)
	case slices.Contains(fields, name):
		return nil, q.Errorf(key, "the field %s of %s is not exported; use one that is, or a method", name, q.typeName(owner))
	case len(fields) == 0:
		return nil, q.Errorf(key, "unknown field %s: %s has no fields; compare it whole, or with -less", spec.Brief(name), q.typeName(owner))
	}
	return nil, q.Errorf(key, "unknown field %s in %s; %s", spec.Brief(name), q.typeName(owner), spec.Suggest(name, fields))
}

// fieldNames lists the fields of a struct or a pointer to one, promoted ones too.
func fieldNames(typ types.Type) []string {
	var names []string
	for level := []types.Type{typ}; len(level) > 0; level = level[1:] {
		fields, ok := pointee(level[0]).Underlying().(*types.Struct)
		if !ok {
			continue
		}
		for field := range fields.Fields() {
			if field.Name() != "_" && !slices.Contains(names, field.Name()) {
				if names = append(names, field.Name()); field.Embedded() {
					level = append(level, field.Type())
				}
			}
		}
	}
	return names
}

func (q *queue) typeName(typ types.Type) string {
	return condense(types.TypeString(typ, func(pkg *types.Package) string {
		if pkg == q.pkg {
			return ""
		}
		return pkg.Name()
	}))
}
