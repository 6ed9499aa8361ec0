package template

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"sync"
)

// standInIter is what the templates use of package iter, which Go lacks before 1.23. The
// templates must load there too, though no iterator is written.
var standInIter = sync.OnceValues(func() (*types.Package, error) {
	const source = `package iter
		type Seq[V any] func(yield func(V) bool)
		func Pull[V any](Seq[V]) (next func() (V, bool), stop func()) { return }`
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "iter.go", source, 0)
	if err != nil {
		return nil, err
	}
	return new(types.Config).Check("iter", fset, []*ast.File{file}, nil)
})
