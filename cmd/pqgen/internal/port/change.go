package port

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/pqgen/pqgen/gen"
)

// sources holds new texts for a folder's files, by absolute path.
type sources map[string][]byte

func (s sources) paths() []string { return slices.Sorted(maps.Keys(s)) }

// change is all that happens to one folder.
type change struct {
	files  []gen.File
	before func(path string) []byte
	report []string
	err    error // why nothing happens
}

func (c change) diff(out io.Writer) error {
	for _, file := range c.files {
		name := filepath.ToSlash(file.Path)
		if _, err := out.Write(diff.Diff(name, c.before(file.Path), name+" (ported)", file.Source)); err != nil {
			return err
		}
	}
	return nil
}

func (c change) write() error {
	for _, file := range c.files {
		if now, _ := os.ReadFile(file.Path); !bytes.Equal(now, c.before(file.Path)) {
			return fmt.Errorf("%s changed while it was being ported; run pqgen port again", file.Path)
		}
	}
	return gen.Write(c.files, nil)
}

// relative returns a path from the working directory, if there is one.
func relative(path string) string {
	here, _ := os.Getwd()
	if rel, err := filepath.Rel(here, path); err == nil {
		return rel
	}
	return path
}
