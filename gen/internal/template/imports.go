package template

// This file has the two packages that templates import, and that the user's Go cannot supply.

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"sync"

	"github.com/pqgen/pqgen/internal/trait"
)

// standInIter is what the templates use of package iter, which Go lacks before 1.23. The
// templates must load there too, though no iterator is written.
var standInIter = packageOf("iter", `package iter
	type Seq[V any] func(yield func(V) bool)
	func Pull[V any](Seq[V]) (next func() (V, bool), stop func()) { return }`)

// traitPackage declares what hook.Trait returns.
var traitPackage = packageOf(trait.ImportPath, trait.Source)

// packageOf returns a function that type-checks a package of one file, once.
func packageOf(path, source string) func() (*types.Package, error) {
	return sync.OnceValues(func() (*types.Package, error) {
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, path, source, 0)
		if err != nil {
			return nil, err
		}
		return new(types.Config).Check(path, fset, []*ast.File{file}, nil)
	})
}
