// Package plan decides everything about one queue: its element and order, names,
// methods, tuning, build constraint and doc text.
package plan

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// Plan is one queue, ready to be written.
type Plan struct {
	*resolve.Queue
	Constraint site.Constraint
	Warnings   []error

	Keys      []order.Key // nil for a -less that is no list of keys
	AsWritten bool        // a comparison evaluates the -less itself, and does not go key by key
	Guards    Guards
	Traits    Traits
	API       []string // the methods, in the order in which they are written

	IndexPath, IDPath resolve.Path
	PrefetchPath      *resolve.Path  // the part of an element that a prefetch loads; nil for all of it
	HeapMethods       []types.Object // of the type of -interface

	// ByPointer and StateByPointer say whether a comparison should take pointers to
	// the elements, and to the state.
	ByPointer, StateByPointer bool

	// Intro and Outro surround the template's description of the queue. Advice
	// concerns the directive, and stands apart.
	Intro, Outro, Advice []string

	shape   types.Type    // the element, as far as its layout goes
	effects order.Effects // of the -less, or of reading every key
}

// Queue plans a queue, or the functions of -interface.
func Queue(r *resolve.Queue) (*Plan, error) {
	if r.Interface != "" {
		return functions(r)
	}
	ordered, err := order.Of(r)
	if err != nil {
		return nil, err
	}
	p := &Plan{Queue: r, Keys: ordered.Keys, AsWritten: ordered.AsWritten, Warnings: ordered.Warnings, effects: ordered.Effects}
	if err := cmp.Or(p.findFields(), p.checkState()); err != nil {
		return nil, err
	}
	p.Constraint = p.Site.Constraint(p.Spec, p.needs())
	if err := p.chooseMethods(); err != nil {
		return nil, err
	}
	if p.Constraint.RaisesLanguage {
		p.warn("", "go.mod says go %s, and queues need 1.21; %s gets the line //go:build go1.21, "+
			"so the package now needs a toolchain of Go 1.21 or later", p.Site.Module.GoVersion[2:], p.Name)
	}
	p.checkOtherBuilds()
	p.checkLocks()
	p.Guards = p.chooseGuards()
	p.tune()
	p.Intro, p.Outro, p.Advice = p.intro(), p.outro(), p.advice()
	return p, nil
}

// Bug reports a failure that is none of the user's doing.
func (p *Plan) Bug(err error) error {
	return p.Errorf("", "cannot generate %s: %v; this is a bug in pqgen", p.Name, err)
}

func (p *Plan) warn(key, format string, args ...any) {
	p.Warnings = append(p.Warnings, p.Warnf(key, format, args...))
}

// needs returns the declarations, fields and methods that the queue's file uses.
func (p *Plan) needs() (needs []types.Object) {
	for _, expr := range p.Nodes() {
		for node := range ast.Preorder(expr) {
			if ident, ok := node.(*ast.Ident); ok {
				needs = append(needs, p.Info.Uses[ident])
			}
		}
	}
	steps := slices.Concat(p.IndexPath.Steps, p.IDPath.Steps)
	for _, k := range p.Keys {
		if k.Path != nil {
			steps = append(steps, k.Path.Steps...)
		}
		if k.Method != nil {
			needs = append(needs, k.Method)
		}
	}
	for _, step := range steps {
		needs = append(needs, step.Object)
	}
	return slices.DeleteFunc(needs, func(obj types.Object) bool {
		return obj == nil || obj.Pkg() == nil || obj.Parent() != nil && obj.Parent() != obj.Pkg().Scope()
	})
}

// checkLocks warns of a lock that the file would copy, which go vet reports too.
func (p *Plan) checkLocks() {
	checkCopy := func(key, what string, typ types.Type) {
		if lock := kinds.LockIn(typ); lock != nil {
			p.warn(key, "%s copies %s, which holds the lock %s; drop -%s, or choose another field",
				p.Name, what, p.TypeName(lock), key)
		}
	}
	for _, k := range p.CachedKeys() {
		checkCopy("cache-keys", "a key", k.Type)
	}
	if p.ID != "" && p.ID != spec.Itself {
		checkCopy("id", "the id", p.IDPath.Type)
	}

	check := func(key, value string, expr ast.Expr) {
		if lock := kinds.LockIn(p.Info.TypeOf(expr)); lock != nil {
			const format = "%s copies %s, which holds the lock %s; use -%s=%s"
			p.warn(key, format, p.Name, spec.Brief(value), p.TypeName(lock), key, spec.Brief("*"+value))
		}
	}
	check("type", p.Type, p.ElemExpr)
	if p.Interface != "" {
		check("interface", p.Interface, p.HeapExpr)
	}
	copiesState := p.Sort != "" || p.Merge != "" || slices.Contains(p.API, "Clone") || slices.Contains(p.API, "Sorted")
	if p.State != "" && copiesState {
		check("state", p.State, p.StateExpr)
	}
}

// checkOtherBuilds warns of a name that is free here, but not in every build
// that will hold the queue.
func (p *Plan) checkOtherBuilds() {
	when := tags.And(p.Constraint.When, tags.Of(p.Output, nil))
	for _, wanted := range p.Declares() {
		if at, ok := p.Site.Declared(wanted.Name); ok && tags.Overlap(at.File.When, when) {
			p.warn(wanted.Key,
				"the name %s is taken in another build, at %s, which will not compile; choose another with -%s",
				wanted.Name, at.Where, wanted.Key)
		}
	}
}
