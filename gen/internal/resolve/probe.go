package resolve

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// probe is a file that puts a spec's expressions where the type checker can see
// them, with the imports that they would have beside the directive.
type probe struct {
	ElemExpr ast.Expr
	LessExpr ast.Expr // nil without -less

	file     *ast.File
	operands []*ast.Ident
}

func (q *Queue) writeProbe() error {
	imports, err := importsFor(q.Site, q.Spec)
	if err != nil {
		return err
	}
	var source strings.Builder
	fmt.Fprintln(&source, "package", q.Site.Name)
	for _, imp := range imports {
		fmt.Fprintf(&source, "import %s %q\n", imp.Name, imp.Path)
	}
	less := "true"
	if q.Less != "" {
		less = reprint(q.Less)
	}
	fmt.Fprintf(&source, "func _(a, b (%s)) { _ = %s }", reprint(q.Type), less)

	if q.file, err = parser.ParseFile(q.Site.Fset, q.Name, source.String(), parser.SkipObjectResolution); err != nil {
		return q.Errorf("type", "-type=%s is not a type; write one such as uint32 or *Task", spec.Brief(q.Type))
	}
	fn := q.file.Decls[len(q.file.Decls)-1].(*ast.FuncDecl)
	q.ElemExpr, q.operands = ast.Unparen(fn.Type.Params.List[0].Type), fn.Type.Params.List[0].Names
	if q.Less != "" {
		q.LessExpr = ast.Unparen(fn.Body.List[0].(*ast.AssignStmt).Rhs[0])
	}
	return nil
}

// IsOperand reports whether ident is the comparison's a or b.
func (q *Queue) IsOperand(ident *ast.Ident) bool {
	return slices.Contains(q.Operands(), q.Info.Uses[ident])
}

// Operands returns the comparison's a and b.
func (q *Queue) Operands() []types.Object {
	return []types.Object{q.Info.Defs[q.operands[0]], q.Info.Defs[q.operands[1]]}
}

// Nodes returns all the Go that the spec holds.
func (q *Queue) Nodes() []ast.Expr {
	return slices.DeleteFunc([]ast.Expr{q.ElemExpr, q.LessExpr}, func(e ast.Expr) bool { return e == nil })
}

// Source returns one of the spec's expressions, formatted.
func (q *Queue) Source(expr ast.Expr) string { return sourceOf(q.Site.Fset, expr) }

// Respell is [Queue.Source], with each package under the name that importAs
// gives it. A name from a dot import gains a qualifier.
func (q *Queue) Respell(expr ast.Expr, importAs func(pkg *types.Package, name string) string) string {
	fset := token.NewFileSet()
	spelled, _ := parser.ParseExprFrom(fset, "", q.Source(expr), parser.SkipObjectResolution)
	copies := freeIdents(spelled)
	for i, ident := range freeIdents(expr) {
		obj := q.Info.Uses[ident]
		if name, ok := obj.(*types.PkgName); ok {
			copies[i].Name = importAs(name.Imported(), ident.Name)
		} else if obj != nil && obj.Pkg() != nil && obj.Pkg() != q.Pkg && obj.Parent() == obj.Pkg().Scope() {
			copies[i].Name = importAs(obj.Pkg(), obj.Pkg().Name()) + "." + ident.Name
		}
	}
	return sourceOf(fset, spelled)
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

// reprint formats an expression that package spec has checked, less any comments.
func reprint(text string) string {
	fset := token.NewFileSet()
	expr, _ := parser.ParseExprFrom(fset, "", text, parser.SkipObjectResolution)
	for node := range ast.Preorder(expr) {
		// go generate would obey a line of a raw string that looked like a directive.
		if lit, ok := node.(*ast.BasicLit); ok && strings.Contains(lit.Value, "\n") {
			lit.Value = strconv.Quote(strings.Trim(lit.Value, "`"))
		}
	}
	return sourceOf(fset, expr)
}

func sourceOf(fset *token.FileSet, expr ast.Expr) string {
	var out strings.Builder
	format.Node(&out, fset, expr) // cannot fail for a parsed expression
	return out.String()
}
