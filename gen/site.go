package gen

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/pqgen/pqgen/internal/spec"
)

// site is one package, under one set of build tags, and the queues bound for it.
type site struct {
	siteKey
	specs []*spec.Spec
	fset  *token.FileSet

	files     []*sourceFile // of every build, less the outputs being replaced
	underTest []*sourceFile // for an external test: the package that it tests
	declared  map[string]declaration
	claimed   map[string]bool // names that this run's queues have taken

	module   module
	imported map[string]*types.Package
	failed   map[string]string   // why an import did not load
	standard map[string][]string // standard packages by name, if any spec needs one
	stripped []*ast.File         // the files of this build, without function bodies
}

type siteKey struct {
	dir  string // absolute
	name string
	test bool
	tags string
}

// sourceFile is one of the user's files, as much of it as parses.
type sourceFile struct {
	*ast.File
	path   string
	active bool // part of this build
}

func (f *sourceFile) isTest() bool { return strings.HasSuffix(f.path, "_test.go") }

// declaration is a name that a queue cannot have.
type declaration struct {
	pos      token.Pos
	imported bool // an import's name, in one file's scope
	built    bool // in this build or its tests
}

// findSites groups the specs by the package that their outputs belong to.
func findSites(specs []*spec.Spec) ([]*site, error) {
	fset := token.NewFileSet()
	folders := map[string][]*sourceFile{}
	replaced := map[string]bool{}
	for _, s := range specs {
		replaced[absolute(s.Output)] = true
	}

	var sites []*site
	for _, s := range specs {
		dir := filepath.Dir(absolute(s.Output))
		if _, ok := folders[dir]; !ok {
			folders[dir] = parseFolder(fset, dir)
		}
		name, err := packageName(s, dir, folders[dir], replaced)
		if err != nil {
			return nil, err
		}
		key := siteKey{dir, name, isTestOutput(s), strings.Join(loadTags(s, folders[dir]), ",")}
		i := slices.IndexFunc(sites, func(st *site) bool { return st.siteKey == key })
		if i < 0 {
			i, sites = len(sites), append(sites, &site{siteKey: key, fset: fset})
		}
		sites[i].specs = append(sites[i].specs, s)
	}
	claims := map[siteKey]map[string]bool{}
	for _, st := range sites {
		scope := siteKey{dir: st.dir, name: st.name, tags: st.tags} // tests share it
		if claims[scope] == nil {
			claims[scope] = map[string]bool{}
		}
		st.claimed = claims[scope]
		st.selectFiles(folders[st.dir], replaced)
	}
	return sites, nil
}

func isTestOutput(s *spec.Spec) bool {
	if s.Output == spec.Stdout {
		return strings.HasSuffix(s.DefaultOutput(), "_test.go")
	}
	return strings.HasSuffix(s.Output, "_test.go")
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// parseFolder parses what it can. The package need not compile, or exist.
func parseFolder(fset *token.FileSet, dir string) []*sourceFile {
	var files []*sourceFile
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if name := entry.Name(); strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_' {
			path := filepath.Join(dir, name)
			file, _ := parser.ParseFile(fset, path, nil, parser.AllErrors|parser.ParseComments|parser.SkipObjectResolution)
			if file != nil && file.Name.Name != "" {
				files = append(files, &sourceFile{File: file, path: path})
			}
		}
	}
	return files
}

