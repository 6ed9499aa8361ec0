package resolve

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/spec"
)

// probe is a file that puts a spec's expressions where the type checker can see
// them, with the imports that they would have beside the directive.
type probe struct {
	ElemExpr   ast.Expr
	HeapExpr   ast.Expr   // nil without -interface
	LessExpr   ast.Expr   // nil without -less
	KeyExprs   []ast.Expr // each key of -by, in terms of a; with neither -by nor -less, a itself
	StateExpr  ast.Expr   // nil without -state
	TypeParams []*ast.Field

	file     *ast.File
	operands []*ast.Ident
	state    *ast.Ident
	faults   []types.Error // what the type checker found in the file
}

func (q *Queue) writeProbe() error {
	imports, err := importsFor(q.Site, q.Spec)
	if err != nil {
		return err
	}
	var source strings.Builder
	if q.Interface == "" && q.Site.Module.Before(site.QueueGoVersion) {
		fmt.Fprintf(&source, "//go:build %s\n\n", site.QueueGoVersion) // as the queue's own file will have
	}
	fmt.Fprintln(&source, "package", q.Site.Name)
	for _, imp := range imports {
		fmt.Fprintf(&source, "import %s %q\n", imp.Name, imp.Path)
	}
	params, elem := "", cmp.Or(q.Type, "any")
	if q.Params != "" {
		params = "[" + q.Params + "]"
	}
	if q.Type == "" && (q.Site.Module.Before("go1.18") || q.Site.Hides("any")) {
		elem = "interface{}"
	}
	key, second := "state", q.State
	if q.Interface != "" {
		key, second = "interface", q.Interface
	}
	if second != "" {
		if _, err := parser.ParseExpr("func(s (" + reprint(second) + "))"); err != nil {
			return q.Errorf(key, "-%s=%s is not a type; write one such as []float64 or *taskHeap",
				key, spec.Brief(second))
		}
		second = ", s (" + reprint(second) + ")"
	}
	fmt.Fprintf(&source, "func _%s(a, b (%s)%s) {\n", params, reprint(elem), second)
	if q.By == nil {
		fmt.Fprintln(&source, "_ =", reprint(cmp.Or(q.Less, "a")))
	}
	for _, key := range q.By {
		fmt.Fprintln(&source, "_ =", reprint(key.Expr()))
	}
	fmt.Fprintln(&source, "}")

	if q.file, err = parser.ParseFile(q.Site.Fset, q.Name, source.String(), parser.SkipObjectResolution); err != nil {
		return q.Errorf("type", "-type=%s is not a type; write one such as uint32 or *Task", spec.Brief(q.Type))
	}
	fn := q.file.Decls[len(q.file.Decls)-1].(*ast.FuncDecl)
	list := fn.Type.Params.List
	q.ElemExpr, q.operands = ast.Unparen(list[0].Type), list[0].Names
	if q.State != "" {
		q.StateExpr, q.state = ast.Unparen(list[1].Type), list[1].Names[0]
	} else if q.Interface != "" {
		q.HeapExpr = ast.Unparen(list[1].Type)
	}
	if q.Params != "" {
		q.TypeParams = fn.Type.TypeParams.List
	}
	for _, stmt := range fn.Body.List {
		expr := ast.Unparen(stmt.(*ast.AssignStmt).Rhs[0])
		if q.Less != "" {
			q.LessExpr = expr
		} else {
			q.KeyExprs = append(q.KeyExprs, expr)
		}
	}
	return nil
}

// IsOperand reports whether ident is the comparison's a or b.
func (q *Queue) IsOperand(ident *ast.Ident) bool {
	return slices.Contains(q.Operands(), q.Info.Uses[ident])
}

// StateVar returns the comparison's s, or nil.
func (q *Queue) StateVar() types.Object { return q.Info.Defs[q.state] }

// Source returns one of the spec's expressions, formatted.
func (q *Queue) Source(expr ast.Expr) string { return sourceOf(q.Site.Fset, expr) }

// Operands returns the comparison's a and b.
func (q *Queue) Operands() []types.Object {
	return []types.Object{q.Info.Defs[q.operands[0]], q.Info.Defs[q.operands[1]]}
}

// OrderExprs returns the Go that gives the order: the -less, or else the keys.
func (q *Queue) OrderExprs() []ast.Expr {
	if q.LessExpr != nil {
		return []ast.Expr{q.LessExpr}
	}
	return q.KeyExprs
}

// Nodes returns all the Go that the spec holds.
func (q *Queue) Nodes() []ast.Expr {
	nodes := append([]ast.Expr{q.ElemExpr, q.HeapExpr, q.StateExpr}, q.OrderExprs()...)
	for _, param := range q.TypeParams {
		nodes = append(nodes, param.Type)
	}
	return slices.DeleteFunc(nodes, func(e ast.Expr) bool { return e == nil })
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
