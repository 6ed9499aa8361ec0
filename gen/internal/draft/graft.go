package draft

// This file brings the user's code into the draft, and reads the parts of an element.

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
)

// Graft returns a copy, for the file, of one of the user's expressions. A name from
// a dot import gains a qualifier, and s is followed if it has become a pointer.
func (d *Draft) Graft(expr ast.Expr) ast.Expr {
	expr = tree.Clone(expr, func(old, fresh ast.Node) {
		if ident, ok := old.(*ast.Ident); ok {
			d.Objects[fresh.(*ast.Ident)] = d.Info.ObjectOf(ident)
		}
	})
	expr = astutil.Apply(expr, nil, func(c *astutil.Cursor) bool {
		switch e := c.Node().(type) {
		case *ast.Ident:
			if obj := d.Objects[e]; obj == nil || c.Name() == "Sel" {
				break
			} else if tree.IsGlobal(obj) && obj.Pkg() != d.Pkg {
				c.Replace(&ast.SelectorExpr{X: d.imported(obj.Pkg(), e.Pos()), Sel: e})
			} else if d.StateByPointer && obj == d.StateVar() {
				c.Replace(d.followed(e, c))
			}
		case *ast.UnaryExpr:
			pointed, ok := ast.Unparen(e.X).(*ast.StarExpr)
			if ok && e.Op == token.AND && d.StateByPointer && d.Object(pointed) == d.StateVar() {
				c.Replace(pointed.X) // &*s is s
			}
		}
		return true
	}).(ast.Expr)
	d.Note(expr).Verbatim = true
	return expr
}

// followed returns *s, but s where Go follows the pointer unasked.
func (d *Draft) followed(s *ast.Ident, at *astutil.Cursor) ast.Expr {
	state := d.StateVar().Type()
	_, isArray := state.Underlying().(*types.Array)
	_, selected := at.Parent().(*ast.SelectorExpr)
	_, indexed := at.Parent().(*ast.IndexExpr)
	switch pointed := (&ast.StarExpr{Star: s.Pos(), X: s}); {
	case at.Name() == "X" && (selected && !kinds.IsTypeParam(state) || indexed && isArray):
		return s
	case at.Name() == "X" || at.Name() == "Fun":
		return &ast.ParenExpr{Lparen: s.Pos(), X: pointed, Rparen: s.Pos()}
	default:
		return pointed
	}
}

// imported returns a name for a package that the user's code needs.
func (d *Draft) imported(pkg *types.Package, pos token.Pos) *ast.Ident {
	ident := d.Ident(types.NewPkgName(token.NoPos, d.Pkg, pkg.Name(), pkg))
	ident.NamePos = pos
	return ident
}

// Spell returns the syntax of a type that the spec only implies, such as a field's.
func (d *Draft) Spell(typ types.Type) ast.Expr {
	standIns := map[string]*types.Package{}
	expr, _ := parser.ParseExprFrom(d.Fset, "", types.TypeString(typ, func(pkg *types.Package) string {
		if pkg == d.Pkg {
			return ""
		}
		name := "_" + strconv.Itoa(len(standIns))
		standIns[name] = pkg
		return name
	}), parser.SkipObjectResolution)
	for node := range ast.Preorder(expr) {
		if sel, ok := node.(*ast.SelectorExpr); ok {
			sel.X = d.imported(standIns[sel.X.(*ast.Ident).Name], sel.Pos())
		}
	}
	d.Note(expr).Verbatim = true
	return expr
}

// Follow returns a copy of an element, with the steps of a path after it.
func (d *Draft) Follow(elem ast.Expr, path resolve.Path) ast.Expr {
	x := d.Copy(elem)
	if pointed, ok := x.(*ast.StarExpr); ok && path.Steps != nil {
		// Go follows a pointer to a struct unasked.
		if _, isStruct := d.Elem.Underlying().(*types.Struct); isStruct {
			x = pointed.X
		} else {
			x = tree.Paren(x)
		}
	}
	for _, step := range path.Steps {
		if !step.Implied {
			x = d.Dot(x, step.Object)
		}
		if step.Calls() {
			x = tree.Call(x)
		}
	}
	return x
}

// Part returns a field of a copy of an entry.
func (d *Draft) Part(entry ast.Expr, field types.Object) ast.Expr {
	if pointed, ok := entry.(*ast.StarExpr); ok {
		entry = pointed.X
	}
	return d.Dot(d.Copy(entry), field)
}

// EntryField returns a field of the entry in which the wrapper keeps an element.
func (d *Draft) EntryField(name string) types.Object {
	return Member(d.Lookup(catalog.Wrapper, "Entry"), name)
}

// Value returns the user's element within a copy of a stored one.
func (d *Draft) Value(stored ast.Expr) ast.Expr {
	if d.Wrapped() {
		return d.Part(stored, d.EntryField("Value"))
	}
	return d.Copy(stored)
}
