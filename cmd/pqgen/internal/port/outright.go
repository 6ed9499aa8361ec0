package port

import (
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/spec"
)

// outright returns the flags of a queue that does just what a plain heap does, or "".
// They are for a directive beside its Less, and the generator has accepted them there.
func (p *plan) outright(h *heap) string {
	named, methods := namedOf(h.typ), map[string]method{}
	slice, ok := named.Underlying().(*types.Slice)
	if !ok || named.Obj().Pkg() != h.pkg.Types {
		return ""
	}
	for _, name := range []string{"Len", "Less", "Swap", "Push", "Pop"} {
		if methods[name], ok = methodOf(h.pkg, h.typ, name); !ok {
			return ""
		}
	}
	home := p.fileAt(methods["Less"].Pos())
	index, usual := positionField(methods)
	if home == nil || !usual || h.elem == nil || !types.Identical(h.elem, slice.Elem()) {
		return ""
	}
	less := p.lessOf(methods["Less"], home)
	if less == "" {
		return ""
	}

	var imports []*types.PkgName
	for _, imp := range home.Imports {
		imports = append(imports, h.pkg.TypesInfo.PkgNameOf(imp))
	}
	s := newSpeller(h.pkg.Types, imports)
	flags := append(s.params(h.typ), flag("type", s.spell(slice.Elem())), flag("less", less))
	if index != "" {
		flags = append(flags, flag("index", index))
	}
	flags = slices.Concat(flags, []string{"-variant=std"}, s.imports)
	known := p.known(h.pkg, nil)
	// Writing a queue takes ten times as long as planning it, and finds only one more fault.
	if known.PlanOnly = !hidesBuiltin(h.pkg.Types); !known.PlanOnly {
		for _, std := range p.standard() {
			known.Imports[std.PkgPath] = std
		}
	}
	// The queue's default name is often the heap's own.
	for _, name := range [][]string{nil, {flag("name", named.Obj().Name()+"Queue")}} {
		text := strings.Join(slices.Concat(flags, name), " ")
		if queue := (spec.Directive{File: home.path, Package: h.pkg.Name, Text: "//go:generate pqgen " + text}).Queue(); queue != nil {
			if _, err := gen.GenerateKnown(queue, known); err == nil {
				return text
			}
		}
	}
	return ""
}

func hidesBuiltin(pkg *types.Package) bool {
	return slices.ContainsFunc(types.Universe.Names(), func(name string) bool { return pkg.Scope().Lookup(name) != nil })
}

// lessOf returns a Less that is one expression, with a and b for h[i] and h[j], or "".
func (p *plan) lessOf(less method, home *file) string {
	if len(less.Body.List) != 1 {
		return ""
	}
	only, ok := less.Body.List[0].(*ast.ReturnStmt)
	if !ok || only.Results == nil {
		return ""
	}
	run, expr, base := start(less), only.Results[0], p.fset.File(less.Pos()).Pos(0)
	var text strings.Builder
	done, plain := expr.Pos(), true
	ast.Inspect(expr, func(node ast.Node) bool {
		if index, ok := node.(*ast.IndexExpr); ok {
			if operand := map[string]string{"h[i]": "a", "h[j]": "b"}[run.value(index)]; operand != "" {
				text.WriteString(string(home.text[done-base:index.Pos()-base]) + operand)
				done = index.End()
				return false
			}
		} else if ident, ok := node.(*ast.Ident); ok {
			obj := less.info.ObjectOf(ident)
			plain = plain && run.variables[obj] == "" && (ident.Name != "a" && ident.Name != "b" || obj.Parent() == nil)
		}
		return true
	})
	text.Write(home.text[done-base : expr.End()-base])

	// Without its positions, it prints on one line.
	parsed, err := parser.ParseExpr(text.String())
	if text.Reset(); !plain || err != nil || format.Node(&text, token.NewFileSet(), parsed) != nil {
		return ""
	}
	return text.String()
}
