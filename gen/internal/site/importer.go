package site

import (
	"errors"
	"go/ast"
	"go/types"
	"os"

	"golang.org/x/tools/go/gcexportdata"

	"github.com/pqgen/pqgen/internal/spec"
)

// Import serves the type checker. It reads source where the compiler left no export
// data, as for a package that awaits its queues. It does so too where the go command
// would compile afresh: the package under an external test, and what imports that.
func (st *Site) Import(path string) (pkg *types.Package, err error) {
	pkg, asked := st.imported[path]
	loaded, files := st.loaded[path], st.underTest
	switch tested := st.external() && path == st.Module.ImportPath && files != nil; {
	case pkg != nil:
		return pkg, nil
	case tested && !asked:
	case loaded != nil && loaded.Name == "" && len(loaded.Errors) > 0:
		return nil, errors.New(spec.Condense(loaded.Errors[0].Msg))
	case loaded == nil || asked || path == st.Module.ImportPath:
		return nil, errors.New("it is not a package that can be imported here")
	case loaded.ExportFile != "" && st.chainTo(path) == nil:
		st.imported[path], err = st.readExports(loaded.ExportFile, path)
		return st.imported[path], err
	default:
		files = st.folderOf(path)
	}
	st.imported[path] = nil // which stops a cycle
	declarations := withoutBodies(st.compiled(files), func(*ast.File) bool { return false })
	st.imported[path] = st.check(path, declarations, nil, func(types.Error) {})
	return st.imported[path], nil
}

func (st *Site) readExports(name, path string) (*types.Package, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	//lint:ignore SA1019 Before Go 1.28, go list -export names an archive.
	data, err := gcexportdata.NewReader(file)
	if err != nil {
		return nil, err
	}
	return gcexportdata.Read(data, st.Fset, st.exports, path)
}
