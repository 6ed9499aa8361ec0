package site

import (
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// File is one of the user's files, as much of it as parses.
type File struct {
	*ast.File
	Path   string
	Source []byte          // nil if it cannot be read
	When   constraint.Expr // the condition under which it is built
	Header string          // pqgen's, if pqgen wrote it
	Fault  string          // where and why it does not load, or ""

	built  bool // in this build, or its tests
	active bool // seen by the output
}

// Overlay holds files to read in place of those on disk, by absolute path.
type Overlay map[string][]byte

// Absolute returns a path in the form by which files are compared.
func Absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// GoFiles lists the files of a folder that the go command would consider.
func GoFiles(dir string) []string {
	var paths []string
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if name := entry.Name(); strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_' && !entry.IsDir() {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths
}

// readFolder parses what it can; of the files being replaced, just the start.
func readFolder(fset *token.FileSet, dir string, replaced map[string]bool) []*File {
	var files []*File
	for _, path := range GoFiles(dir) {
		source, err := os.ReadFile(path)
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok && !errors.Is(err, fs.ErrNotExist) {
			fault := fmt.Sprintf("%s: %v", filepath.Base(path), pathErr.Err)
			files = append(files, &File{File: &ast.File{Name: &ast.Ident{}}, Path: path, Fault: fault})
		} else if replaced[path] {
			files = append(files, parseFile(fset, path, source, parser.PackageClauseOnly))
		} else if err == nil {
			files = append(files, parseFile(fset, path, source, parser.AllErrors))
		}
	}
	return files
}

// overlaid returns a folder's files with the overlay's in their place.
func overlaid(fset *token.FileSet, dir string, files []*File, overlay Overlay) []*File {
	files = slices.DeleteFunc(slices.Clone(files), func(file *File) bool { return overlay[file.Path] != nil })
	for _, path := range slices.Sorted(maps.Keys(overlay)) {
		if filepath.Dir(path) == dir {
			files = append(files, parseFile(fset, path, overlay[path], parser.AllErrors))
		}
	}
	return files
}

func parseFile(fset *token.FileSet, path string, source []byte, mode parser.Mode) *File {
	source = append([]byte{}, source...)
	syntax, err := parser.ParseFile(fset, path, source, mode|parser.ParseComments|parser.SkipObjectResolution)
	file := &File{File: syntax, Path: path, Source: source, When: tags.Of(path, source)}
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		at := list[0].Pos
		file.Fault = fmt.Sprintf("%s:%d: %s", filepath.Base(at.Filename), at.Line, spec.Condense(list[0].Msg))
	}
	for _, group := range syntax.Comments {
		for _, comment := range group.List {
			if comment.Pos() < syntax.Package && strings.HasPrefix(comment.Text, spec.HeaderPrefix) {
				file.Header = comment.Text
			}
		}
	}
	return file
}

// in returns the file as a build sees it. One that go/build cannot read counts
// as built, since the go command stops at it.
func (f File) in(context build.Context, withTests bool) *File {
	matches, err := tags.Match(context, f.Path, f.Source)
	if err != nil && f.Fault == "" {
		f.Fault = spec.Condense(err.Error())
	}
	lacksCgo := !context.CgoEnabled && tags.ImportsC(f.File)
	f.built = (matches || err != nil) && !lacksCgo && f.Name.Name != "documentation"
	f.active = f.built && (withTests || !f.isTest())
	return &f
}

func (f *File) isTest() bool { return strings.HasSuffix(f.Path, "_test.go") }