// packageName returns the package of a queue's file.
func packageName(s *spec.Spec, dir string, files []*sourceFile, replaced map[string]bool) (string, error) {
	var settled, weak string // a test or an old output only hints at the name
	for _, file := range files {
		if requiresTag(file, "ignore") {
			continue
		}
		if !replaced[file.path] && !file.isTest() && matches(buildContext(s.Tags), file.path) {
			settled = file.Name.Name
		} else if weak == "" || !replaced[file.path] {
			weak = strings.TrimSuffix(file.Name.Name, "_test")
		}
	}

	name := s.Package
	if directive := findDirective(s, files); name == "" && dir == absolute(".") && (directive == nil || !requiresTag(directive, "ignore")) {
		name = s.Directive.Package
	}
	for _, fallback := range []string{settled, weak, nameFromFolder(dir)} {
		if name == "" {
			name = fallback
		}
	}
	switch external := strings.HasSuffix(name, "_test") && name != settled; {
	case s.Output == spec.Stdout:
	case external && !isTestOutput(s):
		return "", s.Errorf("output", "package %s needs an output that ends in _test.go; rename %s", name, filepath.Base(s.Output))
	case settled != "" && name != settled && name != settled+"_test":
		return "", s.Errorf("package", "the output's folder holds package %s, not %s; drop -package, or choose another -output", settled, name)
	}
	return name, nil
}

func nameFromFolder(dir string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, filepath.Base(dir))
	if !token.IsIdentifier(name) {
		return "pq" + name
	}
	return name
}

// findDirective returns the file that holds a spec's directive, or nil.
func findDirective(s *spec.Spec, files []*sourceFile) *sourceFile {
	for _, file := range files {
		if s.Directive.File != "" && file.path == absolute(s.Directive.File) {
			return file
		}
	}
	return nil
}

func buildContext(tags []string) *build.Context {
	context := build.Default
	context.BuildTags = tags
	return &context
}

func matches(context *build.Context, path string) bool {
	ok, _ := context.MatchFile(filepath.Split(path))
	return ok
}

// selectFiles takes the site's files from its folder, and notes their names.
func (st *site) selectFiles(folder []*sourceFile, replaced map[string]bool) {
	st.declared = map[string]declaration{}
	context := buildContext(strings.Split(st.tags, ","))
	for _, parsed := range folder {
		file := *parsed
		built := matches(context, file.path)
		file.active = built && (st.test || !file.isTest())
		switch {
		case replaced[file.path] || st.previews(&file):
		case file.Name.Name+"_test" == st.name && file.active:
			st.underTest = append(st.underTest, &file)
		case file.Name.Name == st.name:
			st.files = append(st.files, &file)
			if built || !requiresTag(&file, "ignore") {
				st.noteNames(&file, built)
			}
		}
	}
}

// previews reports whether file is an earlier copy of a queue bound for stdout.
func (st *site) previews(file *sourceFile) bool {
	return slices.ContainsFunc(st.specs, func(s *spec.Spec) bool {
		return s.Output == spec.Stdout && isOurs(file.File) &&
			slices.ContainsFunc(topLevelNames(file.File), func(id *ast.Ident) bool { return id.Name == s.Name })
	})
}

func (st *site) noteNames(file *sourceFile, built bool) {
	for _, ident := range topLevelNames(file.File) {
		if old, ok := st.declared[ident.Name]; !ok || old.imported || built && !old.built {
			st.declared[ident.Name] = declaration{pos: ident.Pos(), built: built}
		}
	}
	for _, imp := range file.Imports {
		name := importName(imp)
		if _, ok := st.declared[name]; !ok {
			st.declared[name] = declaration{pos: imp.Pos(), imported: true, built: built}
		}
	}
}

func topLevelNames(file *ast.File) []*ast.Ident {
	var names []*ast.Ident
	for _, decl := range file.Decls {
		switch d := decl.(type) {
		case *ast.FuncDecl:
			if d.Recv == nil {
				names = append(names, d.Name)
			}
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch s := spec.(type) {
				case *ast.TypeSpec:
					names = append(names, s.Name)
				case *ast.ValueSpec:
					names = append(names, s.Names...)
				}
			}
		}
	}
	return names
}

// where returns a position in the user's package, as file:line.
func (st *site) where(pos token.Pos) string {
	position := st.fset.Position(pos)
	return spec.Directive{File: filepath.Base(position.Filename), Line: position.Line}.String()
}
