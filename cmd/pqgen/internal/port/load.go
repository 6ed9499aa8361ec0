package port

// This file loads and type-checks the packages, once for the whole run.

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/gomod"
	"github.com/pqgen/pqgen/internal/heaps"
	"github.com/pqgen/pqgen/internal/spec"
)

// loaded is what the folders of one run share.
type loaded struct {
	cmd      *spec.Port
	fset     *token.FileSet
	build    build.Context
	tree     tree
	dirs     map[string]bool // of the folders in this build
	byTypes  map[*types.Package]*packages.Package
	standard func() []*packages.Package // those that queues import
	cache    sync.Map                   // of *file, by path
}

// load type-checks the packages from source, with their tests and all that they import.
func load(cmd *spec.Port) ([]*folder, error) {
	l := &loaded{cmd: cmd, fset: token.NewFileSet(), dirs: map[string]bool{}}
	var err error
	if l.build, err = gocmd.Build("."); err != nil {
		return nil, fmt.Errorf("the go command fails here: %w", err)
	}
	// Only a next step that is tried out needs these, so load them late.
	l.standard = sync.OnceValue(func() []*packages.Package {
		config := &packages.Config{Mode: packages.LoadAllSyntax, Fset: l.fset, ParseFile: parseImported}
		standard, _ := packages.Load(config, catalog.Imports()...)
		return standard
	})

	byPath, err := l.listFolders()
	if err == nil {
		err = l.typeCheck(byPath)
	}
	if err != nil {
		return nil, errors.New("the go command cannot load the packages: " + spec.Condense(err.Error()))
	}
	folders := slices.Collect(maps.Values(byPath))
	for _, f := range folders {
		f.open()
	}
	l.tree = walkModules(mainModules())
	folders = append(folders, l.outsideFolders()...)
	if len(folders) == 0 {
		return nil, fmt.Errorf("%s matches no packages; run pqgen port inside a module",
			strings.Join(cmd.Patterns, " "))
	}
	slices.SortFunc(folders, func(a, b *folder) int { return strings.Compare(a.path, b.path) })
	return folders, nil
}

func (l *loaded) config(mode packages.LoadMode) *packages.Config {
	return &packages.Config{Mode: mode, Fset: l.fset, BuildFlags: gocmd.TagFlags(l.cmd.Tags)}
}

// listFolders returns the folders of this build that the patterns name, by import path.
func (l *loaded) listFolders() (map[string]*folder, error) {
	named, err := packages.Load(l.config(packages.NeedName|packages.NeedFiles), l.cmd.Patterns...)
	// A package whose files are all of other builds has nothing to check. outsideFolders finds it.
	byPath := map[string]*folder{}
	for _, pkg := range named {
		isOutside := pkg.Name == "" && pkg.GoFiles == nil && pkg.IgnoredFiles != nil
		if !isOutside {
			byPath[pkg.PkgPath] = &folder{loaded: l, path: pkg.PkgPath, dir: pkg.Dir}
			l.dirs[pkg.Dir] = true
		}
	}
	return byPath, err
}

// typeCheck loads the packages with their tests, and hands each to its folder.
func (l *loaded) typeCheck(byPath map[string]*folder) error {
	config := l.config(packages.LoadAllSyntax | packages.NeedModule | packages.NeedForTest)
	config.Tests = true
	config.ParseFile = func(fset *token.FileSet, path string, text []byte) (*ast.File, error) {
		if filepath.Ext(path) == ".go" && !l.dirs[filepath.Dir(path)] { // cgo's output has no such name
			return parseImported(fset, path, text)
		}
		syntax, err := parse(fset, path, text)
		l.cache.Store(path, newFile(path, text, syntax))
		return syntax, err
	}
	roots, err := packages.Load(config, l.cmd.Patterns...)
	for _, pkg := range roots {
		if f := byPath[cmp.Or(pkg.ForTest, pkg.PkgPath)]; f != nil {
			f.variants = append(f.variants, pkg)
		}
	}
	l.byTypes = map[*types.Package]*packages.Package{}
	for pkg := range packages.Postorder(roots) {
		l.byTypes[pkg.Types] = pkg
	}
	return err
}

// mainModules returns the folders of the modules that are being worked on.
func mainModules() []string {
	dirs, _ := gocmd.Run(".", "list", "-m", "-f", "{{.Dir}}")
	if roots := strings.FieldsFunc(dirs, func(r rune) bool { return r == '\n' || r == '\r' }); len(roots) > 0 {
		return roots
	}
	here, _ := filepath.Abs(".")
	return []string{cmp.Or(gomod.Find(here).Root, here)}
}

func parse(fset *token.FileSet, path string, text []byte) (*ast.File, error) {
	return parser.ParseFile(fset, path, text, parser.ParseComments|parser.SkipObjectResolution)
}

// parseImported spares the type checker every body but those of a heap's methods.
func parseImported(fset *token.FileSet, path string, text []byte) (*ast.File, error) {
	file, err := parser.ParseFile(fset, path, text, parser.SkipObjectResolution)
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && !slices.Contains(heaps.Methods, fn.Name.Name) {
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
