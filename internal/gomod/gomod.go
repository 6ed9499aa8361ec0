// Package gomod finds the module of a folder, and knows which packages may import which.
package gomod

import (
	"go/version"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// Module is what the nearest go.mod says of a folder. All is zero without one.
type Module struct {
	Root, Path string
	ImportPath string // of the folder
	GoVersion  string
	Tools      []string
}

// Before reports whether the module's language is older than a version.
func (m Module) Before(v string) bool {
	return m.GoVersion != "" && version.Compare(m.GoVersion, v) < 0
}

// Find returns the module of a folder, which need not exist.
func Find(dir string) Module {
	for root := dir; ; root = filepath.Dir(root) {
		if data, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
			return parse(data, root, dir)
		}
		if root == filepath.Dir(root) {
			return Module{}
		}
	}
}

func parse(data []byte, root, dir string) Module {
	m := Module{Root: root, Path: modfile.ModulePath(data)}
	within, _ := filepath.Rel(root, dir)
	m.ImportPath = path.Join(m.Path, filepath.ToSlash(within))
	m.ImportPath = strings.TrimPrefix(m.ImportPath, "std/") // the standard library has no prefix

	file, err := modfile.Parse("go.mod", data, nil)
	if err != nil {
		file, err = modfile.ParseLax("go.mod", data, nil) // which skips what it does not know, and tools
	}
	if err != nil {
		return m
	}
	m.GoVersion = "go1.16" // as the go command assumes
	if file.Go != nil {
		m.GoVersion = "go" + file.Go.Version
	}
	for _, tool := range file.Tool {
		m.Tools = append(m.Tools, tool.Path)
	}
	return m
}

// CanImport reports whether the rule for internal packages lets the folder import a package.
func (m Module) CanImport(path string) bool {
	i := strings.LastIndex("/"+path+"/", "/internal/")
	if i < 0 {
		return true
	}
	if owner := path[:i]; owner != "" {
		return strings.HasPrefix(m.ImportPath+"/", owner)
	}
	return m.Path == "std" || m.Path == "cmd" // it is at the top of the Go tree
}

// Pqgen returns the command that runs pqgen in the module.
func (m Module) Pqgen() string {
	if slices.ContainsFunc(m.Tools, func(tool string) bool { return path.Base(tool) == "pqgen" }) {
		return "go tool pqgen"
	}
	return "pqgen"
}
