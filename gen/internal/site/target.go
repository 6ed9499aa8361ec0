package site

import (
	"go/build"
	"go/token"
	"path/filepath"
	"strings"

	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/spec"
)

// Target is a package that has yet to be loaded, and the queues bound for it.
type Target struct {
	targetKey
	Specs []*spec.Spec

	context  build.Context
	folder   *folder
	replaced map[string]bool // the outputs of the whole run
}

type targetKey struct {
	Dir  string // absolute
	Name string
	Tags string
	test bool
}

// folder is what the targets in one folder share.
type folder struct {
	known   *Known
	fset    *token.FileSet
	context build.Context
	files   []*File
	byPath  map[string]*File
	names   map[string]packageHints // by -tags
	specs   []*spec.Spec            // of the whole run
}

// Find groups the specs by the package that their outputs belong to. known may be nil.
func Find(specs []*spec.Spec, known *Known) ([]*Target, error) {
	replaced := map[string]bool{}
	for _, s := range specs {
		replaced[Absolute(s.Output)] = true
	}
	var targets []*Target
	folders, byKey := map[string]*folder{}, map[targetKey]*Target{}
	for _, s := range specs {
		dir := filepath.Dir(Absolute(s.Output))
		f := folders[dir]
		if f == nil {
			var err error
			if f, err = openFolder(dir, replaced, known); err != nil {
				return nil, s.Errorf("", "the go command fails here: %v", err)
			}
			folders[dir] = f
		}
		f.specs = append(f.specs, s)
		name, err := f.packageName(s, dir, replaced)
		if err != nil {
			return nil, err
		}
		context := directiveBuild(withTags(f.context, s.Tags), f.directive(s))
		key := targetKey{dir, name, strings.Join(context.BuildTags, ","), isTestOutput(s)}
		if byKey[key] == nil {
			byKey[key] = &Target{targetKey: key, context: context, folder: f, replaced: replaced}
			targets = append(targets, byKey[key])
		}
		byKey[key].Specs = append(byKey[key].Specs, s)
	}
	return targets, nil
}

func openFolder(dir string, replaced map[string]bool, known *Known) (f *folder, err error) {
	f = &folder{known: known, fset: token.NewFileSet(), byPath: map[string]*File{}, names: map[string]packageHints{}}
	if known != nil {
		f.fset, f.context = known.Fset, known.Build
	} else {
		f.context, err = gocmd.Build(dir)
	}
	f.files = readFolder(f.fset, dir, replaced)
	for _, file := range f.files {
		f.byPath[file.Path] = file
	}
	return f, err
}

// directive returns the file that holds a spec's directive, if it is in the folder.
func (f *folder) directive(s *spec.Spec) *File {
	if s.Directive.File == "" {
		return nil
	}
	return f.byPath[Absolute(s.Directive.File)]
}

func isTestOutput(s *spec.Spec) bool {
	if s.Output == spec.Stdout {
		return strings.HasSuffix(s.DefaultOutput(), "_test.go")
	}
	return strings.HasSuffix(s.Output, "_test.go")
}
