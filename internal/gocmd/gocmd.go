// Package gocmd asks the go command about a build.
package gocmd

import (
	"bytes"
	"cmp"
	"errors"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// ExistingDir returns dir or, if it has yet to be made, the nearest folder above it.
func ExistingDir(dir string) string {
	for dir != filepath.Dir(dir) {
		if info, err := os.Stat(dir); err == nil && info.IsDir() {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}

// TagFlags returns the -tags flag for some build tags, or nothing if there are none.
func TagFlags(tags []string) []string {
	if tags == nil {
		return nil
	}
	return []string{"-tags=" + strings.Join(tags, ",")}
}

// Run runs the go command. Its error is what the command said.
func Run(dir string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = ExistingDir(dir), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", errors.New(spec.Condense(cmp.Or(stderr.String(), err.Error())))
	}
	return string(out), nil
}

// Build asks the go command how it selects files in a folder. The answer takes
// in the environment, go env -w, the toolchain, and whether cgo can work.
func Build(dir string) (build.Context, error) {
	const format = `{{with context}}{{.GOOS}};{{.GOARCH}};{{.Compiler}};{{.CgoEnabled}};` +
		`{{join .BuildTags " "}};{{join .ToolTags " "}};{{join .ReleaseTags " "}}{{end}}`
	out, err := Run(dir, "list", "-e", "-f", format, "unsafe")
	parts := strings.Split(out, ";")
	if err != nil || len(parts) != 7 {
		return build.Context{}, cmp.Or(err, errors.New("go list printed "+spec.Brief(out)))
	}
	return build.Context{
		GOOS:        parts[0],
		GOARCH:      parts[1],
		Compiler:    parts[2],
		CgoEnabled:  parts[3] == "true",
		BuildTags:   strings.Fields(parts[4]),
		ToolTags:    strings.Fields(parts[5]),
		ReleaseTags: strings.Fields(parts[6]),
	}, nil
}
