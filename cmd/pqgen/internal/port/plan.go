package port

// This file gives each call a directive: one from an earlier port, or a new one.

import (
	"cmp"
	"go/build/constraint"
	"go/types"
	"slices"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// plan says which directive serves each of a folder's calls.
type plan struct {
	*folder
	heaps   []*heap
	names   map[string]bool // package.name, for each identifier in any build
	outputs map[string]bool // base names, in lower case
}

// heap is one type that a package passes to container/heap.
type heap struct {
	pkg        *packages.Package
	typ        types.Type
	calls      []*use
	untyped    string // why its elements must stay any, or ""
	directives []*directive
}

// directive is a go:generate line for a heap: a new one, or one that the package has.
type directive struct {
	file      *file
	when      constraint.Expr // the builds that have its functions
	line      int             // in the file as it is; 0 for a new one
	newLine   int             // once it is written
	name      string
	typed     bool
	functions []string
	needsTags bool
	changed   bool
	extends   bool // its -methods can be edited
}

// groupByHeap returns the heaps that have calls to port.
func (f *folder) groupByHeap() (heaps []*heap) {
	for _, u := range f.uses {
		if u.left != "" || !f.isAskedFor(u) {
			continue
		}
		typ := generalized(u.heap)
		i := slices.IndexFunc(heaps, func(h *heap) bool { return h.pkg == u.pkg && types.Identical(h.typ, typ) })
		if i < 0 {
			i = len(heaps)
			heaps = append(heaps, &heap{pkg: u.pkg, typ: typ, untyped: f.whyElementIsAny(u.pkg, typ)})
		}
		heaps[i].calls = append(heaps[i].calls, u)
		heaps[i].untyped = cmp.Or(heaps[i].untyped, f.whyUntyped(u))
	}
	return heaps
}

// whyElementIsAny says why no directive of a heap can have a -type, if none can.
func (f *folder) whyElementIsAny(pkg *packages.Package, heap types.Type) string {
	e := f.elementOf(heap)
	if e.typ == nil {
		return e.unknown
	}
	name := kinds.NameIn(pkg.Types, e.typ)
	if why := kinds.Unspellable(e.typ, pkg.Types, f.module.CanImport); why != "" {
		return "the generated file cannot name " + name + ", as " + why
	}
	if kinds.LockIn(e.typ) != nil {
		return name + " holds a lock, which go vet does not let a function copy"
	}
	return ""
}

// plan gives the heaps' calls their directives, afresh.
func (f *folder) plan(heaps []*heap) *plan {
	for _, u := range f.uses {
		u.servedBy = nil
	}
	// An earlier attempt may have failed, so work on copies of the heaps.
	p := &plan{folder: f}
	for _, h := range heaps {
		fresh := *h
		p.heaps = append(p.heaps, &fresh)
	}
	if p.heaps != nil {
		p.survey()
	}
	for _, h := range p.heaps {
		p.serve(h)
	}
	p.heaps = slices.DeleteFunc(p.heaps, func(h *heap) bool { return len(h.calls) == 0 })
	return p
}

// serve gives each call a directive that is in every build that the call is. The most
// widely built calls choose first, so that tests and single builds share what ships.
func (p *plan) serve(h *heap) {
	// A file scores 2 for each file that is built whenever it is, so that the 1 which it
	// loses for declaring the heap only breaks a tie.
	narrowness := map[*file]int{}
	for _, u := range h.calls {
		narrowness[u.file] = 0
	}
	for file := range narrowness {
		for other := range narrowness {
			if tags.Implies(file.when, other.when) {
				narrowness[file] += 2
			}
		}
		if file == p.fileAt(kinds.NamedOf(h.typ).Obj().Pos()) {
			narrowness[file]-- // beside the type is the best place
		}
	}
	widestFirst := func(a, b *use) int { return cmp.Compare(narrowness[a.file], narrowness[b.file]) }
	for _, u := range slices.SortedStableFunc(slices.Values(h.calls), widestFirst) {
		d := p.directiveFor(h, u)
		u.servedBy = d
		if d != nil && !slices.Contains(d.functions, u.function) {
			d.functions, d.changed = append(d.functions, u.function), true
			p.names[h.pkg.Name+"."+d.name+u.function] = true
		}
	}
	h.calls = slices.DeleteFunc(slices.Clone(h.calls), func(u *use) bool { return u.servedBy == nil })
}

// directiveFor finds or makes the directive of a call. It returns nil if the call is left.
func (p *plan) directiveFor(h *heap, u *use) *directive {
	// The best directive has the function already. The next best can be given it.
	var extensible *directive
	for _, d := range h.directives {
		isInEveryBuild := tags.Implies(u.file.when, d.when)
		isTypedForGood := d.typed && d.line != 0 // an earlier port wrote it
		if !isInEveryBuild || isTypedForGood && p.whyUntyped(u) != "" {
			continue
		}
		if slices.Contains(d.functions, u.function) && !u.hides(d.name+u.function) {
			return d
		}
		if extensible == nil && d.extends && !p.names[h.pkg.Name+"."+d.name+u.function] {
			extensible = d
		}
	}
	if extensible != nil {
		return extensible
	}
	// A test must call the very functions that ship, so it gets no directive of its own beside
	// those.
	ships := func(d *directive) bool { return !d.file.isTest() && tags.Implies(u.file.when, d.when) }
	if u.file.isTest() && slices.ContainsFunc(h.directives, ships) {
		u.left = "the package's own functions do not suit this call, and a copy would not test them"
		return nil
	}
	d := p.newDirective(h, u.file)
	d.needsTags = u.needsTags
	return d
}

// hides reports whether a local declaration hides a package-level name from a use.
func (u *use) hides(name string) bool {
	scope, _ := u.pkg.Types.Scope().Innermost(u.name.Pos()).LookupParent(name, u.name.Pos())
	return scope != nil && scope != u.pkg.Types.Scope()
}

// newDirective names a directive after its heap. Where that is taken, it adds a number.
func (p *plan) newDirective(h *heap, home *file) *directive {
	name := spec.Unique(h.defaultName(), func(name string) bool {
		isTaken := func(function string) bool { return p.names[h.pkg.Name+"."+name+function] }
		return p.outputs[outputOf(name, home)] || slices.ContainsFunc(spec.HeapFunctions, isTaken)
	})
	d := &directive{file: home, when: home.when, name: name, typed: h.untyped == "", extends: true}
	p.outputs[outputOf(name, home)] = true
	h.directives = append(h.directives, d)
	return d
}

// outputOf returns the file that a directive of some -name writes by default.
func outputOf(name string, home *file) string {
	return (&spec.Spec{Name: name, Directive: spec.Directive{File: home.path}}).DefaultOutput()
}

func (h *heap) defaultName() string { return spec.Unexported(kinds.NamedOf(h.typ).Obj().Name()) }
