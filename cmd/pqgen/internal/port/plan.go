package port

import (
	"cmp"
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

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
	elem       types.Type // nil if its methods show none
	calls      []*use
	directives []*directive
}

// directive is a go:generate line for a heap: a new one, or one that the package has.
type directive struct {
	file      *file
	line      int // in the file as it is; 0 for a new one
	newLine   int // once it is written
	name      string
	typed     bool
	functions []string
	changed   bool
	extends   bool // its -methods can be edited
}

func (f *folder) plan(typed bool) *plan {
	p := &plan{folder: f}
	for _, pkg := range f.views {
		for _, u := range f.usesIn(pkg) {
			if u.left != "" {
				continue
			}
			typ := generalized(u.heap)
			i := slices.IndexFunc(p.heaps, func(h *heap) bool { return h.pkg == pkg && types.Identical(h.typ, typ) })
			if i < 0 {
				i, p.heaps = len(p.heaps), append(p.heaps, &heap{pkg: pkg, typ: typ, elem: elementOf(pkg, typ)})
			}
			p.heaps[i].calls = append(p.heaps[i].calls, u)
		}
	}
	if p.heaps != nil {
		p.survey()
	}
	for _, h := range p.heaps {
		p.serve(h, typed)
	}
	return p
}

// survey notes the names and outputs that are taken, and the directives of earlier ports.
func (p *plan) survey() {
	p.names, p.outputs = map[string]bool{}, map[string]bool{}
	entries, _ := os.ReadDir(p.dir)
	for _, entry := range entries {
		p.outputs[strings.ToLower(entry.Name())] = true
	}
	for _, file := range p.files {
		for node := range ast.Preorder(file.File) {
			if ident, ok := node.(*ast.Ident); ok {
				p.names[file.Name.Name+"."+ident.Name] = true
			}
		}
		for _, s := range spec.QueuesIn(file.path, file.text) {
			p.outputs[strings.ToLower(filepath.Base(s.Output))] = true
			for _, declared := range s.Declares() {
				p.names[file.Name.Name+"."+declared.Name] = true
			}
			for _, h := range p.heaps {
				h.adopt(file, p.file(s.Output), s)
			}
		}
	}
}

// adopt takes on a directive whose output has functions for the heap, and its element.
func (h *heap) adopt(home, output *file, s *spec.Spec) {
	if s.Interface == "" || output == nil || !output.built || output.Name.Name != h.pkg.Name || !tags.Implies(home.when, output.when) {
		return
	}
	d := &directive{file: home, line: s.Directive.Line, name: s.Name, typed: s.Type != ""}
	elementKnown := !d.typed
	for _, declared := range s.Declares() {
		fn, ok := h.pkg.Types.Scope().Lookup(declared.Name).(*types.Func)
		if !ok || fn.Signature().Params().Len() == 0 || namedOf(fn.Signature().Params().At(0).Type()) == nil {
			return
		}
		sig, function := fn.Signature(), strings.TrimPrefix(declared.Name, s.Name)
		own := sig.Params().At(0).Type()
		if !types.Identical(generalized(own), h.typ) || sig.TypeParams().Len() != len(paramsOf(h.typ)) {
			return
		}
		if d.functions = append(d.functions, function); d.typed && hasElement(function) {
			given, elem := sig.Params().At(sig.Params().Len()-1).Type(), elementOf(h.pkg, own)
			if function != "Push" {
				given = sig.Results().At(0).Type()
			}
			if elem == nil || !types.Identical(given, elem) {
				return
			}
			elementKnown = true
		}
	}
	d.extends = elementKnown && s.File == "" && !ast.IsGenerated(home.File) && len(methodsFlag.FindAllString(s.Directive.Text, -1)) == 1
	h.directives = append(h.directives, d)
}

// serve gives each call a directive that is in every build that the call is. A function
// goes only into builds that call it, so the most widely built calls choose first.
func (p *plan) serve(h *heap, typed bool) {
	typed = typed && h.elem != nil && p.canName(h.pkg.Types, h.elem) && kinds.LockIn(h.elem) == nil && !slices.ContainsFunc(h.calls, func(u *use) bool { return !u.isTyped(h.pkg) })

	rank := map[*file]int{}
	for _, u := range h.calls {
		rank[u.file] = 0
	}
	for file := range rank {
		for other := range rank {
			if tags.Implies(file.when, other.when) {
				rank[file] += 2
			}
		}
		if file == p.fileAt(namedOf(h.typ).Obj().Pos()) {
			rank[file]-- // beside the type is the best place
		}
	}
	for _, u := range slices.SortedStableFunc(slices.Values(h.calls), func(a, b *use) int { return cmp.Compare(rank[a.file], rank[b.file]) }) {
		file := u.file
		usable := slices.DeleteFunc(slices.Clone(h.directives), func(d *directive) bool {
			return !tags.Implies(file.when, d.file.when) || d.typed && d.line != 0 && !u.isTyped(h.pkg)
		})
		i := slices.IndexFunc(usable, func(d *directive) bool { return slices.Contains(d.functions, u.function) })
		if i < 0 {
			i = slices.IndexFunc(usable, func(d *directive) bool {
				return d.extends && tags.Implies(d.file.when, file.when) && !p.names[h.pkg.Name+"."+d.name+u.function]
			})
		}
		if i < 0 {
			i, usable = len(usable), append(usable, p.newDirective(h, file, u.function))
			usable[i].typed = typed && p.holdsIn(file.when, h.pkg, h.typ)
		}
		d := usable[i]
		if u.servedBy = d; !slices.Contains(d.functions, u.function) {
			d.functions, d.changed = append(d.functions, u.function), true
			p.names[h.pkg.Name+"."+d.name+u.function] = true
		}
	}
}

// newDirective names a directive after its heap. Where that is taken, it adds a number.
func (p *plan) newDirective(h *heap, home *file, function string) *directive {
	outputOf := func(name string) string {
		return (&spec.Spec{Name: name, Directive: spec.Directive{File: home.path}}).DefaultOutput()
	}
	name := spec.Unique(h.defaultName(), func(name string) bool {
		// A test's functions may share the prefix of the package's own.
		shared := slices.ContainsFunc(h.directives, func(d *directive) bool { return d.name == name })
		taken := func(other string) bool { return p.names[h.pkg.Name+"."+name+other] && (!shared || other == function) }
		return p.outputs[outputOf(name)] || slices.ContainsFunc(spec.HeapFunctions, taken)
	})
	d := &directive{file: home, name: name, extends: true}
	p.outputs[outputOf(name)], h.directives = true, append(h.directives, d)
	return d
}

func (h *heap) defaultName() string { return spec.Unexported(namedOf(h.typ).Obj().Name()) }
