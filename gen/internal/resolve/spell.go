package resolve

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/pqgen/pqgen/gen/internal/kinds"
)

// Source returns one of the spec's expressions, formatted.
func (q *Queue) Source(expr ast.Expr) string { return sourceOf(q.Site.Fset, expr) }

// Respell is [Queue.Source], with each package under the name that importAs
// gives it. A name from a dot import gains a qualifier. With statePointer, the
// result suits an s that points to the state.
func (q *Queue) Respell(expr ast.Expr, importAs func(pkg *types.Package, name string) string, statePointer bool) string {
	fset := token.NewFileSet()
	spelled, _ := parser.ParseExprFrom(fset, "", q.Source(expr), parser.SkipObjectResolution)
	copies, states := freeIdents(spelled), map[ast.Expr]bool{}
	for i, ident := range freeIdents(expr) {
		obj := q.Info.Uses[ident]
		states[copies[i]] = statePointer && q.IsState(ident)
		if name, ok := obj.(*types.PkgName); ok {
			copies[i].Name = importAs(name.Imported(), ident.Name)
		} else if obj != nil && obj.Pkg() != nil && obj.Pkg() != q.Pkg && obj.Parent() == obj.Pkg().Scope() {
			copies[i].Name = importAs(obj.Pkg(), obj.Pkg().Name()) + "." + ident.Name
		}
	}
	if statePointer {
		spelled = dereference(spelled, states, q.Info.TypeOf(q.StateExpr))
	}
	return sourceOf(fset, spelled)
}

// dereference turns the marked uses of s into *s, but where Go would do so itself.
func dereference(expr ast.Expr, marked map[ast.Expr]bool, state types.Type) ast.Expr {
	_, isArray := state.Underlying().(*types.Array)
	isParam := kinds.IsTypeParam(state)
	return astutil.Apply(expr, func(c *astutil.Cursor) bool {
		switch e := c.Node().(type) {
		case *ast.UnaryExpr:
			if e.Op == token.AND && marked[ast.Unparen(e.X)] {
				c.Replace(ast.Unparen(e.X))
				return false
			}
		case *ast.Ident:
			_, selected := c.Parent().(*ast.SelectorExpr)
			_, indexed := c.Parent().(*ast.IndexExpr)
			if marked[e] && !(c.Name() == "X" && (selected && !isParam || indexed && isArray)) {
				var star ast.Expr = &ast.StarExpr{Star: e.Pos(), X: e}
				if c.Name() == "X" || c.Name() == "Fun" {
					star = &ast.ParenExpr{Lparen: e.Pos(), X: star, Rparen: e.Pos()}
				}
				c.Replace(star)
				return false
			}
		}
		return true
	}, nil).(ast.Expr)
}

// freeIdents returns the identifiers that do not follow a dot.
func freeIdents(expr ast.Expr) (free []*ast.Ident) {
	selected := map[*ast.Ident]bool{}
	for node := range ast.Preorder(expr) {
		if sel, ok := node.(*ast.SelectorExpr); ok {
			selected[sel.Sel] = true
		} else if ident, ok := node.(*ast.Ident); ok && !selected[ident] {
			free = append(free, ident)
		}
	}
	return free
}
