package specialize

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/pqgen/pqgen/gen/internal/template"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
)

// typeParams returns where a declaration has its type parameters, or nil.
func typeParams(decl ast.Decl) **ast.FieldList {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		return &d.Type.TypeParams
	case *ast.GenDecl:
		if typ, ok := d.Specs[0].(*ast.TypeSpec); ok {
			return &typ.TypeParams
		}
	}
	return nil
}

// stripTypeArguments leaves bare names for the templates' declarations, without
// package or type arguments. An empty list of parameters marks one that was generic.
func stripTypeArguments(u *unit) {
	for _, decl := range u.Decls {
		if list := typeParams(decl); list != nil && *list != nil {
			*list = tree.Fields()
		}
	}
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if obj := u.Object(expr); !u.ours(obj) || !tree.IsGlobal(obj) {
			return expr
		}
		switch e := expr.(type) {
		case *ast.SelectorExpr:
			return e.Sel
		case *ast.IndexExpr:
			return e.X
		case *ast.IndexListExpr:
			return e.X
		}
		return expr
	})
}

// graftTypes puts the user's types in place of the templates' type parameters. Within
// a wrapper, the element is the wrapper's entry.
func graftTypes(u *unit) {
	for _, decl := range u.Decls {
		u.rewrite(decl, func(expr ast.Expr) ast.Expr {
			if ident, ok := expr.(*ast.Ident); ok && isTypeParam(u.Object(ident)) {
				return cmp.Or(u.typeFor(u.Object(ident), decl), expr)
			}
			return expr
		})
	}
}

// typeFor returns what a type parameter stands for within a declaration, or nil. One that
// inlining has brought from the variant into the wrapper is still an entry.
func (u *unit) typeFor(param types.Object, within ast.Decl) ast.Expr {
	ofVariant := param.Pkg() == u.variant || param.Pkg() == u.in.Package(catalog.Core)
	switch name := param.Name(); {
	case name == template.ElementParam && u.Object(within).Pkg() == u.outer && !ofVariant:
		return u.Element()
	case name == template.ElementParam:
		return u.Stored()
	case name == template.HeapParam && u.Interface != "":
		return u.Graft(u.HeapExpr)
	case name == template.IDParam && u.ID != "":
		return u.Spell(u.IDPath.Type)
	}
	return nil
}

// callDirectly points the template's calls at the methods of the user's heap. It drops
// an assertion to any, which would only fail on nil.
func callDirectly(u *unit) {
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		switch e := expr.(type) {
		case *ast.SelectorExpr:
			isCalled := func(method types.Object) bool { return method.Name() == e.Sel.Name }
			if i := slices.IndexFunc(u.HeapMethods, isCalled); i >= 0 {
				return u.Dot(e.X, u.HeapMethods[i])
			}
		case *ast.TypeAssertExpr:
			if types.Identical(u.Elem, types.Universe.Lookup("any").Type()) {
				return e.X
			}
		}
		return expr
	})
}

// addTypeParams gives the user's type parameters, if any, to each declaration that was
// generic, and passes them on wherever it is named.
func addTypeParams(u *unit) {
	generic := map[types.Object]*ast.Ident{}
	for _, decl := range u.Decls {
		list := typeParams(decl)
		if list == nil || *list == nil {
			continue
		}
		*list = nil
		if u.TypeParams == nil {
			continue
		}
		*list, generic[u.Object(decl)] = tree.Fields(), tree.Declared(decl)[0]
		for _, param := range u.TypeParams {
			(*list).List = append((*list).List, &ast.Field{Names: param.Names, Type: u.Graft(param.Type)})
		}
	}
	var args []ast.Expr
	for _, param := range u.TypeParams {
		for _, name := range param.Names {
			args = append(args, u.Ident(u.Info.Defs[name]))
		}
	}
	for _, decl := range u.Decls {
		astutil.Apply(decl, nil, func(c *astutil.Cursor) bool {
			ident, _ := c.Node().(*ast.Ident)
			if declaring := generic[u.Objects[ident]]; declaring != nil && declaring != ident {
				c.Replace(&ast.IndexListExpr{X: ident, Indices: args})
			}
			return true
		})
	}
}
