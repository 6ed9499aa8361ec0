package gen

import (
	"go/ast"
	"go/token"
	"path/filepath"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/spec"
)

// declaration is a name that a queue cannot have.
type declaration struct {
	pos      token.Pos
	imported bool // an import's name, in one file's scope
	built    bool // in this build or its tests
}

func (st *site) noteNames(file *sourceFile, built bool) {
	for _, ident := range topLevelNames(file.File) {
		if old, ok := st.declared[ident.Name]; !ok || old.imported || built && !old.built {
			st.declared[ident.Name] = declaration{pos: ident.Pos(), built: built}
		}
	}
	for _, imp := range file.Imports {
		name := importName(imp)
		if _, ok := st.declared[name]; !ok {
			st.declared[name] = declaration{pos: imp.Pos(), imported: true, built: built}
		}
	}
}

func topLevelNames(file *ast.File) []*ast.Ident {
	var names []*ast.Ident
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); !ok || fn.Recv == nil {
			names = append(names, tree.Declared(decl)...)
		}
	}
	return names
}

// where returns a position in the user's package, as file:line.
func (st *site) where(pos token.Pos) string {
	position := st.fset.Position(pos)
	return spec.Directive{File: filepath.Base(position.Filename), Line: position.Line}.String()
}

func (f *sourceFile) declares(name string) bool {
	return slices.ContainsFunc(topLevelNames(f.File), func(ident *ast.Ident) bool { return ident.Name == name })
}
