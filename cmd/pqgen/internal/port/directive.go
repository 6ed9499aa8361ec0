package port

// This file writes the go:generate line of a heap, and generates its output in memory.

import (
	"errors"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/spec"
)

// methodsFlag matches the -methods of a directive, as port writes it.
var methodsFlag = regexp.MustCompile(`-methods[= ][A-Za-z,]+`)

// flag spells a flag as go generate reads it.
func flag(name, value string) string {
	value = strings.ReplaceAll(value, "$", "${DOLLAR}")
	if strings.ContainsAny(value, " \"'<>&|") {
		return "-" + name + " " + strconv.Quote(value)
	}
	return "-" + name + "=" + value
}

// methods returns the -methods flag that lists the directive's functions.
func (d *directive) methods() string {
	isUnused := func(name string) bool { return !slices.Contains(d.functions, name) }
	return flag("methods", strings.Join(slices.DeleteFunc(slices.Clone(spec.HeapFunctions), isUnused), ","))
}

// speller writes types for a directive, and gathers the imports that its file lacks.
type speller struct {
	own     *types.Package
	visible map[*types.Package]string
	imports []string

	standalone bool // the file may yet lose its imports
}

// standaloneSpeller returns a speller for a directive that must outlast a heap, and with it
// the imports that only the heap needs.
func standaloneSpeller(h *heap, home *file) *speller {
	var imports []*types.PkgName
	for _, imp := range home.Imports {
		imports = append(imports, h.pkg.TypesInfo.PkgNameOf(imp))
	}
	s := newSpeller(h.pkg.Types, imports)
	s.standalone = true
	return s
}

// need adds an -import, unless the generator would find a standard package by its name alone.
func (s *speller) need(pkg *types.Package, name string) {
	imported := pkg.Path()
	if name != pkg.Name() {
		imported = name + "=" + imported
	}
	isPlain := s.standalone && slices.Contains([]string{"bytes", "cmp", "math", "slices", "strings", "time"}, imported)
	if word := flag("import", imported); !isPlain && !slices.Contains(s.imports, word) {
		s.imports = append(s.imports, word)
	}
}

// spell writes a type. A package that the file does not import gets a free name, and an -import.
func (s *speller) spell(typ types.Type) string {
	return types.TypeString(typ, func(pkg *types.Package) string {
		if s.standalone && s.visible[pkg] != "" {
			s.need(pkg, s.visible[pkg])
		}
		if pkg == s.own || s.visible[pkg] != "" {
			return s.visible[pkg]
		}
		name := spec.Unique(pkg.Name(), func(name string) bool {
			_, declared := s.own.Scope().LookupParent(name, token.NoPos)
			return declared != nil || slices.Contains(slices.Collect(maps.Values(s.visible)), name)
		})
		s.visible[pkg] = name
		s.need(pkg, name)
		return name
	})
}

// params returns the -params of a generic heap, and nothing for another.
func (s *speller) params(heap types.Type) []string {
	var list []string
	for _, param := range paramsOf(heap) {
		list = append(list, param.Obj().Name()+" "+s.spell(param.Constraint()))
	}
	if list == nil {
		return nil
	}
	return []string{flag("params", strings.Join(list, ", "))}
}

// text returns a new directive's line, for a file that keeps the given imports.
func (p *plan) text(h *heap, d *directive, kept []*types.PkgName) string {
	s := newSpeller(h.pkg.Types, kept)
	words := []string{"//go:generate", p.module.Pqgen(), flag("interface", s.spell(h.typ))}
	words = append(words, s.params(h.typ)...)
	if d.typed && slices.ContainsFunc(d.functions, hasElement) {
		words = append(words, flag("type", s.spell(p.elementOf(h.typ).typ)))
	}
	if len(d.functions) < len(spec.HeapFunctions) {
		words = append(words, d.methods())
	}
	if d.name != h.defaultName() {
		words = append(words, flag("name", d.name))
	}
	if p.cmd.Tags != nil && d.needsTags {
		words = append(words, flag("tags", strings.Join(p.cmd.Tags, ","))) // go generate passes none on
	}
	return strings.Join(append(words, s.imports...), " ")
}

func newSpeller(own *types.Package, imports []*types.PkgName) *speller {
	s := &speller{own: own, visible: map[*types.Package]string{}}
	for _, name := range imports {
		if name.Name() != "." && name.Name() != "_" {
			s.visible[name.Imported()] = name.Name()
		}
	}
	return s
}

// generate adds the output of each new or changed directive, as read from its new line.
func (p *plan) generate(edited sources) error {
	outputs := sources{}
	for _, h := range p.heaps {
		for _, d := range h.directives {
			if !d.changed {
				continue
			}
			// Read the directive back from the edited text, so that the output is just what go
			// generate will give.
			specs := spec.QueuesIn(d.file.path, edited[d.file.path])
			i := slices.IndexFunc(specs, func(s *spec.Spec) bool {
				return slices.Contains(s.Declares(), spec.Name{Key: "name", Name: d.name + d.functions[0]})
			})
			if i < 0 {
				return errors.New("no directive can name " + h.typ.String())
			}
			d.newLine = specs[i].Directive.Line
			files, err := gen.GenerateKnown(specs[i], p.known(h.pkg, outputs))
			if err != nil {
				return err
			}
			outputs[files[0].Path] = files[0].Source
		}
	}
	maps.Copy(edited, outputs)
	return nil
}
