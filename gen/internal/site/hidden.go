package site

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// folderOf returns the files of an imported package that is not a standard one.
func (st *Site) folderOf(path string) []*File {
	files, read := st.foreign[path]
	if pkg := st.loaded[path]; !read && pkg != nil && (pkg.Module != nil || pkg.ExportFile == "") {
		for _, file := range overlaid(st.Fset, pkg.Dir, readFolder(st.Fset, pkg.Dir, nil), st.overlay) {
			files = append(files, file.in(st.context, false))
		}
		st.foreign[path] = files
	}
	return files
}

// Unseen is a method that the type checker was not shown.
type Unseen struct {
	Where string // as file:line
	Fault string // the error that hides it; "" if it belongs to another build
}

// UnseenMethod looks for a method of a named type in the files that do not load,
// and then in those of other builds.
func (st *Site) UnseenMethod(owner *types.TypeName, method string) (Unseen, bool) {
	files, pkg := st.folder, owner.Pkg()
	if pkg == nil {
		return Unseen{}, false
	}
	if pkg.Path() != st.path() && pkg.Path() != st.Module.ImportPath {
		files = st.folderOf(pkg.Path())
	}
	names := append(aliasesOf(owner.Name(), files), owner.Name())

	var elsewhere Unseen
	for _, file := range files {
		fault := file.Fault
		if name := file.Name.Name; fault == "" && name != pkg.Name() && name != pkg.Name()+"_test" {
			fault = fmt.Sprintf("%s is in package %s, not %s", filepath.Base(file.Path), name, pkg.Name())
		}
		switch {
		case file.active && file.Source == nil:
			return Unseen{filepath.Base(file.Path), fault}, true
		case file.active && fault == "": // the type checker has seen it
			continue
		case !file.active && tags.Ignored(file.When), !bytes.Contains(text(file), []byte(method)):
			continue
		}
		line := methodLine(file, names, method)
		if line == 0 {
			continue
		}
		where := fmt.Sprintf("%s:%d", filepath.Base(file.Path), line)
		if file.active {
			return Unseen{where, fault}, true
		}
		elsewhere.Where = where
	}
	return elsewhere, elsewhere.Where != ""
}

// FaultHiding returns the error of a file that does not parse and mentions name.
func (st *Site) FaultHiding(name string) string {
	for _, file := range st.folder {
		if file.active && file.Fault != "" && slices.Contains(identifier.FindAllString(string(code(file)), -1), name) {
			return file.Fault
		}
	}
	return ""
}

// text returns a file's source, readable even if it was saved as UTF-16.
func text(file *File) []byte { return bytes.ReplaceAll(file.Source, []byte{0}, nil) }

var identifier, lineComment = regexp.MustCompile(`[\pL\pN_]+`), regexp.MustCompile(`(?m)//.*$`)

func code(file *File) []byte { return lineComment.ReplaceAll(text(file), nil) }

// methodLine returns the line of what looks like the method's declaration, or 0.
// It goes by the text, since the parser may have skipped it.
func methodLine(file *File, owners []string, method string) int {
	const edge = `[^\pL\pN_.]`
	receiver := `(` + strings.Join(owners, "|") + `)(\[[^\]]*\])?[\s,]*\)?`
	declaration := regexp.MustCompile(edge + receiver + `\s*(` + method + `)\s*[(\s]`)
	source := code(file)
	at := declaration.FindSubmatchIndex(source)
	if at == nil {
		return 0
	}
	return 1 + bytes.Count(source[:at[len(at)-2]], []byte("\n"))
}

func aliasesOf(name string, files []*File) (aliases []string) {
	for _, file := range files {
		if !bytes.Contains(file.Source, []byte(name)) {
			continue
		}
		for _, e := range entries(file.File) {
			if typ, ok := e.node.(*ast.TypeSpec); ok && typ.Assign.IsValid() && spec.BaseName(typ.Type).Name == name {
				aliases = append(aliases, e.name.Name)
			}
		}
	}
	return aliases
}
