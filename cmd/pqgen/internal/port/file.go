package port

// This file reads a Go file, with the condition under which it is built.

import (
	"go/ast"
	"go/build/constraint"
	"go/token"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/tags"
)

// file is a Go file, as it is on disk.
type file struct {
	*ast.File
	path string
	text []byte
	when constraint.Expr // the condition under which it is built, with testTag for a test
}

// testTag stands in a file's condition for being a test. No build tag has its name.
var testTag = tags.Tag("_test.go")

func newFile(path string, text []byte, syntax *ast.File) *file {
	f := &file{File: syntax, path: path, text: text, when: tags.Of(path, text)}
	if f.isTest() {
		f.when = tags.And(f.when, testTag)
	}
	return f
}

func (f *file) isTest() bool { return strings.HasSuffix(f.path, "_test.go") }

// read returns a file as the type checker saw it or, if it did not see it whole, from disk.
func (l *loaded) read(path string) *file {
	cached, ok := l.cache.Load(path)
	if !ok {
		text, _ := os.ReadFile(path)
		syntax, _ := parse(l.fset, path, append([]byte{}, text...)) // given nil, it would read the file
		cached, _ = l.cache.LoadOrStore(path, newFile(path, text, syntax))
	}
	return cached.(*file)
}

// otherFiles returns a package's files that are in other builds, and not in this one.
func (l *loaded) otherFiles(pkg *packages.Package) (files []*file) {
	for _, path := range pkg.IgnoredFiles {
		if filepath.Ext(path) != ".go" {
			continue
		}
		if other := l.read(path); other.Name.Name == pkg.Name && !tags.Ignored(other.when) {
			files = append(files, other)
		}
	}
	return files
}

// sourcePath returns the path of the user's file that holds a position. In cgo's output,
// that is the one which its //line comments name.
func (l *loaded) sourcePath(pos token.Pos) string {
	isTranslated := filepath.Ext(l.fset.File(pos).Name()) != ".go"
	return l.fset.PositionFor(pos, isTranslated).Filename
}
