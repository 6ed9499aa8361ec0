// Package draft is one queue's file while it is being written, and the means to make new syntax
// for it: names, and copies of the user's expressions.
package draft

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/template"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
)

// Draft is a file, and the plan that it follows.
type Draft struct {
	*plan.Plan
	*tree.File
	Templates *template.Set
	Made      *types.Package // holds the objects that are declared by no template

	// StateRef stands for the queue's State wherever a comparison needs that. A later pass
	// makes it a parameter or a field.
	StateRef types.Object
}

// New returns an empty file for a plan.
func New(p *plan.Plan, templates *template.Set) *Draft {
	d := &Draft{Plan: p, File: tree.New(p.Site.Fset), Templates: templates, Made: types.NewPackage("made", "made")}
	d.StateRef = d.Local("state")
	return d
}

// Lookup returns a declaration of a template package that is loaded.
func (d *Draft) Lookup(folder, name string) types.Object {
	return d.Templates.Package(folder).Scope().Lookup(name)
}

// StructOf returns the syntax of a struct type of the file.
func (d *Draft) StructOf(typ types.Object) *ast.StructType {
	return d.Declarations()[typ].(*ast.GenDecl).Specs[0].(*ast.TypeSpec).Type.(*ast.StructType)
}

// Hook returns the name and arguments of a call of a hook, and otherwise "".
func (d *Draft) Hook(expr ast.Expr) (name string, args []ast.Expr) {
	if call, ok := expr.(*ast.CallExpr); ok {
		if fn := d.Templates.Func(d.Object(call.Fun)); fn != nil && d.Templates.Note(fn).Hook {
			return fn.Name.Name, call.Args
		}
	}
	return "", nil
}

// Copy returns a deep copy of an expression of the file.
func (d *Draft) Copy(expr ast.Expr) ast.Expr { return tree.Copy(d.File, d.File, expr) }

// Local returns the object of a new variable.
func (d *Draft) Local(name string) types.Object { return types.NewVar(token.NoPos, d.Made, name, nil) }

// NewField returns the object of a new field.
func (d *Draft) NewField(name string) types.Object {
	return types.NewField(token.NoPos, d.Made, name, nil, false)
}

// Global returns the object of a package-level function or constant that a pass adds.
func (d *Draft) Global(name string) types.Object {
	d.Made.Scope().Insert(types.NewFunc(token.NoPos, d.Made, name, nil))
	return d.Made.Scope().Lookup(name)
}

// Builtin returns one of the names that Go predeclares.
func (d *Draft) Builtin(name string) *ast.Ident { return d.Ident(types.Universe.Lookup(name)) }

// Dot is the expression x.obj.
func (d *Draft) Dot(x ast.Expr, obj types.Object) ast.Expr {
	return &ast.SelectorExpr{X: x, Sel: d.Ident(obj)}
}

// Field declares some names, or none, of one type.
func (d *Draft) Field(typ ast.Expr, names ...types.Object) *ast.Field {
	field := &ast.Field{Type: typ}
	for _, name := range names {
		field.Names = append(field.Names, d.Ident(name))
	}
	return field
}

// Standard returns a function of a standard package that the site has loaded.
func (d *Draft) Standard(path, name string) ast.Expr {
	pkg, _ := d.Site.Import(path)
	return d.Dot(d.Ident(types.NewPkgName(token.NoPos, d.Made, pkg.Name(), pkg)), pkg.Scope().Lookup(name))
}

// Convert converts x to a basic type, unless it has that already.
func (d *Draft) Convert(x ast.Expr, from types.Type, to types.BasicKind) ast.Expr {
	if kinds.IsExactly(from, to) {
		return x
	}
	return tree.Call(d.Builtin(types.Typ[to].Name()), x)
}

// Element returns the user's element type.
func (d *Draft) Element() ast.Expr {
	typ := d.Graft(d.ElemExpr)
	d.Note(typ).Element = true
	return typ
}

// Stored returns the type that the variant holds.
func (d *Draft) Stored() ast.Expr {
	if d.Wrapped() {
		return d.Ident(d.Lookup(catalog.Wrapper, "Entry"))
	}
	return d.Element()
}

// StateParam returns the type of the state on its way to a comparison.
func (d *Draft) StateParam() ast.Expr {
	if d.StateByPointer {
		return tree.Star(d.Graft(d.StateExpr))
	}
	return d.Graft(d.StateExpr)
}

// Member returns a field or method of a template's type, or nil.
func Member(owner types.Object, name string) types.Object {
	obj, _, _ := types.LookupFieldOrMethod(owner.Type(), true, owner.Pkg(), name)
	return template.Origin(obj)
}
