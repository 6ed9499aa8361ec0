package specialize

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

// graft returns a copy, for the file, of one of the user's expressions. A name from
// a dot import gains a qualifier, and s is followed if it has become a pointer.
func (u *unit) graft(expr ast.Expr) ast.Expr {
	expr = tree.Clone(expr, func(old, fresh ast.Node) {
		if ident, ok := old.(*ast.Ident); ok {
			u.Objects[fresh.(*ast.Ident)] = u.Info.ObjectOf(ident)
		}
	})
	expr = astutil.Apply(expr, nil, func(c *astutil.Cursor) bool {
		switch e := c.Node().(type) {
		case *ast.Ident:
			if obj := u.Objects[e]; obj == nil || c.Name() == "Sel" {
				break
			} else if isGlobal(obj) && obj.Pkg() != u.Pkg {
				c.Replace(&ast.SelectorExpr{X: u.imported(obj.Pkg(), e.Pos()), Sel: e})
			} else if u.StateByPointer && obj == u.StateVar() {
				c.Replace(u.followed(e, c))
			}
		case *ast.UnaryExpr:
			pointed, ok := ast.Unparen(e.X).(*ast.StarExpr)
			if ok && e.Op == token.AND && u.StateByPointer && u.Object(pointed) == u.StateVar() {
				c.Replace(pointed.X) // &*s is s
			}
		}
		return true
	}).(ast.Expr)
	u.Note(expr).Verbatim = true
	return expr
}

// followed returns *s, but s where Go follows the pointer unasked.
func (u *unit) followed(s *ast.Ident, at *astutil.Cursor) ast.Expr {
	state := u.StateVar().Type()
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
func (u *unit) imported(pkg *types.Package, pos token.Pos) *ast.Ident {
	ident := u.Ident(types.NewPkgName(token.NoPos, u.Pkg, pkg.Name(), pkg))
	ident.NamePos = pos
	return ident
}

// spell returns the syntax of a type that the spec only implies, such as a field's.
func (u *unit) spell(typ types.Type) ast.Expr {
	standIns := map[string]*types.Package{}
	expr, _ := parser.ParseExprFrom(u.Fset, "", types.TypeString(typ, func(pkg *types.Package) string {
		if pkg == u.Pkg {
			return ""
		}
		name := "_" + strconv.Itoa(len(standIns))
		standIns[name] = pkg
		return name
	}), parser.SkipObjectResolution)
	for node := range ast.Preorder(expr) {
		if sel, ok := node.(*ast.SelectorExpr); ok {
			sel.X = u.imported(standIns[sel.X.(*ast.Ident).Name], sel.Pos())
		}
	}
	u.Note(expr).Verbatim = true
	return expr
}

// follow returns a copy of an element, with the steps of a path after it.
func (u *unit) follow(elem ast.Expr, path resolve.Path) ast.Expr {
	x := u.copy(elem)
	if pointed, ok := x.(*ast.StarExpr); ok && path.Steps != nil {
		// Go follows a pointer to a struct unasked.
		if _, isStruct := u.Elem.Underlying().(*types.Struct); isStruct {
			x = pointed.X
		} else {
			x = paren(x)
		}
	}
	for _, step := range path.Steps {
		if !step.Implied {
			x = u.dot(x, step.Object)
		}
		if step.Calls() {
			x = call(x)
		}
	}
	return x
}

// part returns a field of a copy of an entry.
func (u *unit) part(entry ast.Expr, field types.Object) ast.Expr {
	if pointed, ok := entry.(*ast.StarExpr); ok {
		entry = pointed.X
	}
	return u.dot(u.copy(entry), field)
}

func (u *unit) entryField(name string) types.Object {
	return member(u.lookup(catalog.Wrapper, "Entry"), name)
}

// value returns the user's element within a copy of a stored one.
func (u *unit) value(stored ast.Expr) ast.Expr {
	if u.Wrapped() {
		return u.part(stored, u.entryField("Value"))
	}
	return u.copy(stored)
}
