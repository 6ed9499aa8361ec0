package output

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/spec"
)

// GiveWay returns new versions of the generated files in which a helper has a name
// that a queue now wants, much as their own directives will write them.
func GiveWay(st *site.Site) (changed []File) {
	for _, s := range st.Specs {
		for _, declares := range s.Declares() {
			wanted := declares.Name
			at, declared := st.Declared(wanted)
			inOurFile := declared && !at.Imported && at.File.Header != "" && at.File.Fault == ""
			if !inOurFile || spec.HeaderNames(at.File.Header, wanted) {
				continue
			}
			i := slices.IndexFunc(changed, func(file File) bool { return file.Path == at.File.Path })
			if i < 0 {
				i, changed = len(changed), append(changed, File{at.File.Path, at.File.Source})
			}
			free := spec.Unique(wanted, func(name string) bool {
				_, declared := st.Declared(name)
				return declared || st.Reserved(name)
			})
			changed[i].Source = renamed(changed[i].Source, wanted, free)
		}
	}
	return changed
}

// renamed renames a package-level declaration of a file that parses.
func renamed(source []byte, from, to string) []byte {
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, "", source, parser.ParseComments|parser.SkipObjectResolution)
	for node := range ast.Preorder(file) {
		if ident, ok := node.(*ast.Ident); ok && ident.Name == from {
			ident.Name = to
		} else if comment, ok := node.(*ast.Comment); ok && strings.HasPrefix(comment.Text, "// "+from+" ") {
			comment.Text = strings.Replace(comment.Text, from, to, 1)
		}
	}
	var out bytes.Buffer
	format.Node(&out, fset, file) // cannot fail for a parsed file
	return out.Bytes()
}
