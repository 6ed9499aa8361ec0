package port

// This file looks at what a folder has already: the names in use, and the directives of earlier
// ports.

import (
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"strings"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// survey notes the names and outputs that are taken, and the directives of earlier ports.
func (p *plan) survey() {
	p.names, p.outputs = map[string]bool{}, map[string]bool{}
	entries, _ := os.ReadDir(p.dir)
	// Compare file names in lower case, as some file systems do.
	for _, entry := range entries {
		p.outputs[strings.ToLower(entry.Name())] = true
	}
	for _, file := range p.files {
		// Any identifier counts, even a local one, since it could hide a generated function.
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
				p.adopt(h, file, s)
			}
		}
	}
}

// adopt takes on a directive whose output has functions for the heap, and its element.
func (p *plan) adopt(h *heap, home *file, s *spec.Spec) {
	output := p.file(s.Output)
	if s.Interface == "" || output == nil || !p.isBuilt(output) || output.Name.Name != h.pkg.Name {
		return
	}
	d := &directive{file: home, line: s.Directive.Line, name: s.Name, typed: s.Type != ""}
	d.when = tags.And(home.when, output.when)
	// A -type shows only in a function that takes or returns an element. Without one, nothing says
	// that it is still the right type.
	elementKnown := !d.typed
	for _, declared := range s.Declares() {
		function := strings.TrimPrefix(declared.Name, s.Name)
		fn, ok := h.pkg.Types.Scope().Lookup(declared.Name).(*types.Func)
		if !ok || p.fileAt(fn.Pos()) != output || !p.fits(h, d, function, fn.Signature()) {
			return
		}
		d.functions = append(d.functions, function)
		elementKnown = elementKnown || hasElement(function)
	}
	// To add a function, the directive's -methods is edited and its output is written again.
	isHandWritten := s.File == "" && !ast.IsGenerated(home.File)
	isWritable := p.whyUnwritable(home) == "" && p.whyUnwritable(output) == ""
	hasOneFlag := len(methodsFlag.FindAllString(s.Directive.Text, -1)) == 1
	d.extends = elementKnown && isHandWritten && isWritable && hasOneFlag
	h.directives = append(h.directives, d)
}

// fits reports whether a function that was generated earlier is for this heap and element.
func (p *plan) fits(h *heap, d *directive, function string, sig *types.Signature) bool {
	if sig.Params().Len() == 0 || kinds.NamedOf(sig.Params().At(0).Type()) == nil {
		return false
	}
	own := sig.Params().At(0).Type()
	if !types.Identical(generalized(own), h.typ) || sig.TypeParams().Len() != len(paramsOf(h.typ)) {
		return false
	}
	if !d.typed || !hasElement(function) {
		return true
	}
	// Push takes the element last. Pop and Remove return it.
	given := sig.Params().At(sig.Params().Len() - 1).Type()
	if function != "Push" {
		given = sig.Results().At(0).Type()
	}
	elem := p.elementOf(own).typ
	return elem != nil && types.Identical(given, elem)
}
