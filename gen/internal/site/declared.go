package site

import (
	"fmt"
	"go/ast"
	"go/token"
	"path/filepath"
	"slices"

	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// Declaration is a name that the package has taken.
type Declaration struct {
	Where    string // as file:line
	File     *File
	Imported bool // an import's name, in one file's scope
	Built    bool // in this build or its tests
}

// Declared returns the declaration of a name, in any build.
func (st *Site) Declared(name string) (Declaration, bool) {
	at, ok := st.declared[name]
	return at, ok
}

// Hides reports whether the package declares a name, in any build, so that its files
// cannot reach a builtin or an import by it.
func (st *Site) Hides(name string) bool {
	at, declared := st.declared[name]
	return declared && !at.Imported
}

// Reserved reports whether a name is that of a queue or its sort, in this run or
// in another directive of the package.
func (st *Site) Reserved(name string) bool { return st.reserved[name] }

// Methods returns the methods that the user has declared on a type, in any build.
func (st *Site) Methods(typeName string) []string { return st.methods[typeName] }

// Meets reports whether a field or method of a queue would meet one of the user's: a
// method on the queue or, once a struct embeds it, any field or method in the package.
func (st *Site) Meets(queue, member string) bool {
	return slices.Contains(st.methods[queue], member) || st.embedded[queue] && st.members[member]
}

// IsEmbedded reports whether a struct of the package may embed a type.
func (st *Site) IsEmbedded(typeName string) bool { return st.embedded[typeName] }

// Where returns a position as file:line.
func (st *Site) Where(pos token.Pos) string {
	position := st.Fset.Position(pos)
	return fmt.Sprintf("%s:%d", filepath.Base(position.Filename), position.Line)
}

// scoped reports whether a file's names can ever meet the output's.
func (f *File) scoped() bool { return f.built || !tags.Ignored(f.When) }

func (st *Site) noteNames() {
	st.declared, st.methods = map[string]Declaration{}, map[string][]string{}
	st.members, st.embedded = map[string]bool{}, map[string]bool{}
	for _, file := range st.Files {
		if !file.scoped() {
			continue
		}
		if file.Header == "" {
			st.noteMembers(file.File)
		}
		for _, e := range entries(file.File) {
			if _, isMethod := e.node.(*ast.FuncDecl); isMethod && e.owner != "" {
				st.methods[e.owner] = append(st.methods[e.owner], e.name.Name)
			} else if old, ok := st.declared[e.name.Name]; e.owner == "" && (!ok || file.built && !old.Built) {
				st.declared[e.name.Name] = Declaration{Where: st.Where(e.name.Pos()), File: file, Built: file.built}
			}
		}
	}
}

func (st *Site) noteMembers(file *ast.File) {
	for node := range ast.Preorder(file) {
		if fn, ok := node.(*ast.FuncDecl); ok && fn.Recv != nil {
			st.members[fn.Name.Name] = true
		} else if typ, ok := node.(*ast.TypeSpec); ok {
			st.embedded[spec.BaseName(typ.Type).Name] = true // perhaps, under this other name
		}
		for _, field := range members(node) {
			for _, name := range field.Names {
				st.members[name.Name] = true
			}
			if name := spec.BaseName(field.Type).Name; field.Names == nil {
				st.members[name], st.embedded[name] = true, true
			}
		}
	}
}

func (st *Site) noteImportNames() {
	for _, file := range st.Files {
		for _, imp := range file.Imports {
			name := st.importName(importOf(imp))
			if old, ok := st.declared[name]; file.scoped() && (!ok || old.Imported && !old.Built) {
				where := st.Where(imp.Pos())
				st.declared[name] = Declaration{Where: where, File: file, Imported: true, Built: file.built}
			}
		}
	}
}

func (st *Site) reserve(neighbours []*spec.Spec) {
	st.reserved = map[string]bool{}
	for _, s := range slices.Concat(st.Target.folder.specs, neighbours) {
		for _, declared := range s.Declares() {
			st.reserved[declared.Name] = true
		}
	}
}
