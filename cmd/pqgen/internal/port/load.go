package port

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/spec"
)

// loaded is what the folders of one run share.
type loaded struct {
	cmd      *spec.Port
	fset     *token.FileSet
	build    build.Context
	dirs     map[string]bool            // of the folders
	standard func() []*packages.Package // those that queues import
	parsed   sync.Map                   // the folders' files that the type checker saw, by path
}

// load type-checks the packages from source, with their tests and all that they import.
func load(cmd *spec.Port) ([]*folder, error) {
	l := &loaded{cmd: cmd, fset: token.NewFileSet(), dirs: map[string]bool{}}
	config := &packages.Config{Mode: packages.NeedName | packages.NeedFiles, Fset: l.fset}
	if cmd.Tags != nil {
		config.BuildFlags = []string{"-tags=" + strings.Join(cmd.Tags, ",")}
	}
	var err error
	if l.build, err = gocmd.Build("."); err != nil {
		return nil, fmt.Errorf("the go command fails here: %w", err)
	}
	named, err := packages.Load(config, cmd.Patterns...)
	if err != nil {
		return nil, errors.New("the go command cannot load the packages: " + spec.Condense(err.Error()))
	} else if len(named) == 0 {
		return nil, fmt.Errorf("%s matches no packages; run pqgen port inside a module", strings.Join(cmd.Patterns, " "))
	}
	byPath := map[string]*folder{}
	for _, pkg := range named {
		byPath[pkg.PkgPath], l.dirs[pkg.Dir] = &folder{loaded: l, path: pkg.PkgPath, dir: pkg.Dir}, true
	}

	config.Mode, config.Tests = packages.LoadAllSyntax|packages.NeedModule|packages.NeedForTest, true
	config.ParseFile = func(fset *token.FileSet, path string, text []byte) (*ast.File, error) {
		if filepath.Ext(path) == ".go" && !l.dirs[filepath.Dir(path)] { // cgo's output has no such name
			return parseImported(fset, path, text)
		}
		syntax, err := parse(fset, path, text)
		l.parsed.Store(path, &file{File: syntax, path: path, text: text})
		return syntax, err
	}
	roots, err := packages.Load(config, cmd.Patterns...)
	if err != nil {
		return nil, errors.New("the go command cannot load the packages: " + spec.Condense(err.Error()))
	}
	for _, pkg := range roots {
		if f := byPath[cmp.Or(pkg.ForTest, pkg.PkgPath)]; f != nil {
			f.variants = append(f.variants, pkg)
		}
	}
	l.standard = sync.OnceValue(func() []*packages.Package {
		standard, _ := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Fset: l.fset, ParseFile: parseImported}, catalog.Imports()...)
		return standard
	})
	folders := slices.SortedFunc(maps.Values(byPath), func(a, b *folder) int { return strings.Compare(a.path, b.path) })
	for _, f := range folders {
		f.open()
	}
	return folders, nil
}

func parse(fset *token.FileSet, path string, text []byte) (*ast.File, error) {
	return parser.ParseFile(fset, path, text, parser.ParseComments|parser.SkipObjectResolution)
}

// parseImported spares the type checker every body but those that tell a heap's element.
func parseImported(fset *token.FileSet, path string, text []byte) (*ast.File, error) {
	file, err := parser.ParseFile(fset, path, text, parser.SkipObjectResolution)
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Name.Name != "Push" && fn.Name.Name != "Pop" {
			fn.Body = nil
		}
	}
	return file, err
}

// known returns what the generator needs to write into a package.
func (l *loaded) known(pkg *packages.Package, overlay sources) *gen.Known {
	imports := map[string]*packages.Package{}
	for importer := range packages.Postorder([]*packages.Package{pkg}) {
		maps.Copy(imports, importer.Imports)
	}
	return &gen.Known{Build: l.build, Fset: l.fset, Imports: imports, Overlay: map[string][]byte(overlay)}
}
