package port

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// edit replaces a span of a file's text, given by offsets.
type edit struct {
	from, to int
	text     string
}

// editor gathers the edits of one file. Whatever they do not touch stays as it is.
type editor struct {
	*file
	syntax *ast.File // as the type checker saw it
	pkg    *packages.Package
	edits  []edit
}

// rewrite returns the new text of each file that the plan changes.
func (p *plan) rewrite() sources {
	edited := sources{}
	for _, pkg := range p.views {
		for _, syntax := range pkg.Syntax {
			if file := p.fileAt(syntax.FileStart); file != nil {
				e := &editor{file: file, syntax: syntax, pkg: pkg}
				if p.edit(e); e.edits != nil {
					edited[file.path] = e.result()
				}
			}
		}
	}
	return edited
}

func (p *plan) edit(e *editor) {
	for _, h := range p.heaps {
		for _, u := range h.calls {
			if d := h.servedBy[u]; p.fileAt(u.name.Pos()) == e.file {
				e.replace(u.name.Pos(), u.name.End(), d.name+u.function)
				if assertion := u.assertion(e.pkg.TypesInfo); d.typed && assertion != nil {
					e.replace(assertion.X.End(), assertion.End(), "")
				}
			}
		}
	}
	kept := e.dropImports()

	var lines []string
	for _, h := range p.heaps {
		for _, d := range h.directives {
			if d.file == e.file && d.line == 0 {
				lines = append(lines, p.text(h, d, kept))
			} else if d.file == e.file && d.changed {
				start := e.offset(p.fset.File(e.syntax.FileStart).LineStart(d.line))
				span := methodsFlag.FindIndex(e.text[start:])
				e.edits = append(e.edits, edit{start + span[0], start + span[1], d.methods()})
			}
		}
	}
	if lines != nil {
		e.insertAfterImports(strings.Join(lines, "\n") + "\n")
	}
}

func (e *editor) offset(pos token.Pos) int { return int(pos - e.syntax.FileStart) }

// replace puts text in place of a span, followed by any comments that the span holds.
func (e *editor) replace(from, to token.Pos, text string) {
	for _, group := range e.syntax.Comments {
		for _, comment := range group.List {
			if line, isLine := strings.CutPrefix(comment.Text, "//"); comment.Pos() < from || comment.Pos() >= to {
				continue
			} else if isLine {
				text += " /*" + line + " */"
			} else {
				text += " " + comment.Text
			}
		}
	}
	e.edits = append(e.edits, edit{e.offset(from), e.offset(to), text})
}

// dropImports removes each import whose every use has been edited away, and returns
// the others.
func (e *editor) dropImports() (kept []*types.PkgName) {
	info, uses := e.pkg.TypesInfo, map[types.Object]int{}
	dotted := map[*types.Package]types.Object{}
	for _, imp := range e.syntax.Imports {
		if name := info.PkgNameOf(imp); name.Name() == "." {
			dotted[name.Imported()] = name
		}
	}
	ast.Inspect(e.syntax, func(node ast.Node) bool {
		if node == nil || slices.ContainsFunc(e.edits, func(cut edit) bool { return cut.from <= e.offset(node.Pos()) && e.offset(node.End()) <= cut.to }) {
			return false
		}
		if sel, ok := node.(*ast.SelectorExpr); ok && info.Selections[sel] == nil {
			uses[info.Uses[sel.X.(*ast.Ident)]]++
			return false
		}
		if ident, ok := node.(*ast.Ident); ok && info.Uses[ident] != nil && info.Uses[ident].Parent() != nil {
			uses[dotted[info.Uses[ident].Pkg()]]++
		}
		return true
	})

	for _, decl := range e.importDecls() {
		var unused []ast.Spec
		for _, imp := range decl.Specs {
			if name := info.PkgNameOf(imp.(*ast.ImportSpec)); name.Name() == "_" || uses[name] > 0 {
				kept = append(kept, name)
			} else {
				unused = append(unused, imp)
			}
		}
		hasDoc := func(imp ast.Spec) bool { return imp.(*ast.ImportSpec).Doc != nil }
		if unused != nil && len(unused) == len(decl.Specs) && !slices.ContainsFunc(unused, hasDoc) {
			e.remove(decl)
			continue
		}
		for _, imp := range unused {
			e.remove(imp)
		}
	}
	return kept
}

func (e *editor) importDecls() (decls []*ast.GenDecl) {
	for _, decl := range e.syntax.Decls {
		if d, ok := decl.(*ast.GenDecl); ok && d.Tok == token.IMPORT {
			decls = append(decls, d)
		}
	}
	return decls
}

// lineEnd matches what may follow a declaration on its line.
var lineEnd = regexp.MustCompile(`^[ \t]*;?[ \t]*(?:(?:/\*(?s:.*?)\*/[ \t]*)*?(?://.*)?\r?\n)?`)

// end returns the offset after a node and its semicolon or, if it is the last on its
// line, after that line.
func (e *editor) end(node ast.Node) int {
	return e.offset(node.End()) + len(lineEnd.Find(e.text[e.offset(node.End()):]))
}

// remove takes out an import, with its line if it has one to itself.
func (e *editor) remove(node ast.Node) {
	cut := edit{from: e.offset(node.Pos()), to: e.end(node)}
	if before := bytes.TrimRight(e.text[:cut.from], " \t"); e.text[cut.to-1] == '\n' && bytes.HasSuffix(before, []byte("\n")) {
		cut.from = len(before)
	} else if e.text[cut.to-1] == '\n' {
		cut.text = "\n"
	}
	e.edits = append(e.edits, cut)
}

// insertAfterImports adds a paragraph. Where the last import has gone, it takes its place.
func (e *editor) insertAfterImports(lines string) {
	decls := e.importDecls()
	last := decls[len(decls)-1]
	at := e.end(last)
	if gone := slices.ContainsFunc(e.edits, func(cut edit) bool { return cut.from == e.offset(last.Pos()) }); !gone || last.Doc != nil {
		lines = "\n" + lines
	}
	if !bytes.HasPrefix(bytes.TrimLeft(e.text[at:], "\r"), []byte("\n")) {
		lines += "\n" // or it would join the next comment
	}
	e.edits = append(e.edits, edit{at, at, lines})
}

// result applies the edits. It keeps the file's line ends, and its format if that is gofmt's.
func (e *editor) result() []byte {
	newline := "\n"
	if bytes.Count(e.text, []byte("\r\n")) == bytes.Count(e.text, []byte("\n")) {
		newline = "\r\n"
	}
	slices.SortStableFunc(e.edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	var out []byte
	done := 0
	for _, cut := range e.edits {
		out = append(append(out, e.text[done:cut.from]...), strings.ReplaceAll(cut.text, "\n", newline)...)
		done = cut.to
	}
	out = append(out, e.text[done:]...)

	gofmt := func(text []byte) []byte {
		formatted, _ := format.Source(text)
		return bytes.ReplaceAll(formatted, []byte("\n"), []byte(newline))
	}
	if formatted := gofmt(out); len(formatted) > 0 && bytes.Equal(gofmt(e.text), e.text) {
		return formatted
	}
	return out
}
