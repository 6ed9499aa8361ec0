package port

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strconv"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

func place(path string, line int) string {
	return fmt.Sprintf("%s:%d", filepath.ToSlash(relative(path)), line)
}

// where returns a position in the user's own file: that on disk or, under cgo, the one
// that its //line comments name.
func (f *folder) where(pos token.Pos) string {
	at := f.fset.PositionFor(pos, filepath.Dir(f.fset.File(pos).Name()) != f.dir)
	return place(at.Filename, at.Line)
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// report has a line for each heap, at its directive or else at its first call.
func (p *plan) report() (lines []string) {
	for _, h := range p.heaps {
		at, done := p.where(h.calls[0].name.Pos()), "ported"
		if d := h.directives[0]; p.cmd.Check {
			done = "to be ported"
		} else if d.changed {
			at = place(d.file.path, d.newLine)
		}
		lines = append(lines, fmt.Sprintf("%s: %s: %s %s", at, kinds.NameIn(h.pkg.Types, h.typ), count(len(h.calls), "call"), done))
		if flags := p.outright(h); flags != "" {
			lines = append(lines, "\tto replace it outright: "+flags)
		}
	}
	return lines
}

// left has a line for each use that stays, with the reason.
func (f *folder) left(views []*packages.Package) (lines []string) {
	for _, pkg := range views {
		for _, u := range f.usesIn(pkg) {
			if u.left != "" {
				lines = append(lines, f.where(u.name.Pos())+": left: "+u.left)
			}
		}
	}
	for _, file := range f.files {
		i := slices.IndexFunc(file.Imports, func(imp *ast.ImportSpec) bool { path, _ := strconv.Unquote(imp.Path.Value); return path == heapPath })
		if file.built || i < 0 {
			continue
		}
		name := "heap"
		if file.Imports[i].Name != nil {
			name = file.Imports[i].Name.Name
		}
		for node := range ast.Preorder(file.File) {
			if sel, ok := node.(*ast.SelectorExpr); ok && types.ExprString(sel.X) == name && slices.Contains(spec.HeapFunctions, sel.Sel.Name) {
				lines = append(lines, f.where(sel.Pos())+": left: the file is outside this build; port again with its -tags, GOOS or GOARCH")
			}
		}
	}
	return lines
}
