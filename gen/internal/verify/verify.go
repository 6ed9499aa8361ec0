// Package verify checks that generated files will build in their package, and pass
// vet. Errors of the user's own do not stop a queue from being written.
package verify

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/copylock"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/pqgen/pqgen/gen/internal/kinds"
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
		if p, fault, locks := firstFault(st, files, plans); p != nil && locks {
			return p.Errorf("", "%s would not pass go vet here: %s; %s", p.Name, spec.Condense(fault), advice(p, fault, true))
		} else if p != nil {
			return p.Errorf("", "%s would not compile here: %s; %s", p.Name, spec.Condense(fault), advice(p, fault, false))
		}
	}
	return nil
}

// firstFault returns the first error that involves a generated file, wherever it is
// reported, or else the first lock that one would copy.
func firstFault(st *site.Site, files []*ast.File, plans map[*token.File]*plan.Plan) (p *plan.Plan, fault string, locks bool) {
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, FileVersions: map[*ast.File]string{}}
	pkg := st.Check(files, true, info, func(err types.Error) {
		if p != nil {
			return
		}
		// A message that starts with a tab adds a place to the one before.
		if !strings.HasPrefix(err.Msg, "\t") {
			fault = err.Msg
		}
		p = plans[st.Fset.File(err.Pos)]
	})
	if p != nil {
		return p, fault, false
	}
	copylock.Analyzer.Run(&analysis.Pass{
		Analyzer: copylock.Analyzer, Fset: st.Fset, Files: files, Pkg: pkg, TypesInfo: info, TypesSizes: kinds.Sizes,
		ResultOf: map[*analysis.Analyzer]any{inspect.Analyzer: inspector.New(files)},
		Report: func(d analysis.Diagnostic) {
			if p == nil {
				p, fault = plans[st.Fset.File(d.Pos)], d.Message
			}
		},
	})
	return p, fault, true
}

// advice names the type that should be a pointer, if the fault is that one holds a
// lock or the queue.
func advice(p *plan.Plan, fault string, locks bool) string {
	_, chain, _ := strings.Cut(fault, ": ")
	switch {
	case p.State != "" && (strings.Contains(fault, "recursive type") || locks && slices.Contains(strings.Split(chain, " contains "), p.StateVar().Type().String())):
		return "use -state=" + spec.Brief("*"+p.State)
	case locks && p.Interface != "":
		return "give -interface and -type no lock but behind a pointer, or leave -type out"
	case locks:
		return "use -type=" + spec.Brief("*"+p.Type)
	}
	return "nothing was written"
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
		if i := strings.LastIndex("/"+imp.Path+"/", "/internal/"); i >= 0 && !st.InGoTree() {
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
