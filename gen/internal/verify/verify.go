// Package verify checks that generated files will build in their package. Errors
// in the user's own files are theirs, and do not stop a queue from being written.
package verify

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/spec"
)

// Queue is a generated file.
type Queue struct {
	Plan   *plan.Plan
	Source []byte
}

// batch is how many queues are type-checked at once, which bounds the memory.
const batch = 200

// Queues returns the first reason why one of the queues would not build.
func Queues(st *site.Site, queues []Queue) error {
	for some := range slices.Chunk(queues, batch) {
		var files []*ast.File
		plans := map[*token.File]*plan.Plan{}
		for _, q := range some {
			file, err := parser.ParseFile(st.Fset, q.Plan.Output, q.Source, parser.SkipObjectResolution)
			if err != nil {
				return q.Plan.Bug(err)
			}
			files, plans[st.Fset.File(file.Pos())] = append(files, file), q.Plan
		}
		var first error
		st.Check(files, false, nil, func(err types.Error) {
			// A message that starts with a tab only adds a place to the one before.
			if p := plans[st.Fset.File(err.Pos)]; p != nil && first == nil && !strings.HasPrefix(err.Msg, "\t") {
				first = p.Errorf("", "%s would not compile here: %s; nothing was written", p.Name, spec.Condense(err.Msg))
			}
		})
		if first != nil {
			return first
		}
	}
	return nil
}

// Names refuses a file that needs a builtin which the package hides, or an import
// that the go command forbids. The type checker would object to neither.
func Names(p *plan.Plan, file *tree.File) error {
	st, own := p.Site, p.Site.Module.ImportPath
	for ident, obj := range file.Idents() {
		if at, _ := st.Declared(ident.Name); obj.Parent() == types.Universe && st.Hides(ident.Name) {
			return p.Errorf("", "%s redeclares %s, a builtin that the queue cannot do without; rename it", at.Where, ident.Name)
		}
	}
	for _, imp := range file.Imports {
		if imp.Package == "main" && imp.Path != own {
			return p.Errorf("import", "%s is a program, and cannot be imported; move the type to a package", imp.Path)
		}
		if i := strings.LastIndex("/"+imp.Path+"/", "/internal/"); i >= 0 {
			if owner := imp.Path[:i]; owner == "" || !strings.HasPrefix(own+"/", owner) {
				return p.Errorf("import", "%s is internal to another tree, and cannot be imported; use a package that exports the type", imp.Path)
			}
		}
		if chain := st.Cycle(imp.Path); chain != nil {
			return p.Errorf("output", "%s would make an import cycle: %s imports %s; write the queue into another package, such as its element's", p.Output, own, strings.Join(chain, ", which imports "))
		}
	}
	return nil
}
