package specialize

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/templates"
)

// The template packages that passes know by name.
const (
	core    = "core"
	hooks   = "internal/hook"
	wrapper = "internal/entry"
)

// Package specializes the files of one of the user's packages. It checks each
// template once, and keeps the files' helpers from taking one another's names.
type Package struct {
	site    *site.Site
	source  fs.FS
	helpers map[string]bool

	templates *tree.File // what is known of their nodes; passes change only copies
	byName    map[string]*types.Package
	decls     map[*types.Package][]ast.Decl
}

// For returns the specializer of a package.
func For(st *site.Site) *Package {
	return &Package{
		site: st, source: templates.Source, helpers: map[string]bool{},
		templates: tree.New(token.NewFileSet()), byName: map[string]*types.Package{}, decls: map[*types.Package][]ast.Decl{},
	}
}

// Import serves the type checker.
func (pkg *Package) Import(path string) (*types.Package, error) {
	if name, ok := strings.CutPrefix(path, templates.ImportPath+"/"); ok {
		return pkg.load(name)
	}
	return pkg.site.Import(path)
}

// load parses and type-checks the package in one folder of the templates.
func (pkg *Package) load(name string) (*types.Package, error) {
	if loaded := pkg.byName[name]; loaded != nil {
		return loaded, nil
	}
	var files []*ast.File
	var decls []ast.Decl
	paths, _ := fs.Glob(pkg.source, name+"/*.go")
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		source, _ := fs.ReadFile(pkg.source, path)
		file, err := parser.ParseFile(pkg.templates.Fset, path, source, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		takeNotes(pkg.templates, file)
		for _, decl := range file.Decls {
			if tree.Declared(decl) != nil {
				decls, pkg.templates.Note(decl).Origin = append(decls, decl), path
			}
		}
		files = append(files, file)
	}

	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	loaded, err := (&types.Config{Importer: pkg}).Check(templates.ImportPath+"/"+name, pkg.templates.Fset, files, info)
	if err != nil {
		return nil, err
	}
	for _, idents := range []map[*ast.Ident]types.Object{info.Defs, info.Uses} {
		for ident := range idents {
			// An embedded field both uses a type and defines a field: take the type.
			pkg.templates.Objects[ident] = origin(cmp.Or(info.Uses[ident], info.Defs[ident]))
		}
	}
	pkg.byName[name], pkg.decls[loaded] = loaded, decls
	return loaded, nil
}

// origin returns the generic field or method of which obj is an instance.
func origin(obj types.Object) types.Object {
	switch obj := obj.(type) {
	case *types.Func:
		return obj.Origin()
	case *types.Var:
		return obj.Origin()
	}
	return obj
}

// takeNotes hangs a file's comments and blank lines on its nodes.
func takeNotes(to *tree.File, file *ast.File) {
	line := func(pos token.Pos) int { return to.Fset.Position(pos).Line }
	lines := func(group *ast.CommentGroup) (texts []string) {
		for _, comment := range group.List {
			texts = append(texts, comment.Text)
		}
		return texts
	}
	note := func(open token.Pos, nodes []ast.Node) {
		end := line(open)
		for _, node := range nodes {
			note, start := to.Note(node), line(node.Pos())
			for _, group := range file.Comments {
				switch first := line(group.Pos()); {
				case first == line(node.End()) && group.Pos() >= node.End():
					note.Beside = group.List[0].Text
				case first <= end || first >= line(node.Pos()):
				case line(group.End()) == line(node.Pos())-1:
					note.Above, start = lines(group), first
				default:
					note.Preamble = lines(group)
				}
			}
			note.Blank, end = start > end+1, line(node.End())
		}
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.File:
			note(n.Name.Pos(), tree.Nodes(n.Decls))
		case *ast.FuncDecl:
			to.Note(n).OneLine = line(n.Pos()) == line(n.End())
		case *ast.GenDecl:
			if n.Lparen.IsValid() {
				note(n.Lparen, tree.Nodes(n.Specs))
			}
		case *ast.StructType:
			to.Note(n).OneLine = line(n.Pos()) == line(n.End())
			note(n.Pos(), tree.Nodes(n.Fields.List))
		case *ast.BlockStmt:
			note(n.Lbrace, tree.Nodes(n.List))
		case *ast.CaseClause:
			note(n.Colon, tree.Nodes(n.Body))
		}
	}
}
