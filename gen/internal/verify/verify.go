// Package verify checks that generated files will build in their package.
// Errors of the user's own do not stop a queue from being written.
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
		if p, fault := firstFault(st, files, plans); p != nil {
			return p.Errorf("", "%s would not compile here: %s; %s", p.Name, spec.Condense(fault), advice(p, fault))
		}
	}
	return nil
}

// firstFault returns the first error that involves a generated file, wherever it is reported.
func firstFault(st *site.Site, files []*ast.File, plans map[*token.File]*plan.Plan) (p *plan.Plan, fault string) {
	st.Check(files, true, nil, func(err types.Error) {
		if p != nil {
			return
		}
		// A message that starts with a tab adds a place to the one before.
		if !strings.HasPrefix(err.Msg, "\t") {
			fault = err.Msg
		}
		p = plans[st.Fset.File(err.Pos)]
	})
	return p, fault
}

// advice names the flag that is likely at fault, and what to do about it.
func advice(p *plan.Plan, fault string) string {
	switch {
	case p.State != "" && strings.Contains(fault, "recursive type"):
		return "use -state=" + spec.Brief("*"+p.State)
	case strings.Contains(fault, "initialization cycle"):
		return "the order reads a variable whose initializer uses the queue; set it in init, or pass it as -state"
	}
	return "check the declarations that -type and the order name; nothing was written"
}

// Names refuses a file that needs a builtin which the package hides, or an import
// that the go command forbids. The type checker would object to neither.
func Names(p *plan.Plan, file *tree.File) error {
	st, own := p.Site, p.Site.Module.ImportPath
	for ident, obj := range file.Idents() {
		if at, _ := st.Declared(ident.Name); obj.Parent() == types.Universe && st.Hides(ident.Name) {
			return p.Errorf("", "%s redeclares %s, a builtin that the queue cannot do without; rename it",
				at.Where, ident.Name)
		}
	}
	for _, imp := range file.Imports {
		if imp.Package == "main" && imp.Path != own {
			return p.Errorf("import", "%s is a program, and cannot be imported; move the type to a package", imp.Path)
		}
		if !st.Module.CanImport(imp.Path) {
			return p.Errorf("import",
				"%s is internal to another tree, and cannot be imported; use a package that exports the type",
				imp.Path)
		}
		if chain := st.Cycle(imp.Path); chain != nil {
			return p.Errorf("output",
				"%s would make an import cycle: %s imports %s; "+
					"write the queue into another package, such as its element's",
				p.Output, own, strings.Join(chain, ", which imports "))
		}
	}
	return nil
}
