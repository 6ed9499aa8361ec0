// Package verify checks that generated files will build in their package.
// Errors of the user's own do not stop a queue from being written.
package verify

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/kinds"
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
	const last = "check the declarations that -type and the order name; nothing was written"
	return cmp.Or(impliedTypeAdvice(p), last)
}

// impliedTypeAdvice names a flag that makes the file spell a field's type, if it cannot.
func impliedTypeAdvice(p *plan.Plan) string {
	implied := map[string][]types.Type{"id": {p.IDPath.Type}, "index": {p.IndexPath.Type}}
	for _, k := range p.Keys {
		if p.Caches(k) {
			implied["cache-keys"] = append(implied["cache-keys"], k.Type)
		} else if p.By != nil && k.Path == nil { // a function of the file's returns it
			implied["by"] = append(implied["by"], k.Type)
		}
	}
	for _, flag := range slices.Sorted(maps.Keys(implied)) {
		for _, typ := range implied[flag] {
			if typ == nil {
				continue // the flag is not given
			}
			if why := kinds.Unspellable(typ, p.Pkg, p.Site.Module.CanImport); why != "" {
				const format = "-%s must name the type %s, but %s; choose another field, or drop -%[1]s"
				return fmt.Sprintf(format, flag, p.TypeName(typ), why)
			}
		}
	}
	return ""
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
			fix := cmp.Or(impliedTypeAdvice(p), "give -type from a package that exports it")
			return p.Errorf("import", "%s is internal to another tree, and cannot be imported; %s", imp.Path, fix)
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
