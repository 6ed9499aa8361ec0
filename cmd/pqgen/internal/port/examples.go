package port

// This file recognizes the calls that go doc shows as part of an example.

import (
	"go/ast"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/decls"
)

// inExample reports whether go doc shows a use as part of an example. It shows what the
// Example function needs of its file and, if that file has no tests, all of it.
func (f *folder) inExample(u *use) bool {
	startsWith := func(prefixes ...string) func(ast.Decl) bool {
		return func(decl ast.Decl) bool {
			fn, ok := decl.(*ast.FuncDecl)
			hasPrefix := func(prefix string) bool { return strings.HasPrefix(fn.Name.Name, prefix) }
			return ok && fn.Recv == nil && slices.ContainsFunc(prefixes, hasPrefix)
		}
	}
	if !u.file.isTest() || !slices.ContainsFunc(u.file.Decls, startsWith("Example")) {
		return false
	}
	hasTests := slices.ContainsFunc(u.file.Decls, startsWith("Test", "Benchmark", "Fuzz"))
	if !hasTests {
		return true
	}
	var examples []ast.Node
	byName := map[string][]ast.Node{}
	for _, decl := range u.file.Decls {
		// A type is shown with its methods.
		for _, name := range append(decls.Names(decl), decls.Receiver(decl)) {
			byName[name] = append(byName[name], decl)
		}
		if startsWith("Example")(decl) {
			examples = append(examples, decl)
		}
	}
	return decls.Reach(examples, decls.BySpelling(byName))[u.decl]
}
