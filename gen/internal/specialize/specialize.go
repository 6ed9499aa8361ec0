// Package specialize turns a variant's generic template into the syntax tree of
// one queue. docs/internals.md gives the rules that templates follow for it.
package specialize

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/tags"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

// unit is the templates of one queue, on their way to being specialized.
type unit struct {
	*plan.Plan
	*tree.File
	names *namer
	order *comparison
	fset  *token.FileSet
	info  *types.Info

	packages      map[string]*types.Package // by their path under templates/
	core, variant *types.Package
	outer         *types.Package // declares the API: the variant, or the wrapper

	declOf map[types.Object]ast.Decl
	lesses map[ast.Expr]bool      // the comparisons that fold has put in place
	wants  map[*ast.Ident]context // the places that await the state or the positions
}

// Queue specializes a queue, and adds the names of its helpers to those in use.
func Queue(p *plan.Plan, helpers Helpers) (*tree.File, error) {
	u := &unit{
		Plan:   p,
		File:   &tree.File{Header: p.Header(), Constraint: tags.String(p.Constraint.When), Package: p.Site.Name, Notes: map[ast.Node]*tree.Note{}},
		names:  &namer{Scope: p.Scope.Clone(), plan: p, helpers: helpers},
		lesses: map[ast.Expr]bool{},
		wants:  map[*ast.Ident]context{},
	}
	u.order = newComparison(p, u.names)
	if err := u.load(); err != nil {
		return nil, p.Bug(err)
	}
	u.flatten()
	u.fold()
	u.inline()
	u.borrowDocs()
	api := u.prune()
	if err := u.checkBuiltins(); err != nil {
		return nil, err
	}
	compares := u.compares()
	u.dropFields(compares)
	stored := u.rename()
	u.describe()
	u.thread()
	u.generalize()
	if len(fieldsOf(u.Decls[0]).List) == 1 {
		u.Note(structOf(u.Decls[0])).OneLine = true
	}
	if compares {
		u.Decls = slices.Insert(u.Decls, api, u.order.decls(u.File, stored)...)
	}
	u.File.Imports = u.usedImports()
	return u.File, nil
}

// object returns what an identifier, perhaps qualified or instantiated, names.
func (u *unit) object(expr ast.Expr) types.Object {
	switch e := expr.(type) {
	case *ast.IndexExpr:
		return u.object(e.X)
	case *ast.IndexListExpr:
		return u.object(e.X)
	case *ast.StarExpr:
		return u.object(e.X)
	case *ast.SelectorExpr:
		return u.object(e.Sel)
	case *ast.Ident:
		// An embedded field both uses a type and defines a field: take the type.
		switch obj := cmp.Or(u.info.Uses[e], u.info.Defs[e]).(type) {
		case *types.Func:
			return obj.Origin()
		case *types.Var:
			return obj.Origin()
		default:
			return obj
		}
	}
	return nil
}

// queueOf returns the type Queue of a template package.
func queueOf(pkg *types.Package) types.Object { return pkg.Scope().Lookup("Queue") }

// packageOf returns the template package that a declaration came from.
func (u *unit) packageOf(decl ast.Decl) *types.Package {
	return u.object(tree.Declared(decl)[0]).Pkg()
}

// idents calls visit with each identifier under node that names something.
func (u *unit) idents(node ast.Node, visit func(*ast.Ident, types.Object)) {
	for n := range ast.Preorder(node) {
		if ident, ok := n.(*ast.Ident); ok {
			if obj := u.object(ident); obj != nil {
				visit(ident, obj)
			}
		}
	}
}

// checkBuiltins refuses a package that hides a builtin which the queue uses.
func (u *unit) checkBuiltins() (err error) {
	for _, decl := range u.Decls {
		u.idents(decl, func(ident *ast.Ident, obj types.Object) {
			if at, ok := u.Site.Declared(ident.Name); ok && !at.Imported && err == nil && obj.Parent() == types.Universe {
				err = u.Errorf("", "%s redeclares %s, a builtin that the queue cannot do without; rename it", at.Where, ident.Name)
			}
		})
	}
	return err
}
