package port

import (
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// A next step must work when it is followed, so its flags are tried on the generator first.

// nameForQueue reports whether the generator accepts some flags beside a heap, and takes a name
// for the queue. It returns a -name unless the default will do. That is often the heap's own, or
// would export the queue where the heap is not exported, or is another heap's too.
func (p *plan) nameForQueue(h *heap, home *file, flags []string) (name []string, ok bool) {
	heapName := kinds.NamedOf(h.typ).Obj().Name()
	isTaken := p.takenBeside(h, home)
	for _, name := range [][]string{nil, {flag("name", spec.Unique(heapName+"Queue", isTaken))}} {
		queue := directiveQueue(h, home, slices.Concat(flags, name))
		if queue == nil || name == nil && (isTaken(queue.Name) || p.sharesElement(h)) ||
			token.IsExported(queue.Name) && !token.IsExported(heapName) {
			continue
		}
		if p.accepts(h, queue) {
			p.names[h.pkg.Name+"."+queue.Name], p.outputs[filepath.Base(queue.Output)] = true, true
			return name, true
		}
	}
	return nil, false
}

// takenBeside returns a test of whether a queue's name, or the file that goes with it, is in use.
func (p *plan) takenBeside(h *heap, home *file) func(name string) bool {
	return func(name string) bool { return p.names[h.pkg.Name+"."+name] || p.outputs[outputOf(name, home)] }
}

// sharesElement reports whether the package has another heap of the same elements.
func (p *plan) sharesElement(h *heap) bool {
	return slices.ContainsFunc(p.uses, func(u *use) bool {
		if u.heap == nil {
			return false
		}
		other := kinds.NamedOf(u.heap)
		return other != nil && other.Origin() != kinds.NamedOf(h.typ).Origin() &&
			types.Identical(other.Underlying(), kinds.NamedOf(h.typ).Underlying())
	})
}

// directiveQueue returns the queue that some flags would write beside a heap, or nil.
func directiveQueue(h *heap, home *file, flags []string) *spec.Spec {
	text := "//go:generate pqgen " + strings.Join(flags, " ")
	return spec.Directive{File: home.path, Package: h.pkg.Name, Text: text}.Queue()
}

// accepts reports whether the generator would write a queue.
func (p *plan) accepts(h *heap, queue *spec.Spec) bool {
	known := p.known(h.pkg, nil)
	// Writing a queue takes ten times as long as planning it, and finds only one more fault.
	known.PlanOnly = !hidesBuiltin(h.pkg.Types)
	if !known.PlanOnly {
		for _, std := range p.standard() {
			known.Imports[std.PkgPath] = std
		}
	}
	_, err := gen.GenerateKnown(queue, known)
	return err == nil
}

// takesField reports whether -index or -id accepts a path from the elements that a heap swaps.
func (p *plan) takesField(h *heap, swap method, key, path string) bool {
	home, run := p.fileAt(swap.Pos()), start(swap)
	var elem types.Type
	for node := range ast.Preorder(swap.Body) {
		if index, ok := node.(*ast.IndexExpr); ok && elem == nil && run.place(index.Index) == "i" {
			elem = swap.Info.TypeOf(index)
		}
	}
	if home == nil || elem == nil || path == "" {
		return false
	}
	s := standaloneSpeller(h, home)
	flags := []string{flag("type", s.spell(elem)), flag(key, path), flag("less", "&a != &b")}
	var params []string // as the method's receiver names them
	for param := range swap.Info.Defs[swap.Name].(*types.Func).Signature().RecvTypeParams().TypeParams() {
		params = append(params, param.Obj().Name()+" "+s.spell(param.Constraint()))
	}
	if params != nil {
		flags = append(flags, flag("params", strings.Join(params, ", ")))
	}
	name := spec.Unique("trial", p.takenBeside(h, home))
	queue := directiveQueue(h, home, slices.Concat(flags, s.imports, []string{flag("name", name)}))
	return queue != nil && p.accepts(h, queue)
}

func hidesBuiltin(pkg *types.Package) bool {
	isDeclared := func(name string) bool { return pkg.Scope().Lookup(name) != nil }
	return slices.ContainsFunc(types.Universe.Names(), isDeclared)
}
