// Package specialize turns a variant's generic template into the syntax tree of
// one queue. docs/internals.md gives the rules that templates follow for it.
package specialize

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/templates/core"
)

// Imports lists the packages that templates import, for Config.Importer.
var Imports = []string{"errors", "fmt", "iter", "math/bits", "runtime", "slices"}

// Config is a spec, resolved in the user's package.
type Config struct {
	Variant string
	Stable  bool
	Tuning  core.Tuning
	Methods []string // the API to keep, in the order to write it
	Name    string
	Sort    string // or ""
	Index   string // or ""

	Elem      string   // the element type, as source
	ElemNames []string // the identifiers in Elem, which no local may hide
	Order     Order

	// Intro and Outro surround the template's description of the queue.
	Intro, Outro []string

	Importer types.Importer
	Namer    Namer
}

// Namer hands out names that collide with nothing in the user's package.
type Namer interface {
	// Helper names a declaration after the queue: Heap becomes taskQueueHeap.
	Helper(name string) string
	// Member names an unexported field or method.
	Member(name string) string
	// Import returns the name under which the file imports a standard package.
	Import(path string) string
}

// Order writes the comparison of stored elements.
type Order interface {
	// Less returns an expression that is true when a leaves before b.
	Less(a, b ast.Expr) ast.Expr
	// Negate returns the opposite of an expression that Less returned.
	Negate(less ast.Expr) ast.Expr
	// Decls returns the functions that Less calls.
	Decls(file *tree.File, stored string) []ast.Decl
}

// unit is the templates of one queue, on their way to being specialized.
type unit struct {
	*Config
	*tree.File
	fset *token.FileSet
	info *types.Info

	core, variant *types.Package
	outer         *types.Package // declares the API: the variant, or the stable wrapper

	declOf map[types.Object]ast.Decl
	lesses map[ast.Expr]bool // what Order.Less returned
}

// Queue specializes a queue. It also returns the builtins that the result uses.
func Queue(config *Config) (file *tree.File, builtins []string, err error) {
	u := &unit{
		Config: config,
		File:   &tree.File{Notes: map[ast.Node]*tree.Note{}},
		lesses: map[ast.Expr]bool{},
	}
	if err := u.load(); err != nil {
		return nil, nil, err
	}
	u.flatten()
	u.fold()
	u.inline()
	u.borrowDocs()
	api := u.prune()
	builtins = u.builtins()
	stored := u.rename()
	u.describe()
	u.Decls = slices.Insert(u.Decls, api, u.Order.Decls(u.File, stored)...)
	return u.File, builtins, nil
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

func (u *unit) builtins() []string {
	var names []string
	for _, decl := range u.Decls {
		u.idents(decl, func(ident *ast.Ident, obj types.Object) {
			if obj.Parent() == types.Universe {
				names = append(names, ident.Name)
			}
		})
	}
	slices.Sort(names)
	return slices.Compact(names)
}
