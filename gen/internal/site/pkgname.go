package site

import (
	"cmp"
	"go/token"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// packageHints is what a folder's files say of their package's name.
type packageHints struct {
	settled string
	weak    string // a test or an old output only hints at the name
}

func (f *folder) hints(more []string, replaced map[string]bool) packageHints {
	key := strings.Join(more, ",")
	hints, known := f.names[key]
	if known {
		return hints
	}
	votes := map[string]int{} // one file may have mistyped the name
	for _, file := range f.files {
		switch name := file.Name.Name; {
		case name == "" || name == "documentation" || tags.Ignored(file.When):
		case !replaced[file.Path] && file.in(withTags(f.context, more), false).active:
			votes[name]++
			if votes[name] >= votes[hints.settled] {
				hints.settled = name
			}
		case hints.weak == "" || !replaced[file.Path]:
			hints.weak = strings.TrimSuffix(name, "_test")
		}
	}
	f.names[key] = hints
	return hints
}

// packageName returns the package of a queue's file.
func (f *folder) packageName(s *spec.Spec, dir string, replaced map[string]bool) (string, error) {
	hints := f.hints(s.Tags, replaced)
	name, settled := s.Package, hints.settled
	besideDirective := dir == Absolute(filepath.Dir(s.Directive.File))
	ignored := f.directive(s) != nil && tags.Ignored(f.directive(s).When)
	if name == "" && besideDirective && !ignored {
		name = s.Directive.Package
	}
	name = cmp.Or(name, settled, hints.weak, nameFromFolder(dir))
	switch external := strings.HasSuffix(name, "_test") && name != settled; {
	case s.Output == spec.Stdout:
	case external && !isTestOutput(s):
		return "", s.Errorf("output", "package %s needs an output that ends in _test.go; rename %s",
			name, filepath.Base(s.Output))
	case settled != "" && name != settled && name != settled+"_test":
		return "", s.Errorf("package",
			"the output's folder holds package %s, not %s; drop -package, or choose another -output", settled, name)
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
