// Package tags reads the condition under which a file is built, and reasons about
// such conditions. A nil condition always holds.
package tags

import (
	"bytes"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// Of returns all that a file asks of a build: by its constraint, in either
// spelling, by its name, and by importing C.
func Of(path string, source []byte) constraint.Expr {
	file, _ := parser.ParseFile(token.NewFileSet(), "", source, parser.ImportsOnly|parser.ParseComments)
	if file == nil {
		return nil
	}
	all := And(buildLines(file, source), fromName(filepath.Base(path)))
	if ImportsC(file) {
		return And(all, Tag("cgo"))
	}
	return all
}

// ImportsC reports whether a file uses cgo.
func ImportsC(file *ast.File) bool {
	return slices.ContainsFunc(file.Imports, func(imp *ast.ImportSpec) bool { return imp.Path.Value == `"C"` })
}

func buildLines(file *ast.File, source []byte) constraint.Expr {
	var old constraint.Expr
	for _, group := range file.Comments {
		for _, comment := range group.List {
			expr, err := constraint.Parse(comment.Text)
			switch {
			case err != nil || comment.Pos() > file.Package:
			case constraint.IsGoBuild(comment.Text):
				return expr
			case obeyed(source, int(comment.Pos()-file.FileStart)):
				old = And(old, expr)
			}
		}
	}
	return old
}

// obeyed asks go/build whether a +build line counts where it stands, by putting
// one that cannot hold in its place and disarming the others.
func obeyed(source []byte, offset int) bool {
	disarm := func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("+build"), []byte("-build")) }
	probe := slices.Concat(disarm(source[:offset]), []byte("// +build never\n"), disarm(source[offset:]))
	return !Matches(nowhere, "x.go", probe)
}

// nowhere is a build in which no tag holds.
var nowhere = build.Context{GOOS: "none", GOARCH: "none", Compiler: "none"}

// Matches asks go/build whether a file's name and constraint fit a build.
func Matches(context build.Context, path string, source []byte) bool {
	ok, _ := Match(context, path, source)
	return ok
}

// Match is [Matches], with the error of a constraint that cannot be read.
func Match(context build.Context, path string, source []byte) (bool, error) {
	context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(source)), nil }
	return context.MatchFile(filepath.Split(path))
}

// IsPlatform reports whether a tag is an operating system or an architecture.
func IsPlatform(tag string) bool {
	return !strings.ContainsAny(tag, "_.") && !Matches(nowhere, "x_"+tag+".go", []byte("package p"))
}

// IsArch reports whether a tag is an architecture.
func IsArch(tag string) bool { return types.SizesFor("gc", tag) != nil }

func fromName(base string) constraint.Expr {
	name, _, _ := strings.Cut(base, ".")
	words := strings.Split(strings.TrimSuffix(name, "_test"), "_")[1:]
	n := len(words)
	switch {
	case n == 0 || !IsPlatform(words[n-1]):
		return nil
	case n > 1 && IsArch(words[n-1]) && IsPlatform(words[n-2]) && !IsArch(words[n-2]):
		return And(Tag(words[n-2]), Tag(words[n-1]))
	}
	return Tag(words[n-1])
}
