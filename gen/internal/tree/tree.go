// Package tree is the form in which a queue passes from specializer to emitter.
package tree

import "go/ast"

// File is a specialized queue. Its nodes' positions mean nothing: comments and
// blank lines hang on the nodes, so that they move and vanish with them.
type File struct {
	Header     string // the first comment
	Constraint string // a build expression, or ""
	Package    string
	Imports    []Import
	Decls      []ast.Decl
	Notes      map[ast.Node]*Note
}

// Import is a package and the name by which the file calls it.
type Import struct {
	Name, Path string
	Package    string // the name that it gives itself
	Standard   bool
}

// Note is what surrounds a declaration, statement or field in the source.
type Note struct {
	Blank    bool     // a blank line comes first
	Preamble []string // a comment that stands apart, and opens a template file
	Above    []string // comment lines, with their slashes
	Beside   string   // a comment at the end of the line
	OneLine  bool     // a function or struct type that is written on one line
}

// Note returns a node's note, which the caller may change.
func (f *File) Note(node ast.Node) *Note {
	if f.Notes[node] == nil {
		f.Notes[node] = &Note{}
	}
	return f.Notes[node]
}

// Source wraps Go source, such as the user's own expression, to be emitted as is.
func Source(text string) *ast.Ident { return &ast.Ident{Name: text} }

// Declared returns the names that a declaration introduces, a method's included.
func Declared(decl ast.Decl) []*ast.Ident {
	var names []*ast.Ident
	switch d := decl.(type) {
	case *ast.FuncDecl:
		names = append(names, d.Name)
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch s := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, s.Name)
			case *ast.ValueSpec:
				names = append(names, s.Names...)
			}
		}
	}
	return names
}
