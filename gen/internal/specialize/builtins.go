package specialize

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/spec"
)

// substituteBuiltins points each call of a builtin that the user's package lacks at a function
// that does the same.
func substituteBuiltins(u *unit) {
	declared := map[types.Object]bool{}
	for _, caller := range u.functions() {
		u.rewrite(caller, func(expr ast.Expr) ast.Expr {
			call, ok := expr.(*ast.CallExpr)
			if !ok || u.in.OperandType(call) == nil || !u.lacks(u.Object(call.Fun).Name()) {
				return expr
			}
			name := u.Object(call.Fun).Name()
			typ, typeName := u.operandType(u.in.OperandType(call), caller)
			substitute := u.Global(name + spec.UpperFirst(typeName))
			if !declared[substitute] {
				declared[substitute] = true
				u.Decls = append(u.Decls, u.substitute(substitute, name, typ))
			}
			if name == "make" || name == "new" {
				call.Args = call.Args[1:]
			}
			call.Fun = u.Ident(substitute)
			return call
		})
	}
}

// lacks reports whether the queue's file cannot call a builtin.
func (u *unit) lacks(builtin string) bool {
	isNamedSo := func(param *ast.Field) bool {
		return slices.ContainsFunc(param.Names, func(name *ast.Ident) bool { return name.Name == builtin })
	}
	return u.Site.Hides(builtin) || slices.ContainsFunc(u.TypeParams, isNamedSo)
}

// operandType spells a template's type as it reads within a function, and gives a word for it.
func (u *unit) operandType(typ types.Type, within ast.Decl) (syntax ast.Expr, word string) {
	switch t := typ.(type) {
	case *types.TypeParam:
		syntax = u.typeFor(t.Obj(), within)
		if u.Note(syntax).Element {
			return syntax, "Elements"
		}
		return syntax, t.Obj().Name()
	case *types.Named:
		return u.Ident(t.Obj()), t.Obj().Name()
	}
	return u.Builtin(typ.String()), typ.String()
}

// substitute declares the substitute of a builtin, for one type.
func (u *unit) substitute(name types.Object, builtin string, typ ast.Expr) ast.Decl {
	generic := u.in.Func(u.Lookup(catalog.Builtins, spec.UpperFirst(builtin)))
	fn := tree.Copy(u.File, u.in.File, generic)
	fn.Name, fn.Type.TypeParams = u.Ident(name), tree.Fields()
	if obj := u.Object(typ); obj != nil && obj.Parent() == types.Universe {
		fn.Type.TypeParams = nil // it needs none of the user's
	}
	u.rewrite(fn, func(expr ast.Expr) ast.Expr {
		if ident, ok := expr.(*ast.Ident); ok && isTypeParam(u.Object(ident)) {
			return u.Copy(typ)
		}
		return expr
	})
	u.Notes[fn] = &tree.Note{Above: []string{"// " + name.Name() + " stands in for the builtin " + builtin + "."}}
	return fn
}
