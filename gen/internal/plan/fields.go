package plan

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// field is a part of the element.
type field struct {
	path []*types.Var
	typ  types.Type
}

// findFields checks that the element suits -index, -id and -cache-keys.
func (p *Plan) findFields() (err error) {
	r := p.resolved
	if p.CacheKeys && !p.Pointer {
		return p.Errorf("cache-keys", "-cache-keys is for pointer elements, and %s holds its keys already; drop it, or use -type=*%[1]s", p.elemText())
	}
	if p.Index != "" {
		if !p.Pointer {
			return p.Errorf("index", "-index needs pointer elements, to write to; use -type=*%s", p.elemText())
		}
		if p.index.path, p.index.typ, err = r.Path("index", strings.Split(p.Index, ".")); err != nil {
			return err
		}
		if basic, ok := p.index.typ.Underlying().(*types.Basic); !ok || !slices.Contains([]types.BasicKind{types.Int, types.Int32, types.Int64}, basic.Kind()) {
			return p.Errorf("index", "the field %s is %s; -index needs an int, int32 or int64", p.Index, r.TypeName(p.index.typ))
		}
	}
	if p.ID == "" {
		return nil
	}
	if p.id.path, p.id.typ, err = r.Path("id", p.IDFields()); err != nil {
		return err
	}
	switch name := r.TypeName(p.id.typ); {
	case kinds.AnyPart(p.id.typ, kinds.Invalid):
		return p.Errorf("id", "the type of the id %s has errors; fix them, then generate again", p.ID)
	case !types.Comparable(p.id.typ):
		return p.Errorf("id", "the id %s is %s, which is not comparable; choose a field that could be the key of a map", p.ID, name)
	case p.Dense && !kinds.Is(p.id.typ, types.IsInteger):
		return p.Errorf("dense", "-dense needs an integer id, and %s is %s; drop -dense to index it with a map", p.ID, name)
	case p.idHoldsIndex():
		return p.Errorf("id", "the queue would overwrite %s, and so change the id %s; give -index a field of its own", p.Index, p.ID)
	}
	return nil
}

// IDFields returns the names that lead from the element to its id.
func (p *Plan) IDFields() []string {
	if p.ID == spec.Itself {
		return nil
	}
	return strings.Split(p.ID, ".")
}

func (p *Plan) idHoldsIndex() bool {
	id, index := p.id.path, p.index.path
	return len(id) > 0 && len(id) <= len(index) && slices.Equal(id, index[:len(id)]) &&
		!slices.ContainsFunc(index[len(id)-1:], func(field *types.Var) bool { return kinds.IsPointer(field.Type()) })
}

// checkState decides how the state reaches a comparison: by pointer if it may be
// large, or if the order may change it.
func (p *Plan) checkState() error {
	if p.State == "" {
		return nil
	}
	if slices.Contains(p.Site.Methods(p.Name), "State") {
		return p.Errorf("state", "the package declares the method %s.State, where -state needs a field; rename the method", p.Name)
	}
	r, used := p.resolved, false
	state := r.Info.TypeOf(r.StateExpr)
	switch state.Underlying().(type) {
	case *types.Struct, *types.Array:
		p.StateByPointer = true
	default:
		p.StateByPointer = kinds.IsTypeParam(state)
	}
	ast.PreorderStack(r.LessExpr, nil, func(node ast.Node, stack []ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && r.IsState(ident) {
			used, p.StateByPointer = true, p.StateByPointer || p.mayChange(ident, stack)
		}
		return true
	})
	if !used {
		p.warn("state", "-less does not read s, so -state has no effect; use s there, or drop -state")
	}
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
		method, ok := p.resolved.Info.Uses[parent.Sel].(*types.Func)
		return ok && kinds.IsPointer(method.Signature().Recv().Type()) && !kinds.IsPointer(p.resolved.Info.TypeOf(use))
	}
	return false
}
