package gen

import (
	"go/ast"
	"go/build/constraint"
	"go/types"
	"go/version"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// buildLine returns a file's //go:build expression, or nil.
func buildLine(file *ast.File) constraint.Expr {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if comment.Pos() < file.Package && constraint.IsGoBuild(comment.Text) {
				expr, _ := constraint.Parse(comment.Text)
				return expr
			}
		}
	}
	return nil
}

// terms splits an expression at its outermost &&.
func terms(expr constraint.Expr) []constraint.Expr {
	switch e := expr.(type) {
	case nil:
		return nil
	case *constraint.AndExpr:
		return append(terms(e.X), terms(e.Y)...)
	}
	return []constraint.Expr{expr}
}

func requiresTag(file *sourceFile, tag string) bool {
	return slices.ContainsFunc(terms(buildLine(file.File)), func(e constraint.Expr) bool { return e.String() == tag })
}

// impliedByName reports whether the go command reads a tag from the end of a
// file's name, as it does an operating system or an architecture.
func impliedByName(suffix string) bool {
	context := buildContext(nil)
	context.GOOS, context.GOARCH = "none", "none"
	context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("package p")), nil }
	return !matches(context, "x_"+suffix+".go")
}

// fileTerms returns every condition under which a file is built.
func fileTerms(file *sourceFile) []constraint.Expr {
	all := terms(buildLine(file.File))
	name, _, _ := strings.Cut(filepath.Base(file.path), ".")
	words := strings.Split(strings.TrimSuffix(name, "_test"), "_")[1:]
	isArch := func(word string) bool { return types.SizesFor("gc", word) != nil }
	if n := len(words); n > 0 && impliedByName(words[n-1]) {
		if n > 1 && isArch(words[n-1]) && impliedByName(words[n-2]) && !isArch(words[n-2]) {
			all = append(all, &constraint.TagExpr{Tag: words[n-2]})
		}
		all = append(all, &constraint.TagExpr{Tag: words[n-1]})
	}
	if importsC(file.File) {
		all = append(all, &constraint.TagExpr{Tag: "cgo"})
	}
	return all
}

// loadTags returns -tags, those of GOFLAGS, and any that the directive's file
// needs: go generate does not pass its own -tags on.
func loadTags(s *spec.Spec, files []*sourceFile) []string {
	tags := slices.Clone(s.Tags)
	for flag := range strings.FieldsSeq(os.Getenv("GOFLAGS")) {
		if list, ok := strings.CutPrefix(strings.TrimLeft(flag, "-"), "tags="); ok {
			tags = append(tags, strings.Split(list, ",")...)
		}
	}
	directive := findDirective(s, files)
	if directive == nil || matches(buildContext(tags), directive.path) {
		return tags
	}
	var add func(constraint.Expr)
	add = func(expr constraint.Expr) {
		switch e := expr.(type) {
		case *constraint.AndExpr:
			add(e.X)
			add(e.Y)
		case *constraint.OrExpr:
			add(e.X)
			add(e.Y)
		case *constraint.TagExpr:
			if !impliedByName(e.Tag) && !slices.Contains([]string{"ignore", "unix", "cgo"}, e.Tag) && !version.IsValid(e.Tag) {
				tags = append(tags, e.Tag)
			}
		}
	}
	add(buildLine(directive.File))
	return tags
}

// carryConstraints gives the output the constraints of the directive's file, and
// of each file that alone declares something that the queue needs.
func (q *queue) carryConstraints(needs []types.Object) {
	var from []*sourceFile
	if directive := findDirective(q.Spec, q.site.files); directive != nil {
		from = append(from, directive)
	}
	for _, obj := range needs {
		declaring := slices.DeleteFunc(slices.Clone(q.site.files), func(file *sourceFile) bool {
			return isOurs(file.File) || !file.declares(obj.Name())
		})
		if len(declaring) == 1 {
			from = append(from, declaring[0])
		}
	}

	var all constraint.Expr
	seen := []string{"generate", "ignore"} // these only hide a directive's file
	for _, file := range from {
		for _, term := range fileTerms(file) {
			if slices.Contains(seen, term.String()) {
				continue
			}
			if seen = append(seen, term.String()); all == nil {
				all = term
			} else {
				all = &constraint.AndExpr{X: all, Y: term}
			}
		}
	}

	q.goVersion = q.site.module.goVersion
	if all != nil {
		q.constraint = all.String()
		if needed := constraint.GoVersion(all); needed != "" {
			q.goVersion = needed // it overrides the module's, either way
		}
	}
}
