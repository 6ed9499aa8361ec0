package plan

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// findFields checks that the element suits -index and -id.
func (p *Plan) findFields() (err error) {
	if p.Index != "" {
		if !kinds.IsPointer(p.Elem) {
			return p.Errorf("index", "-index needs pointer elements, to write to; use -type=*%s", p.elemText())
		}
		if p.IndexPath, err = p.Path("index", strings.Split(p.Index, ".")); err != nil {
			return err
		}
		basic, ok := p.IndexPath.Type.Underlying().(*types.Basic)
		if !ok || !slices.Contains([]types.BasicKind{types.Int, types.Int32, types.Int64}, basic.Kind()) {
			return p.Errorf("index", "the field %s is %s; -index needs an int, int32 or int64",
				p.Index, p.TypeName(p.IndexPath.Type))
		}
		warnings, err := order.CheckIndex(p.Queue, p.Keys, p.IndexPath)
		p.Warnings = append(p.Warnings, warnings...)
		if err != nil {
			return err
		}
	}
	if p.ID == "" {
		return nil
	}
	if p.IDPath, err = p.Path("id", p.idFields()); err != nil {
		return err
	}
	switch name := p.TypeName(p.IDPath.Type); {
	case kinds.AnyPart(p.IDPath.Type, kinds.Invalid):
		return p.Errorf("id", "the type of the id %s has errors; fix them, then generate again", p.ID)
	case !types.Comparable(p.IDPath.Type):
		return p.Errorf("id", "the id %s is %s, which is not comparable; choose a field that could be the key of a map",
			p.ID, name)
	case p.Dense && !kinds.Is(p.IDPath.Type, types.IsInteger):
		return p.Errorf("dense", "-dense needs an integer id, and %s is %s; drop -dense to index it with a map",
			p.ID, name)
	case p.idHoldsIndex():
		return p.Errorf("id", "the queue would overwrite %s, and so change the id %s; give -index a field of its own",
			p.Index, p.ID)
	}
	return nil
}

// idFields returns the names that lead from the element to its id.
func (p *Plan) idFields() []string {
	if p.ID == spec.Itself {
		return nil
	}
	return strings.Split(p.ID, ".")
}

func (p *Plan) idHoldsIndex() bool {
	rest, starts := p.IndexPath.Beyond(p.IDPath)
	return p.Index != "" && starts && !kinds.IsPointer(p.IDPath.Type) &&
		!slices.ContainsFunc(rest, func(step resolve.Step) bool { return kinds.IsPointer(step.Type) })
}

// checkState decides how the state reaches a comparison: by pointer if it may be
// large, or if the order may change it.
func (p *Plan) checkState() error {
	if p.State == "" {
		return nil
	}
	if slices.Contains(p.Site.Methods(p.Name), "State") {
		return p.Errorf("state",
			"the package declares the method %s.State, where -state needs a field; rename the method", p.Name)
	}
	state := p.Info.TypeOf(p.StateExpr)
	switch state.Underlying().(type) {
	case *types.Struct, *types.Array:
		p.StateByPointer = true
	default:
		p.StateByPointer = kinds.IsTypeParam(state)
	}
	for _, expr := range p.OrderExprs() {
		ast.PreorderStack(expr, nil, func(node ast.Node, stack []ast.Node) bool {
			if ident, ok := node.(*ast.Ident); ok && p.Info.Uses[ident] == p.StateVar() {
				p.StateByPointer = p.StateByPointer || p.mayChange(ident, stack)
			}
			return true
		})
	}
	if p.effects.ReadsState {
		return nil
	}
	flag := "-less"
	if p.By != nil {
		flag = "-by"
	}
	if p.Merge != "" {
		return p.Errorf("state", "%s does not read s, so -merge has no use for -state; use s there, or drop -state", flag)
	}
	p.warn("state", "%s does not read s, so -state has no effect; use s there, or drop -state", flag)
	return nil
}

// mayChange reports whether a variable is assigned to, or has its address taken.
func (p *Plan) mayChange(use ast.Expr, stack []ast.Node) bool {
	if len(stack) == 0 {
		return false
	}
	switch parent := stack[len(stack)-1].(type) {
	case *ast.ParenExpr:
		return p.mayChange(parent, stack[:len(stack)-1])
	case *ast.UnaryExpr:
		return parent.Op == token.AND
	case *ast.IncDecStmt:
		return true
	case *ast.AssignStmt:
		return slices.Contains(parent.Lhs, use)
	case *ast.SelectorExpr:
		method, ok := p.Info.Uses[parent.Sel].(*types.Func)
		return ok && kinds.IsPointer(method.Signature().Recv().Type()) && !kinds.IsPointer(p.Info.TypeOf(use))
	}
	return false
}
