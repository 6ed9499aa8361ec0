package gen

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/types"
	"go/version"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/gen/internal/specialize"
)

// module is what the nearest go.mod says of a site. Both are "" without one.
type module struct {
	importPath string // of the site's folder
	goVersion  string
}

func findModule(dir string) module {
	for root := dir; ; root = filepath.Dir(root) {
		if data, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
			rel, _ := filepath.Rel(root, dir)
			m := module{importPath: path.Join(modfile.ModulePath(data), filepath.ToSlash(rel))}
			if file, err := modfile.ParseLax("go.mod", data, nil); err == nil {
				if m.goVersion = "go1.16"; file.Go != nil { // as the go command assumes
					m.goVersion = "go" + file.Go.Version
				}
			}
			return m
		}
		if root == filepath.Dir(root) {
			return module{}
		}
	}
}

// load loads everything that the site imports, in one run of the go command. The
// package itself is only parsed, since it may not compile until its queues exist.
func (st *site) load() error {
	first := st.specs[0]
	st.module = findModule(st.dir)
	if v := st.module.goVersion; v != "" && version.Compare(v, "go1.21") < 0 {
		return first.Errorf("", "the module's Go version is %s, and queues need 1.21; run go mod edit -go=1.21", v[2:])
	}

	st.stripped = st.strip(st.files)
	underTest := st.strip(st.underTest)
	paths := slices.Clone(specialize.Imports)
	for _, file := range slices.Concat(st.stripped, underTest) {
		for _, imp := range file.Imports {
			paths = append(paths, importPath(imp))
		}
	}
	for _, s := range st.specs {
		paths = append(paths, st.wantedImports(s)...)
	}
	// The package under test is read from source, to see its test files' exports.
	paths = slices.DeleteFunc(paths, func(path string) bool { return path == st.module.importPath || !loadable(path) })
	slices.Sort(paths)

	loaded, err := packages.Load(st.config(packages.NeedName|packages.NeedTypes), slices.Compact(paths)...)
	if err != nil {
		return first.Errorf("", "the go command cannot load the package: %s", condense(err.Error()))
	}
	st.imported, st.failed = map[string]*types.Package{"unsafe": types.Unsafe}, map[string]string{}
	for _, pkg := range loaded {
		if pkg.Name != "" && pkg.Types != nil {
			st.imported[pkg.PkgPath] = pkg.Types
		} else if len(pkg.Errors) > 0 {
			st.failed[pkg.ID] = condense(pkg.Errors[0].Msg)
		}
	}
	if _, err := st.Import("slices"); err != nil {
		return first.Errorf("", "the go command cannot load the standard library: %v; see what go vet says here", err)
	}
	if len(underTest) > 0 {
		st.imported[st.module.importPath] = st.check(st.module.importPath, underTest, nil, func(types.Error) {})
	}
	return nil
}

func (st *site) config(mode packages.LoadMode) *packages.Config {
	dir := st.dir
	for _, err := os.Stat(dir); err != nil && dir != filepath.Dir(dir); _, err = os.Stat(dir) {
		dir = filepath.Dir(dir) // the output's folder may not exist yet
	}
	config := &packages.Config{Mode: mode, Dir: dir, Fset: st.fset}
	if st.tags != "" {
		config.BuildFlags = []string{"-tags=" + st.tags}
	}
	return config
}

// condense fits what the go command or the type checker says into one short line.
func condense(text string) string {
	if _, stderr, ok := strings.Cut(text, "stderr: "); ok {
		text = stderr
	}
	text = strings.Join(strings.Fields(text), " ")
	return text[:min(len(text), 300)]
}

// Import serves the loaded packages to the type checker.
func (st *site) Import(path string) (*types.Package, error) {
	if pkg := st.imported[path]; pkg != nil {
		return pkg, nil
	}
	if cause := st.failed[path]; cause != "" {
		return nil, errors.New(cause)
	}
	return nil, errors.New("it is not a package that can be imported here")
}

// check type-checks files as one package, carrying on past every error.
func (st *site) check(path string, files []*ast.File, info *types.Info, report func(types.Error)) *types.Package {
	config := types.Config{
		Importer:    st,
		FakeImportC: true,
		Sizes:       sizes,
		Error:       func(err error) { report(err.(types.Error)) },
	}
	if version.IsValid(st.module.goVersion) {
		config.GoVersion = version.Lang(st.module.goVersion)
	}
	pkg, _ := config.Check(path, st.fset, files, info)
	return pkg
}

// strip returns the files of this build without their function bodies, which
// say nothing about types and may be long or broken.
func (st *site) strip(files []*sourceFile) []*ast.File {
	var plain, cgo []*ast.File
	var cgoPaths []string
	for _, file := range files {
		if file.active && importsC(file.File) {
			cgo, cgoPaths = append(cgo, file.File), append(cgoPaths, file.path)
		} else if file.active {
			plain = append(plain, file.File)
		}
	}
	if translated := st.runCgo(cgoPaths); translated != nil {
		cgo = translated
	}
	all := append(plain, cgo...)
	for _, file := range all {
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok {
				fn.Body = nil
			}
		}
	}
	return all
}

// runCgo returns files as cgo translates them, which gives C's types to Go's
// type checker. It returns nil if cgo fails.
func (st *site) runCgo(paths []string) []*ast.File {
	if len(paths) == 0 {
		return nil
	}
	loaded, err := packages.Load(st.config(packages.NeedCompiledGoFiles), paths...)
	if err != nil || len(loaded) != 1 {
		return nil
	}
	var files []*ast.File
	for _, path := range loaded[0].CompiledGoFiles {
		file, err := parser.ParseFile(st.fset, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return nil
		}
		files = append(files, file)
	}
	return files
}

func importsC(file *ast.File) bool {
	return slices.ContainsFunc(file.Imports, func(imp *ast.ImportSpec) bool { return importPath(imp) == "C" })
}

func importPath(imp *ast.ImportSpec) string {
	path, _ := strconv.Unquote(imp.Path.Value)
	return path
}
