package port

import (
	"go/ast"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// declaredBy returns the names that a top-level declaration introduces, a method's too.
func declaredBy(decl ast.Decl) (names []string) {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		names = append(names, d.Name.Name)
	case *ast.GenDecl:
		for _, one := range d.Specs {
			switch s := one.(type) {
			case *ast.TypeSpec:
				names = append(names, s.Name.Name)
			case *ast.ValueSpec:
				for _, name := range s.Names {
					names = append(names, name.Name)
				}
			}
		}
	}
	return names
}

// receiverOf returns the name of a method's type, and "" for any other declaration.
func receiverOf(decl ast.Decl) string {
	if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv.NumFields() == 1 {
		return spec.BaseName(fn.Recv.List[0].Type).Name
	}
	return ""
}

// reachable returns the roots among some files' declarations, and all that those mention,
// directly or not. It goes by spelling, so it holds for every build, and may find too many.
func reachable(files []*file, isRoot func(ast.Decl) bool) map[ast.Decl]bool {
	byName := map[string][]ast.Decl{}
	var todo []ast.Decl
	for _, file := range files {
		for _, decl := range file.Decls {
			for _, name := range append(declaredBy(decl), receiverOf(decl)) {
				byName[name] = append(byName[name], decl)
			}
			if isRoot(decl) {
				todo = append(todo, decl)
			}
		}
	}
	reached := map[ast.Decl]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		if reached[todo[0]] {
			continue
		}
		reached[todo[0]] = true
		for node := range ast.Preorder(todo[0]) {
			if ident, ok := node.(*ast.Ident); ok && ident.Name != "_" {
				todo = append(todo, byName[ident.Name]...)
				delete(byName, ident.Name)
			}
		}
	}
	return reached
}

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
	return !hasTests || reachable([]*file{u.file}, startsWith("Example"))[u.decl]
}
