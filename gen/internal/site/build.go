package site

import (
	"bytes"
	"cmp"
	"errors"
	"go/build"
	"go/version"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// Module is what the nearest go.mod says of a folder. All is "" without one.
type Module struct {
	Root, Path string
	ImportPath string // of the folder
	GoVersion  string
}

// Before reports whether the module's language is older than a version.
func (m Module) Before(v string) bool {
	return m.GoVersion != "" && version.Compare(m.GoVersion, v) < 0
}

// FindModule returns the module of a folder, which need not exist.
func FindModule(dir string) Module {
	for root := dir; ; root = filepath.Dir(root) {
		if data, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
			rel, _ := filepath.Rel(root, dir)
			m := Module{Root: root, Path: modfile.ModulePath(data), ImportPath: path.Join(modfile.ModulePath(data), filepath.ToSlash(rel))}
			m.ImportPath = strings.TrimPrefix(m.ImportPath, "std/") // the standard library has no prefix
			if file, err := modfile.ParseLax("go.mod", data, nil); err == nil {
				if m.GoVersion = "go1.16"; file.Go != nil { // as the go command assumes
					m.GoVersion = "go" + file.Go.Version
				}
			}
			return m
		}
		if root == filepath.Dir(root) {
			return Module{}
		}
	}
}

// existing returns dir or, if it has yet to be made, the nearest folder above it.
func existing(dir string) string {
	for info, err := os.Stat(dir); (err != nil || !info.IsDir()) && dir != filepath.Dir(dir); info, err = os.Stat(dir) {
		dir = filepath.Dir(dir)
	}
	return dir
}

// goCommand runs the go command. Its error is what the command said.
func goCommand(dir string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = existing(dir), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", errors.New(spec.Condense(cmp.Or(stderr.String(), err.Error())))
	}
	return string(out), nil
}

// AskBuild asks the go command how it selects files in a folder. The answer takes
// in the environment, go env -w, the toolchain, and whether cgo can work.
func AskBuild(dir string) (build.Context, error) {
	const format = `{{with context}}{{.GOOS}};{{.GOARCH}};{{.Compiler}};{{.CgoEnabled}};` +
		`{{join .BuildTags " "}};{{join .ToolTags " "}};{{join .ReleaseTags " "}}{{end}}`
	out, err := goCommand(dir, "list", "-e", "-f", format, "unsafe")
	parts := strings.Split(out, ";")
	if err != nil || len(parts) != 7 {
		return build.Context{}, cmp.Or(err, errors.New("go list printed "+spec.Brief(out)))
	}
	return build.Context{
		GOOS: parts[0], GOARCH: parts[1], Compiler: parts[2], CgoEnabled: parts[3] == "true",
		BuildTags: strings.Fields(parts[4]), ToolTags: strings.Fields(parts[5]), ReleaseTags: strings.Fields(parts[6]),
	}, nil
}

func withTags(context build.Context, more []string) build.Context {
	context.BuildTags = slices.Concat(context.BuildTags, more)
	return context
}

// directiveBuild adds the tags that the directive's file needs, as go generate
// does not pass its own -tags on. The tag generate is not one of them: no real
// build has it.
func directiveBuild(context build.Context, directive *File) build.Context {
	if directive == nil {
		return context
	}
	runs := func(more []string) bool {
		return tags.Matches(withTags(context, append(more, "generate", "ignore")), directive.Path, directive.Source)
	}
	if runs(nil) {
		return context
	}
	free := slices.DeleteFunc(tags.Names(directive.When, true), func(tag string) bool {
		return tags.IsPlatform(tag) || version.IsValid(tag) || slices.Contains([]string{"generate", "ignore", "unix", "cgo", "gc", "gccgo"}, tag)
	})
	for more := range tags.Subsets(free) {
		if runs(slices.Clone(more)) {
			return withTags(context, more)
		}
	}
	return context
}
