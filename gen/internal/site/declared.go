package site

import (
	"fmt"
	"go/ast"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/pqgen/pqgen/gen/internal/tags"
	"github.com/pqgen/pqgen/internal/spec"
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

// Where returns a position as file:line.
func (st *Site) Where(pos token.Pos) string {
	position := st.Fset.Position(pos)
	return fmt.Sprintf("%s:%d", filepath.Base(position.Filename), position.Line)
}

// scoped reports whether a file's names can ever meet the output's.
func (f *File) scoped() bool { return f.built || !tags.Ignored(f.When) }

func (st *Site) noteNames() {
	st.declared, st.methods = map[string]Declaration{}, map[string][]string{}
	for _, file := range st.Files {
		if !file.scoped() {
			continue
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

func (st *Site) noteImportNames() {
	for _, file := range st.Files {
		for _, imp := range file.Imports {
			name := st.importName(importOf(imp))
			if old, ok := st.declared[name]; file.scoped() && (!ok || old.Imported && !old.Built) {
				st.declared[name] = Declaration{Where: st.Where(imp.Pos()), File: file, Imported: true, Built: file.built}
			}
		}
	}
}

func (st *Site) reserve(neighbours []*spec.Spec) {
	st.reserved = map[string]bool{}
	for _, s := range slices.Concat(st.Target.folder.specs, neighbours) {
		st.reserved[s.Name], st.reserved[s.Sort] = true, true
	}
}

// Unique returns name, with a number after it if need be.
func Unique(name string, taken func(string) bool) string {
	try := name
	for i := 2; taken(try); i++ {
		try = name + strconv.Itoa(i)
	}
	return try
}
