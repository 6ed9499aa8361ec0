// Package tree is the form in which generated code passes from pass to pass, and to
// the emitter: Go syntax, with what is known of each node hung on that node.
package tree

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"reflect"
)

// File is one generated file. Comments and blank lines hang on the nodes, so that
// they move and vanish with them.
type File struct {
	Header     string // the first comment
	Constraint string // a build expression, or ""
	Package    string
	Imports    []Import
	Decls      []ast.Decl

	Notes   map[ast.Node]*Note
	Objects map[*ast.Ident]types.Object // what each identifier declares or refers to
	Fset    *token.FileSet              // for the user's own code; no other position counts
}

// Import is a package and the name by which the file calls it.
type Import struct {
	Name, Path string
	Package    string // the name that it gives itself
	Standard   bool
}

// Note is what surrounds a node in the source.
type Note struct {
	Blank    bool     // a blank line comes first
	Preamble []string // a comment that stands apart, before the node's own
	Above    []string // comment lines, with their slashes
	Beside   string   // a comment at the end of the line
	OneLine  bool     // a function or struct type that is written on one line
	Verbatim bool     // an expression or type of the user's, to be printed as written
	Element  bool     // it is the element type
	Origin   string   // the template file of a declaration

	// The rest comes from the directives above a template's declaration.
	Conditional []Conditional // more of its comment
	Directives  []string      // for the compiler, such as //go:noinline
	Hook        bool          // the spec replaces its calls
	Inline      bool          // its body replaces its calls
}

// Conditional is a sentence that is true only of some queues.
type Conditional struct {
	Traits []string
	Holds  bool // it is true of a queue with one of the traits, or else of one with none
	Text   string
}

// New returns an empty file.
func New(fset *token.FileSet) *File {
	return &File{Notes: map[ast.Node]*Note{}, Objects: map[*ast.Ident]types.Object{}, Fset: fset}
}

// Note returns a node's note, which the caller may change.
func (f *File) Note(node ast.Node) *Note {
	if f.Notes[node] == nil {
		f.Notes[node] = &Note{}
	}
	return f.Notes[node]
}

// Ident returns a new identifier for an object.
func (f *File) Ident(obj types.Object) *ast.Ident {
	ident := ast.NewIdent(obj.Name())
	f.Objects[ident] = obj
	return ident
}

// Object returns what a name refers to, or a declaration first introduces. The name
// may be qualified, instantiated or pointed to.
func (f *File) Object(node ast.Node) types.Object {
	switch n := node.(type) {
	case *ast.Ident:
		return f.Objects[n]
	case *ast.SelectorExpr:
		return f.Object(n.Sel)
	case *ast.StarExpr:
		return f.Object(n.X)
	case *ast.IndexExpr:
		return f.Object(n.X)
	case *ast.IndexListExpr:
		return f.Object(n.X)
	case ast.Decl:
		return f.Object(Declared(n)[0])
	}
	return nil
}

// Idents yields the identifiers under the nodes, or else in the whole file, that
// have an object.
func (f *File) Idents(nodes ...ast.Node) iter.Seq2[*ast.Ident, types.Object] {
	if nodes == nil {
		nodes = Nodes(f.Decls)
	}
	return func(yield func(*ast.Ident, types.Object) bool) {
		for _, root := range nodes {
			for node := range ast.Preorder(root) {
				if ident, ok := node.(*ast.Ident); ok && f.Objects[ident] != nil && !yield(ident, f.Objects[ident]) {
					return
				}
			}
		}
	}
}

// Declarations returns the declaration of each package-level object and method.
func (f *File) Declarations() map[types.Object]ast.Decl {
	decls := map[types.Object]ast.Decl{}
	for _, decl := range f.Decls {
		for _, name := range Declared(decl) {
			decls[f.Objects[name]] = decl
		}
	}
	return decls
}

// Declared returns the names that a declaration introduces, a method's included.
func Declared(decl ast.Decl) (names []*ast.Ident) {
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

// Nodes widens a list of nodes of one kind.
func Nodes[N ast.Node](list []N) []ast.Node {
	nodes := make([]ast.Node, len(list))
	for i, node := range list {
		nodes[i] = node
	}
	return nodes
}

// Copy returns a deep copy, for one file, of a node of another or of the same.
func Copy[N ast.Node](to, from *File, node N) N {
	return Clone(node, func(old, fresh ast.Node) {
		if note := from.Notes[old]; note != nil {
			to.Notes[fresh] = new(*note)
		}
		if ident, ok := old.(*ast.Ident); ok {
			to.Objects[fresh.(*ast.Ident)] = from.Objects[ident]
		}
	})
}

// Clone returns a deep copy of a node, and shows each part of it to visit.
func Clone[N ast.Node](node N, visit func(old, fresh ast.Node)) N {
	var unshare func(v reflect.Value)
	unshare = func(v reflect.Value) {
		if kind := v.Kind(); kind == reflect.Slice && !v.IsNil() {
			v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
			for i := range v.Len() {
				unshare(v.Index(i))
			}
		} else if (kind == reflect.Pointer || kind == reflect.Interface) && !v.IsNil() {
			old := v.Interface().(ast.Node)
			fresh := reflect.New(reflect.TypeOf(old).Elem())
			fresh.Elem().Set(reflect.ValueOf(old).Elem())
			for i := range fresh.Elem().NumField() {
				unshare(fresh.Elem().Field(i))
			}
			v.Set(fresh)
			visit(old, fresh.Interface().(ast.Node))
		}
	}
	unshare(reflect.ValueOf(&node).Elem())
	return node
}
