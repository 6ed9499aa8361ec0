package site

import (
	"cmp"
	"go/build/constraint"
	"go/types"
	"go/version"
	"path/filepath"
	"slices"

	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// QueueGoVersion is the oldest Go that a queue builds with.
const QueueGoVersion = "go1.21"

// Constraint is the condition under which a queue's file is built.
type Constraint struct {
	When           constraint.Expr
	GoVersion      string // of the file's language; "" if nothing limits it
	NamesGoVersion bool   // a file that it came from names a Go version
	RaisesLanguage bool   // When names [QueueGoVersion], since the module's own go line is older
}

// Constraint returns the condition of the directive's file, and of the files in
// the module that declare what the queue needs. It leaves out what always holds.
func (st *Site) Constraint(s *spec.Spec, needs []types.Object) Constraint {
	var c Constraint
	floor := version.Lang(cmp.Or(st.Module.GoVersion, QueueGoVersion))
	settle := func(x constraint.Expr) constraint.Expr {
		return tags.Assume(x, func(tag string) (holds, known bool) {
			if version.IsValid(tag) {
				c.NamesGoVersion = true
				return true, version.Compare(tag, floor) <= 0
			}
			return false, (tag == "generate" || tag == "ignore") && !slices.Contains(st.context.BuildTags, tag)
		})
	}
	if directive := st.Target.folder.directive(s); directive != nil {
		if own := settle(tags.OfDirective(directive.When)); own != tags.Never {
			c.When = own
		}
	}
	for _, obj := range needs {
		if needed := settle(st.declaredWhen(obj)); needed != tags.Never && !tags.Implies(c.When, needed) {
			c.When = tags.And(c.When, needed)
		}
	}
	c.GoVersion = st.Module.GoVersion
	if c.When != nil {
		c.GoVersion = cmp.Or(constraint.GoVersion(c.When), c.GoVersion)
	}
	if releases := st.context.ReleaseTags; c.GoVersion == "" && len(releases) > 0 {
		c.GoVersion = releases[len(releases)-1] // outside a module, the toolchain is the limit
	}
	if s.Interface == "" && st.Module.Before(QueueGoVersion) && version.Compare(c.GoVersion, QueueGoVersion) < 0 {
		// A file whose constraint names a version is compiled in that version's language.
		c.When = tags.And(c.When, &constraint.TagExpr{Tag: QueueGoVersion})
		c.GoVersion, c.RaisesLanguage = QueueGoVersion, true
	}
	return c
}

// declaredWhen returns the condition under which any file declares obj.
func (st *Site) declaredWhen(obj types.Object) constraint.Expr {
	files := st.Files
	if path := obj.Pkg().Path(); path == st.Module.ImportPath && st.external() {
		files = st.underTest
	} else if path != st.path() {
		if pkg := st.loaded[path]; pkg == nil || pkg.Module == nil || !pkg.Module.Main {
			return nil
		}
		files = slices.DeleteFunc(slices.Clone(st.folderOf(path)), (*File).isTest)
	}
	// A //line comment may give any file's name, but it gives the same to both. Export
	// data takes that name, and keeps the true line.
	at, owner := st.Fset.Position(obj.Pos()), ""
	home := slices.IndexFunc(files, func(file *File) bool {
		return file.built && file.When != nil && slices.ContainsFunc(entries(file.File), func(e entry) bool {
			named, physical := st.Fset.Position(e.name.Pos()), st.Fset.PositionFor(e.name.Pos(), false)
			owner = e.owner
			sameFile := filepath.Base(named.Filename) == filepath.Base(at.Filename)
			sameLine := at.Line == named.Line || at.Line == physical.Line
			return e.name.Name == obj.Name() && sameFile && sameLine
		})
	})
	if home < 0 {
		return nil
	}
	when := files[home].When
	isTwin := func(e entry) bool { return e.name.Name == obj.Name() && e.owner == owner }
	for _, file := range files {
		visible := st.test || !file.isTest()
		if file != files[home] && file.When != nil && visible && slices.ContainsFunc(entries(file.File), isTwin) {
			when = tags.Or(when, file.When)
		}
	}
	return when
}
