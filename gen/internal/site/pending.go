package site

import (
	"go/ast"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/decls"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// queuesInto returns the queues that the files' directives write into dir.
func queuesInto(dir string, files []*File) (queues []*spec.Spec) {
	for _, file := range files {
		if file.Header != "" || tags.Ignored(file.When) {
			continue
		}
		for _, s := range spec.QueuesIn(file.Path, file.Source) {
			if s.Output != spec.Stdout && filepath.Dir(Absolute(s.Output)) == dir {
				queues = append(queues, s)
			}
		}
	}
	return queues
}

// reach returns every name that the specs lead to, through the package's
// declarations. It goes by spelling, so it may find too many.
func (st *Site) reach() map[string]bool {
	named := map[string][]ast.Node{}
	for _, file := range st.Files {
		for _, e := range entries(file.File) {
			fn, isFunc := e.node.(*ast.FuncDecl)
			switch {
			case !file.active || e.owner != "" && !isFunc:
			case isFunc:
				named[e.name.Name] = append(named[e.name.Name], fn.Type)
			default:
				named[e.name.Name] = append(named[e.name.Name], e.node)
			}
		}
	}
	roots := []ast.Node{ast.NewIdent("Compare"), ast.NewIdent("Less"), ast.NewIdent("Cmp")}
	for _, s := range st.Specs {
		for _, code := range s.Code() {
			roots = append(roots, code.Syntax)
		}
	}
	mentioned, follow := map[string]bool{}, decls.BySpelling(named)
	decls.Reach(roots, func(within, node ast.Node) []ast.Node {
		if ident, ok := node.(*ast.Ident); ok {
			mentioned[ident.Name] = true
		}
		return follow(within, node)
	})
	return mentioned
}

// pending returns the queues, missing or stale, that the specs lead to, and those
// of any package in the module that does not compile.
func (st *Site) pending(neighbours []*spec.Spec, reached map[string]bool) []*spec.Spec {
	irrelevant := func(s *spec.Spec) bool { return !reached[s.Name] || s.Interface != "" }
	queues := slices.DeleteFunc(slices.Clone(neighbours), irrelevant)
	for _, path := range slices.Sorted(maps.Keys(st.loaded)) {
		if pkg := st.loaded[path]; len(pkg.Errors) > 0 && pkg.Module != nil && pkg.Module.Main {
			queues = append(queues, queuesInto(pkg.Dir, st.folderOf(path))...)
		}
	}
	own := map[string]bool{}
	for _, s := range st.Specs {
		own[s.Name] = true
	}
	return slices.DeleteFunc(queues, func(s *spec.Spec) bool {
		source, _ := os.ReadFile(s.Output)
		output := Absolute(s.Output)
		inThisRun := st.replaced[output] || own[s.Name] && filepath.Dir(output) == st.Dir
		return inThisRun || strings.Contains(string(source), s.Header())
	})
}
