package port

// This file words the next step for each heap. Package nextstep reads the heap; what is left is to
// name the queue, and to try its directive on the generator, so that it works when it is followed.

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/nextstep"
	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/heaps"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// nextSteps says how a queue could take a heap's place. The views show the folder as it will be.
func (p *plan) nextSteps(h *heap, views []*packages.Package) (lines []string) {
	read := nextstep.Heap{Pkg: h.pkg, Type: h.typ, Methods: map[string]heaps.Method{}}
	for _, name := range heaps.Methods {
		if m, ok := p.methodOf(h.typ, name); ok {
			read.Methods[name] = m.Method
		}
	}
	for _, u := range p.uses {
		if (u.function == "Fix" || u.function == "Remove") && kinds.SameDeclaration(u.heap, h.typ) && len(u.call.Args) == 2 {
			read.Calls = append(read.Calls, u.call)
		}
	}

	// Odd code that trips this up is no reason to give up a port that has been checked.
	err := guard(func() (err error) {
		lines, err = p.replacement(h, read)
		return err
	})
	if err != nil {
		lines = []string{fmt.Sprintf("%v; to replace it, see the recipes in pqgen's docs/container-heap.md", err)}
	}
	for _, call := range nextstep.DirectCalls(read, slices.Concat(views, p.importersOf(h.pkg))) {
		line := fmt.Sprintf("%s calls its %s directly; a queue's %[2]s sifts, so that line could change the results",
			p.where(call.Pos), call.Method)
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// replacement returns the directive that replaces a heap, for the file of its Less.
func (p *plan) replacement(h *heap, read nextstep.Heap) ([]string, error) {
	var home *file
	var source []byte
	if less, ok := read.Methods["Less"]; ok && p.fileAt(less.Pos()) != nil {
		home = p.fileAt(less.Pos())
		source = home.text
	}
	q, err := nextstep.Read(read, source)
	if err != nil {
		return nil, err
	}

	s := standaloneSpeller(h, home)
	flags := append(s.params(h.typ), flag("type", s.spell(q.Elem)), flag("less", q.Less))
	if q.Index != "" {
		flags = append(flags, flag("index", q.Index))
	}
	for _, name := range q.Imports {
		s.need(name.Imported(), name.Name())
	}
	flags = slices.Concat(flags, []string{"-variant=std"}, s.imports)
	flags = append(flags, p.nameFlag(h, home, flags)...)

	queue := directiveQueue(h, home, flags)
	if queue == nil {
		return nil, errors.New("no directive can spell it")
	}
	known := p.knownForQueue(h)
	if _, err := gen.GenerateKnown(queue, known); err != nil {
		return nil, errors.New(causeOf(err))
	}
	p.names[h.pkg.Name+"."+queue.Name], p.outputs[filepath.Base(queue.Output)] = true, true

	lines := []string{"to replace it outright: " + strings.Join(flags, " ")}
	isNoTime := func(key types.Type) bool { return key.String() != "time.Time" } // whose copy costs more than it saves
	if slices.ContainsFunc(gen.FarKeys(queue, known), isNoTime) {
		lines = append(lines, "its key takes a call or a pointer, so -cache-keys may be faster still; pqgen compare tries that")
	}
	return lines, nil
}

// nameFlag returns a -name, unless the queue's default name will do. That is often the heap's own,
// or another heap's too, or would export the queue where the heap is not exported.
func (p *plan) nameFlag(h *heap, home *file, flags []string) []string {
	heapName := kinds.NamedOf(h.typ).Obj().Name()
	isTaken := func(name string) bool { return p.names[h.pkg.Name+"."+name] || p.outputs[outputOf(name, home)] }
	hasSameElements := func(u *use) bool {
		other := kinds.NamedOf(u.heap)
		return other != nil && !kinds.SameDeclaration(u.heap, h.typ) && types.Identical(other.Underlying(), kinds.NamedOf(h.typ).Underlying())
	}
	queue := directiveQueue(h, home, flags)
	if queue != nil && !isTaken(queue.Name) && !slices.ContainsFunc(p.uses, hasSameElements) &&
		(token.IsExported(heapName) || !token.IsExported(queue.Name)) {
		return nil
	}
	return []string{flag("name", spec.Unique(heapName+"Queue", isTaken))}
}

// directiveQueue returns the queue that some flags would write beside a heap, or nil.
func directiveQueue(h *heap, home *file, flags []string) *spec.Spec {
	text := "//go:generate pqgen " + strings.Join(flags, " ")
	return spec.Directive{File: home.path, Package: h.pkg.Name, Text: text}.Queue()
}

// knownForQueue returns what the generator needs to try a queue. Writing one takes ten times as
// long as planning it, and finds only one more fault: a builtin that the package hides.
func (p *plan) knownForQueue(h *heap) *gen.Known {
	known := p.known(h.pkg, nil)
	isDeclared := func(name string) bool { return h.pkg.Types.Scope().Lookup(name) != nil }
	known.PlanOnly = !slices.ContainsFunc(types.Universe.Names(), isDeclared)
	if !known.PlanOnly {
		for _, std := range p.standard() {
			known.Imports[std.PkgPath] = std
		}
	}
	return known
}

// importersOf returns the packages of the run's other folders that import one of this folder's.
func (f *folder) importersOf(pkg *packages.Package) (importers []*packages.Package) {
	for _, other := range f.byTypes {
		if other.Dir != f.dir && f.dirs[other.Dir] && other.Imports[pkg.PkgPath] != nil {
			importers = append(importers, other)
		}
	}
	slices.SortFunc(importers, func(a, b *packages.Package) int { return strings.Compare(a.ID, b.ID) })
	return importers
}
