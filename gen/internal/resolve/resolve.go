// Package resolve type-checks the Go in a spec as if it stood beside the directive.
package resolve

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// Queue is a spec whose names have been looked up in its package.
type Queue struct {
	*spec.Spec
	Site *site.Site
	Pkg  *types.Package
	Info *types.Info // of the whole package
	Elem types.Type
	probe
}

// Specs type-checks the package once, with a probe for each of its queues.
func Specs(st *site.Site) ([]*Queue, error) {
	var queues []*Queue
	var probes []*ast.File
	claimed := map[string]bool{}
	for _, s := range st.Specs {
		q := &Queue{Spec: s, Site: st}
		if err := q.claimNames(claimed); err != nil {
			return nil, err
		}
		if err := q.writeProbe(); err != nil {
			return nil, err
		}
		queues, probes = append(queues, q), append(probes, q.file)
	}

	info := &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
	faults := map[*token.File][]types.Error{}
	pkg := st.Check(probes, false, info, func(err types.Error) {
		faults[st.Fset.File(err.Pos)] = append(faults[st.Fset.File(err.Pos)], err)
	})
	for _, q := range queues {
		q.Pkg, q.Info, q.Elem = pkg, info, info.TypeOf(q.ElemExpr)
		q.faults = faults[st.Fset.File(q.file.Pos())]
		if err := q.check(); err != nil {
			return nil, err
		}
	}
	return queues, nil
}

func (q *Queue) check() error {
	for _, param := range q.TypeParams {
		if err := q.explain("params", param.Type); err != nil {
			return err
		}
	}
	for _, typ := range []struct {
		key  string
		expr ast.Expr
	}{{"interface", q.HeapExpr}, {"type", q.ElemExpr}, {"state", q.StateExpr}} {
		if err := q.explain(typ.key, typ.expr); err != nil {
			return err
		}
		if typ.expr != nil && kinds.Invalid(q.Info.TypeOf(typ.expr)) {
			return q.Errorf(typ.key, "the declaration of %s has errors; fix them, then generate again",
				spec.Brief(q.Source(typ.expr)))
		}
	}
	return q.explain("less", q.LessExpr)
}

// claimNames reserves the queue's own names, which cannot give way as helpers do.
func (q *Queue) claimNames(claimed map[string]bool) error {
	for _, wanted := range q.Declares() {
		key, name := wanted.Key, wanted.Name
		switch at, _ := q.Site.Declared(name); {
		case at.Built:
			return q.Errorf(key, "the name %s is taken, at %s; remove that, or choose another with -%s",
				name, at.Where, key)
		case claimed[name]:
			return q.Errorf(key, "the name %s is taken by another queue of this spec; choose another with -%s",
				name, key)
		case types.Universe.Lookup(name) != nil || name == "init" || name == "main" && q.Site.Name == "main":
			return q.Errorf(key, "the name %s is taken by Go itself; choose another with -%s", name, key)
		}
		claimed[name] = true
	}
	return nil
}
