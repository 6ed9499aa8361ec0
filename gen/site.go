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
		return s.Output == spec.Stdout && isOurs(file.File) && file.declares(s.Name)
	})
}
