package port

// This file edits the text of the user's files. Edits at known offsets keep every comment.

import (
	"bytes"
	"cmp"
	"go/format"
	"go/token"
	"go/types"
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
	pkg   *packages.Package
	edits []edit
}

// rewrite returns the new text of each file that the plan changes.
func (p *plan) rewrite() (sources, error) {
	edited := sources{}
	for _, pkg := range p.views {
		for _, syntax := range pkg.Syntax {
			if file := p.fileAt(syntax.FileStart); file != nil {
				e := &editor{file: file, pkg: pkg}
				if err := p.edit(e); err != nil {
					return nil, err
				}
				if e.edits != nil {
					edited[file.path] = e.result()
				}
			}
		}
	}
	return edited, nil
}

// edit gathers one file's edits. With a typed directive named h, they are:
//
//	heap.Push(q, x)   →  hPush(q, x)
//	heap.Pop(q).(T)   →  hPop(q)
//
// It then drops unused imports, and adds or extends the directives.
func (p *plan) edit(e *editor) error {
	for _, h := range p.heaps {
		for _, u := range h.calls {
			if d := u.servedBy; u.file == e.file {
				e.replace(u.name.Pos(), u.name.End(), d.name+u.function)
				if assertion := u.assertion(); d.typed && assertion != nil {
					e.replace(assertion.X.End(), assertion.End(), "")
				}
			}
		}
	}
	var kept []*types.PkgName
	if e.edits != nil {
		var err error
		if kept, err = e.dropImports(); err != nil {
			return err
		}
	}

	var lines []string
	for _, h := range p.heaps {
		for _, d := range h.directives {
			if d.file == e.file && d.line == 0 {
				lines = append(lines, p.text(h, d, kept))
			} else if d.file == e.file && d.changed {
				start := e.offset(p.fset.File(e.FileStart).LineStart(d.line))
				span := methodsFlag.FindIndex(e.text[start:])
				e.edits = append(e.edits, edit{start + span[0], start + span[1], d.methods()})
			}
		}
	}
	if lines != nil {
		e.insertAfterImports(strings.Join(lines, "\n") + "\n")
	}
	return nil
}

func (e *editor) offset(pos token.Pos) int { return int(pos - e.FileStart) }

// replace puts text in place of a span, followed by any comments that the span holds.
func (e *editor) replace(from, to token.Pos, text string) {
	for _, group := range e.Comments {
		for _, comment := range group.List {
			if comment.Pos() < from || comment.Pos() >= to {
				continue
			}
			if line, isLine := strings.CutPrefix(comment.Text, "//"); isLine {
				text += " /*" + strings.ReplaceAll(line, "*/", "* /") + " */"
			} else {
				text += " " + comment.Text
			}
		}
	}
	e.edits = append(e.edits, edit{e.offset(from), e.offset(to), text})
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
		out = append(out, e.text[done:cut.from]...)
		out = append(out, strings.ReplaceAll(cut.text, "\n", newline)...)
		done = cut.to
	}
	out = append(out, e.text[done:]...)

	// Dropping an import can change the alignment. Only a file that was formatted is formatted
	// again.
	gofmt := func(text []byte) []byte {
		formatted, _ := format.Source(text)
		return bytes.ReplaceAll(formatted, []byte("\n"), []byte(newline))
	}
	if formatted := gofmt(out); len(formatted) > 0 && bytes.Equal(gofmt(e.text), e.text) {
		return formatted
	}
	return out
}
