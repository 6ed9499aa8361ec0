// Package emit turns a specialized tree into formatted source, with jennifer.
// It covers the syntax that package template accepts, and reports any other.
package emit

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

type emitter struct {
	*tree.File
	err error
}

// File returns the source of a whole file.
func File(file *tree.File) ([]byte, error) {
	e := &emitter{File: file}
	out := jen.NewFile(file.Package)
	out.HeaderComment(file.Header)
	if file.Constraint != "" {
		out.HeaderComment("//go:build " + file.Constraint)
	}
	if len(file.Imports) > 0 {
		out.Add(imports(file.Imports))
	}
	for _, decl := range file.Decls {
		out.Line()
		out.Add(e.noted(decl, e.decl(decl), true))
	}
	if e.err != nil {
		return nil, e.err
	}
	var source bytes.Buffer
	if err := out.Render(&source); err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n") // the rest is the whole source
		return nil, errors.New(cause)
	}
	return source.Bytes(), nil
}

// imports writes the block itself, as jennifer would guess the names.
func imports(list []tree.Import) jen.Code {
	list = slices.SortedFunc(slices.Values(list), func(a, b tree.Import) int { return strings.Compare(a.Path, b.Path) })
	var standard, other []jen.Code
	for _, imp := range list {
		line := jen.Id(strconv.Quote(imp.Path))
		if imp.Name != path.Base(imp.Path) || imp.Name != imp.Package {
			line = jen.Id(imp.Name).Add(line)
		}
		if imp.Standard {
			standard = append(standard, line)
		} else {
			other = append(other, line)
		}
	}
	if len(list) == 1 {
		return jen.Id("import").Add(append(standard, other...)...)
	}
	if len(standard) > 0 && len(other) > 0 {
		standard = append(standard, jen.Empty())
	}
	return jen.Id("import").Defs(append(standard, other...)...)
}

// noted returns code with its comments, and any blank line before it.
func (e *emitter) noted(node ast.Node, code *jen.Statement, first bool) jen.Code {
	note := e.Note(node)
	out := jen.Null()
	if note.Blank && !first {
		out.Line()
	}
	for _, line := range note.Preamble {
		out.Comment(line).Line()
	}
	if note.Preamble != nil {
		out.Line()
	}
	for _, line := range note.Above {
		out.Comment(line).Line()
	}
	if note.Above != nil && note.Directives != nil {
		out.Comment("//").Line()
	}
	for _, line := range note.Directives {
		out.Comment(line).Line()
	}
	out.Add(code)
	if note.Beside != "" {
		out.Comment(note.Beside)
	}
	return out
}

// lines emits a list of nodes, one to a line.
func lines[N ast.Node](e *emitter, nodes []N, emit func(N) *jen.Statement) []jen.Code {
	var out []jen.Code
	for i, node := range nodes {
		out = append(out, e.noted(node, emit(node), i == 0))
	}
	return out
}

func (e *emitter) unsupported(node ast.Node) *jen.Statement {
	e.err = fmt.Errorf("a template uses %T, which cannot be emitted", node)
	return jen.Null()
}

var oneLine = jen.Options{Open: "{", Close: "}", Separator: ";"}

func (e *emitter) decl(decl ast.Decl) *jen.Statement {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		out := jen.Func()
		if d.Recv != nil {
			out.Params(e.fields(d.Recv)...)
		}
		out.Id(d.Name.Name).Add(e.signature(d.Type))
		if e.Note(d).OneLine && len(d.Body.List) == 1 {
			return out.Custom(oneLine, e.stmt(d.Body.List[0]))
		}
		return out.Add(e.block(d.Body))
	case *ast.GenDecl:
		if d.Lparen == token.NoPos {
			return jen.Id(d.Tok.String()).Add(e.spec(d.Specs[0]))
		}
		return jen.Id(d.Tok.String()).Defs(lines(e, d.Specs, e.spec)...)
	}
	return e.unsupported(decl)
}

func (e *emitter) spec(spec ast.Spec) *jen.Statement {
	switch s := spec.(type) {
	case *ast.TypeSpec:
		out := jen.Id(s.Name.Name).Add(e.typeParams(s.TypeParams))
		if s.Assign.IsValid() {
			out.Op("=")
		}
		return out.Add(e.expr(s.Type))
	case *ast.ValueSpec:
		out := names(s.Names).Add(e.expr(s.Type))
		if s.Values != nil {
			out.Op("=").List(e.exprs(s.Values)...)
		}
		return out
	}
	return e.unsupported(spec)
}

func (e *emitter) signature(fn *ast.FuncType) *jen.Statement {
	out := e.typeParams(fn.TypeParams).Params(e.fields(fn.Params)...)
	if fn.Results != nil {
		out.Params(e.fields(fn.Results)...) // gofmt drops needless parentheses
	}
	return out
}

func (e *emitter) typeParams(list *ast.FieldList) *jen.Statement {
	if list == nil {
		return jen.Null()
	}
	// The comma keeps [P *T] from reading as an array's length. gofmt drops it if it can.
	return jen.Types(append(e.fields(list), jen.Empty())...)
}

func (e *emitter) fields(list *ast.FieldList) []jen.Code {
	var out []jen.Code
	for _, field := range list.List {
		out = append(out, e.field(field))
	}
	return out
}

func (e *emitter) field(field *ast.Field) *jen.Statement {
	out := names(field.Names).Add(e.expr(field.Type))
	if field.Tag != nil {
		out.Add(e.expr(field.Tag))
	}
	return out
}

func names(idents []*ast.Ident) *jen.Statement {
	return jen.ListFunc(func(list *jen.Group) {
		for _, ident := range idents {
			list.Id(ident.Name)
		}
	})
}
