package port

// This file writes the lines that say what was ported, and what was left.

import (
	"cmp"
	"fmt"
	"go/token"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/kinds"
)

func place(path string, line int) string {
	return fmt.Sprintf("%s:%d", filepath.ToSlash(console.Relative(path)), line)
}

// where returns a position in the user's own file: that on disk or, under cgo, the one
// that its //line comments name.
func (f *folder) where(pos token.Pos) string {
	dir := filepath.Dir(f.fset.File(pos).Name())
	isTranslated := dir != f.dir && !f.dirs[dir]
	at := f.fset.PositionFor(pos, isTranslated)
	return place(at.Filename, at.Line)
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// report has a few lines for each heap, at its directive or else at its first call.
func (p *plan) report(views []*packages.Package) (lines []string) {
	for _, h := range p.heaps {
		at, done := p.where(h.calls[0].name.Pos()), "ported"
		if d := h.directives[0]; p.cmd.Check {
			done = "to be ported"
		} else if d.changed {
			at = place(d.file.path, d.newLine)
		}
		name := kinds.NameIn(h.pkg.Types, h.typ)
		lines = append(lines, fmt.Sprintf("%s: %s: %s %s", at, name, count(len(h.calls), "call"), done))
		isUntyped := func(u *use) bool { return hasElement(u.function) && !u.servedBy.typed }
		if slices.ContainsFunc(h.calls, isUntyped) {
			lines = append(lines, "\telements stay any: "+cmp.Or(h.untyped, "its directive has no -type"))
		}
		for _, step := range p.nextSteps(h, views) {
			lines = append(lines, "\t"+step)
		}
	}
	return lines
}

// left has a line for each use that stays, with the reason. The views show where it then is.
func (f *folder) left(views []*packages.Package) (lines []string) {
	// The uses that stay keep their order, so the two lists can be walked side by side.
	var now []*use
	for _, pkg := range views {
		now = append(now, f.usesIn(pkg)...)
	}
	for _, u := range f.uses {
		if u.servedBy != nil && !f.cmd.Check {
			continue // it is gone
		}
		if u.left != "" {
			lines = append(lines, f.where(now[0].name.Pos())+": left: "+u.left)
		}
		now = now[1:]
	}
	for _, file := range f.files {
		if !f.isBuilt(file) && f.cmd.Only == nil {
			lines = append(lines, f.leftOutside(file)...)
		}
	}
	return lines
}
