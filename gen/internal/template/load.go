// Package template loads the templates, and refuses, with file and line, whatever the
// specializer could not carry over. docs/internals.md gives the rules in words.
package template

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/trait"
	"github.com/pqgen/pqgen/templates"
)

// Set holds the templates that have been loaded. Passes change only copies of them.
type Set struct {
	*tree.File // what is known of their nodes

	source   fs.FS
	standard types.Importer
	byFolder map[string]*types.Package
	decls    map[*types.Package][]ast.Decl
	funcs    map[types.Object]*ast.FuncDecl
	breaches []error

	operandTypes map[token.Pos]types.Type // by the place of a call's parenthesis, which its copies keep
}

// NewSet returns an empty set, which reads from source.
func NewSet(source fs.FS, standard types.Importer) *Set {
	return &Set{
		File:     tree.New(token.NewFileSet()),
		source:   source,
		standard: standard,
		byFolder: map[string]*types.Package{},
		decls:    map[*types.Package][]ast.Decl{},
		funcs:    map[types.Object]*ast.FuncDecl{},

		operandTypes: map[token.Pos]types.Type{},
	}
}

// Package returns the template in a folder, or nil if it is not loaded.
func (s *Set) Package(folder string) *types.Package { return s.byFolder[folder] }

// DeclsOf returns the declarations of a template, and nil for any other package.
func (s *Set) DeclsOf(pkg *types.Package) []ast.Decl { return s.decls[pkg] }

// Func returns the declaration of a template's function or method, or nil.
func (s *Set) Func(obj types.Object) *ast.FuncDecl { return s.funcs[obj] }

// Refuse notes a breach of the rules at a place in the templates.
func (s *Set) Refuse(pos token.Pos, format string, args ...any) {
	at := s.Fset.Position(pos)
	breach := fmt.Errorf("%s:%d: %s", at.Filename, at.Line, fmt.Sprintf(format, args...))
	if !slices.ContainsFunc(s.breaches, func(known error) bool { return known.Error() == breach.Error() }) {
		s.breaches = append(s.breaches, breach)
	}
}

// Breaches returns all that has been refused, a line for each, or nil.
func (s *Set) Breaches() error { return errors.Join(s.breaches...) }

// Import serves the type checker.
func (s *Set) Import(path string) (*types.Package, error) {
	if folder, ok := strings.CutPrefix(path, templates.ImportPath+"/"); ok {
		return s.Load(folder)
	}
	switch path {
	case "iter":
		return standInIter()
	case trait.ImportPath:
		return traitPackage()
	}
	return s.standard.Import(path)
}

// Load parses and checks the package in one folder of the templates. It fails if that is
// not Go. A breach of the rules waits in [Set.Breaches], so that all are reported at once.
func (s *Set) Load(folder string) (*types.Package, error) {
	if loaded := s.byFolder[folder]; loaded != nil {
		return loaded, nil
	}
	files, err := s.parse(folder)
	if err != nil {
		return nil, err
	}
	info := &types.Info{
		Defs:      map[*ast.Ident]types.Object{},
		Uses:      map[*ast.Ident]types.Object{},
		Types:     map[ast.Expr]types.TypeAndValue{},
		Instances: map[*ast.Ident]types.Instance{},
	}
	var faults []error
	config := &types.Config{
		Importer:  s,
		GoVersion: site.QueueGoVersion,
		Error:     func(err error) { faults = append(faults, err) },
	}
	pkg, _ := config.Check(templates.ImportPath+"/"+folder, s.Fset, files, info)
	if faults != nil {
		return nil, errors.Join(faults...)
	}
	s.record(pkg, files, info)

	c := &checker{Set: s, pkg: pkg, info: info, folder: folder}
	c.check(files)
	s.byFolder[folder] = pkg
	return pkg, nil
}

func (s *Set) parse(folder string) (files []*ast.File, err error) {
	for _, path := range catalog.Files(s.source, folder) {
		source, _ := fs.ReadFile(s.source, path)
		const mode = parser.ParseComments | parser.SkipObjectResolution
		file, err := parser.ParseFile(s.Fset, "templates/"+path, source, mode)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	if files == nil {
		return nil, fmt.Errorf("there is no package templates/%s", folder)
	}
	return files, nil
}

// record notes what each identifier means, and where each declaration stands.
func (s *Set) record(pkg *types.Package, files []*ast.File, info *types.Info) {
	for _, idents := range []map[*ast.Ident]types.Object{info.Defs, info.Uses} {
		for ident := range idents {
			// An embedded field both uses a type and defines a field: take the type.
			s.Objects[ident] = Origin(cmp.Or(info.Uses[ident], info.Defs[ident]))
		}
	}
	s.decls[pkg] = []ast.Decl{}
	for _, file := range files {
		for _, decl := range file.Decls {
			if tree.Declared(decl) == nil {
				continue
			}
			s.decls[pkg] = append(s.decls[pkg], decl)
			s.Note(decl).Origin = s.Fset.File(decl.Pos()).Name()
			if fn, ok := decl.(*ast.FuncDecl); ok {
				s.funcs[s.Object(fn)] = fn
			}
		}
	}
}

// Origin returns the generic field or method of which obj is an instance.
func Origin(obj types.Object) types.Object {
	switch obj := obj.(type) {
	case *types.Func:
		return obj.Origin()
	case *types.Var:
		return obj.Origin()
	}
	return obj
}
