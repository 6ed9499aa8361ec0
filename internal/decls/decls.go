// Package decls answers questions about the top-level declarations of Go files, from their syntax alone.
package decls

import (
	"go/ast"

	"github.com/pqgen/pqgen/internal/spec"
)

// Names returns the names that a declaration, or one line of a group, introduces. A method's counts too.
func Names(node ast.Node) (names []string) {
	switch n := node.(type) {
	case *ast.FuncDecl:
		names = append(names, n.Name.Name)
	case *ast.TypeSpec:
		names = append(names, n.Name.Name)
	case *ast.ValueSpec:
		for _, name := range n.Names {
			names = append(names, name.Name)
		}
	case *ast.GenDecl:
		for _, one := range n.Specs {
			names = append(names, Names(one)...)
		}
	}
	return names
}

// Receiver returns the name of a method's type, and "" for any other declaration.
func Receiver(decl ast.Decl) string {
	if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv.NumFields() == 1 {
		return spec.BaseName(fn.Recv.List[0].Type).Name
	}
	return ""
}

// Reach returns the roots, and all that they refer to, directly or not. It offers each node under
// a reached one to refersTo, which returns the declarations that this node leads to.
func Reach(roots []ast.Node, refersTo func(within, node ast.Node) []ast.Node) map[ast.Node]bool {
	reached := map[ast.Node]bool{}
	for todo := roots; len(todo) > 0; todo = todo[1:] {
		within := todo[0]
		if within == nil || reached[within] {
			continue
		}
		reached[within] = true
		for node := range ast.Preorder(within) {
			todo = append(todo, refersTo(within, node)...)
		}
	}
	return reached
}

// BySpelling returns a refersTo for [Reach] that takes an identifier for every declaration of its
// name. That needs no type checker, and holds in every build, but may find too many.
func BySpelling(byName map[string][]ast.Node) func(within, node ast.Node) []ast.Node {
	seen := map[string]bool{"_": true}
	return func(_, node ast.Node) []ast.Node {
		ident, ok := node.(*ast.Ident)
		if !ok || seen[ident.Name] {
			return nil
		}
		seen[ident.Name] = true
		return byName[ident.Name]
	}
}
