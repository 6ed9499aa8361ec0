package port

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// outright returns the step that replaces a plain slice by a queue that does just the same,
// or "". Its flags are for a directive beside the heap's Less.
func (p *plan) outright(h *heap, methods map[string]method) string {
	slice, isSlice := kinds.NamedOf(h.typ).Underlying().(*types.Slice)
	home := p.fileAt(methods["Less"].Pos())
	index, usual := positionField(methods)
	elem := p.elementOf(h.typ).typ
	if !isSlice || home == nil || !usual || elem == nil || !types.Identical(elem, slice.Elem()) {
		return ""
	}

	s := standaloneSpeller(h, home)
	flags := func(less string) []string {
		flags := append(s.params(h.typ), flag("type", s.spell(elem)), flag("less", less))
		if index != "" {
			flags = append(flags, flag("index", index))
		}
		return slices.Concat(flags, []string{"-variant=std"}, s.imports)
	}

	if less := p.lessOf(methods["Less"], home, s); less != "" {
		if name, ok := p.nameForQueue(h, home, flags(less)); ok {
			return "to replace it outright: " + strings.Join(append(flags(less), name...), " ")
		}
		return ""
	}
	// The function does not exist yet, so try the other flags with an order that stands in.
	name, ok := p.nameForQueue(h, home, flags("&a != &b"))
	if !ok {
		return ""
	}
	function := spec.Unique(h.defaultName()+"Less", func(name string) bool { return p.names[h.pkg.Name+"."+name] })
	p.names[h.pkg.Name+"."+function] = true
	const format = "to replace it: make the body of Less a function %s(a, b %s) bool, and use %s"
	return fmt.Sprintf(format, function, s.spell(elem), strings.Join(append(flags(function+"(a, b)"), name...), " "))
}

// lessOf returns a Less that is one expression, with a and b for h[i] and h[j], or "".
func (p *plan) lessOf(less method, home *file, s *speller) string {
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
			obj := less.Info.ObjectOf(ident)
			isHidden := (ident.Name == "a" || ident.Name == "b") && obj.Parent() != nil
			plain = plain && run.variables[obj] == "" && !isHidden
		}
		return true
	})
	text.Write(home.text[done-base : expr.End()-base])
	imported, isQualified := importsIn(less.Info, expr, s.own)

	// Without its positions, it prints on one line.
	parsed, err := parser.ParseExpr(text.String())
	text.Reset()
	if !plain || !isQualified || err != nil || format.Node(&text, token.NewFileSet(), parsed) != nil {
		return ""
	}
	for _, name := range imported {
		s.need(name.Imported(), name.Name())
	}
	return text.String()
}

// importsIn returns the imports that an expression names, and reports false if it relies on a dot import.
func importsIn(info *types.Info, expr ast.Expr, own *types.Package) (imports []*types.PkgName, isQualified bool) {
	isQualified = true
	ast.Inspect(expr, func(node ast.Node) bool {
		if sel, ok := node.(*ast.SelectorExpr); ok {
			qualifier, _ := sel.X.(*ast.Ident)
			if name, ok := info.Uses[qualifier].(*types.PkgName); ok {
				imports = append(imports, name)
				return false
			}
		} else if ident, ok := node.(*ast.Ident); ok {
			obj := info.Uses[ident]
			if obj != nil && obj.Pkg() != nil && obj.Pkg() != own && obj.Parent() == obj.Pkg().Scope() {
				isQualified = false
			}
		}
		return true
	})
	return imports, isQualified
}
