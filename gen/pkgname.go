package gen

import (
	"go/token"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/pqgen/pqgen/internal/spec"
)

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
