package site

import (
	"go/ast"
	"go/types"

	"github.com/pqgen/pqgen/internal/heaps"
	"github.com/pqgen/pqgen/internal/kinds"
)

// MethodSource returns the declaration of a method of this package or of one that it
// imports, and reports whether it has one. It checks that package afresh, so its types are
// not identical to those of any other check.
func (st *Site) MethodSource(method *types.Func) (heaps.Method, bool) {
	owner := kinds.NamedOf(method.Signature().Recv().Type())
	if owner == nil || method.Pkg() == nil || st.Target.folder.known != nil {
		return heaps.Method{}, false
	}
	path, files := method.Pkg().Path(), st.syntax
	if path != st.path() {
		files = st.compiled(st.folderOf(path))
	}
	info := &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{},
		Defs:  map[*ast.Ident]types.Object{},
		Uses:  map[*ast.Ident]types.Object{},
	}
	for _, file := range files {
		for _, e := range entries(file) {
			fn, ok := e.node.(*ast.FuncDecl)
			if ok && fn.Body != nil && e.owner == owner.Obj().Name() && e.name.Name == method.Name() {
				needed := withoutBodies(files, func(f *ast.File) bool { return f == file })
				st.check(path, needed, info, func(types.Error) {})
				return heaps.Method{FuncDecl: fn, Info: info, Func: method}, true
			}
		}
	}
	return heaps.Method{}, false
}
