package gen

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

// queue is a spec, resolved in its package.
type queue struct {
	*spec.Spec
	site  *site
	names *namer
	probe

	elem       types.Type
	elemSource string   // as the generated file spells it
	elemNames  []string // the identifiers in elemSource
	elemText   string   // for comments and messages
	order      order
	constraint string
	goVersion  string // "" if nothing limits it
	source     []byte
}

// probe is a file that puts a spec's expressions where the type checker can see
// them, with the imports that they would have beside the directive.
type probe struct {
	file     *ast.File
	elemExpr ast.Expr
	lessExpr ast.Expr // nil without -less
	pkg      *types.Package
	info     *types.Info
}

// resolve type-checks the package once, with a probe for each of its queues.
func (st *site) resolve() ([]*queue, error) {
	var queues []*queue
	files := slices.Clone(st.stripped)
	for _, s := range st.specs {
		if err := st.claim(s); err != nil {
			return nil, err
		}
		q := &queue{Spec: s, site: st, names: newNamer(st, s.Name)}
		if err := q.writeProbe(); err != nil {
			return nil, err
		}
		queues, files = append(queues, q), append(files, q.file)
	}

	info := &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{},
		Defs:  map[*ast.Ident]types.Object{},
		Uses:  map[*ast.Ident]types.Object{},
	}
	var faults []types.Error
	pkg := st.check(st.name, files, info, func(err types.Error) { faults = append(faults, err) })
	for _, q := range queues {
		q.pkg, q.info = pkg, info
		if err := q.resolve(faults); err != nil {
			return nil, err
		}
	}
	return queues, nil
}

func (q *queue) writeProbe() error {
	imports, err := q.site.importsFor(q.Spec)
	if err != nil {
		return err
	}
	var source strings.Builder
	fmt.Fprintln(&source, "package", q.site.name)
	for _, imp := range imports {
		fmt.Fprintf(&source, "import %s %q\n", imp.Name, imp.Path)
	}
	less := "true"
	if q.Less != "" {
		less = reprint(q.Less)
	}
	fmt.Fprintf(&source, "func _(a, b (%s)) { _ = %s }", reprint(q.Type), less)

	if q.file, err = parser.ParseFile(q.site.fset, q.Name, source.String(), parser.SkipObjectResolution); err != nil {
		return q.Errorf("type", "-type=%s is not a type; write one such as uint32 or *Task", spec.Brief(q.Type))
	}
	fn := q.file.Decls[len(q.file.Decls)-1].(*ast.FuncDecl)
	if q.elemExpr = ast.Unparen(fn.Type.Params.List[0].Type); q.Less != "" {
		q.lessExpr = ast.Unparen(fn.Body.List[0].(*ast.AssignStmt).Rhs[0])
	}
	return nil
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

// resolve settles the element type and the order.
func (q *queue) resolve(faults []types.Error) error {
	q.elem, q.elemText = q.info.TypeOf(q.elemExpr), types.ExprString(q.elemExpr)
	if err := q.explain("type", q.elemExpr, faults); err != nil {
		return err
	}
	if q.elem == nil || q.elem.Underlying() == types.Typ[types.Invalid] {
		return q.Errorf("type", "the declaration of %s has errors; fix them, then generate again", spec.Brief(q.Type))
	}
	exprs := []ast.Expr{q.elemExpr}
	if q.lessExpr != nil {
		if err := q.explain("less", q.lessExpr, faults); err != nil {
			return err
		}
		exprs = append(exprs, q.lessExpr)
	}
	if err := q.resolveOrder(); err != nil {
		return err
	}
	if err := q.checkIndex(); err != nil {
		return err
	}

	q.carryConstraints(q.requalify(exprs))
	q.elemSource = sourceOf(q.site.fset, q.elemExpr)
	q.elemNames = strings.FieldsFunc(q.elemSource, func(r rune) bool { return !token.IsIdentifier("_" + string(r)) })
	return nil
}

// requalify rewrites the user's expressions to use the generated file's imports,
// and returns the package's own declarations that they need.
func (q *queue) requalify(exprs []ast.Expr) (needs []types.Object) {
	var free []*ast.Ident
	for _, expr := range exprs {
		ast.PreorderStack(expr, nil, func(node ast.Node, stack []ast.Node) bool {
			ident, ok := node.(*ast.Ident)
			if !ok {
				return true
			}
			if q.info.Defs[ident] != nil {
				q.names.locals[ident.Name] = true
			} else if len(stack) == 0 || !isSel(stack[len(stack)-1], ident) {
				free = append(free, ident)
			}
			return true
		})
	}
	for _, ident := range free {
		obj := q.info.Uses[ident]
		if name, ok := obj.(*types.PkgName); ok {
			ident.Name = q.names.importAs(name.Imported().Path(), ident.Name)
		} else if obj == nil || obj.Pkg() == nil || obj.Parent() != obj.Pkg().Scope() {
			continue
		} else if obj.Pkg() == q.pkg {
			needs = append(needs, obj)
		} else { // from a dot import
			ident.Name = q.names.importAs(obj.Pkg().Path(), obj.Pkg().Name()) + "." + ident.Name
		}
	}
	return needs
}

func isSel(parent ast.Node, ident *ast.Ident) bool {
	sel, ok := parent.(*ast.SelectorExpr)
	return ok && sel.Sel == ident
}

// checkIndex checks that -index names a field that the queue can own.
func (q *queue) checkIndex() error {
	if q.Index == "" {
		return nil
	}
	if !isPointer(q.elem) {
		return q.Errorf("index", "-index needs pointer elements, to write to; use -type=*%s", q.elemText)
	}
	field, err := q.field("index", q.elem, q.Index)
	if err != nil {
		return err
	}
	if !types.Identical(field, types.Typ[types.Int]) {
		return q.Errorf("index", "the field %s is %s; -index needs an int", q.Index, q.typeName(field))
	}
	if slices.ContainsFunc(q.order.keys, func(k key) bool { return slices.Equal(k.fields, []string{q.Index}) }) {
		return q.Errorf("index", "the queue would overwrite %s, which it is ordered by; give -index a field of its own", q.Index)
	}
	return nil
}
