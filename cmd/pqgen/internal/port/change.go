package port

// This file shows or writes the finished change to one package.

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/pqgen/pqgen/internal/replace"
)

// sources holds new texts for a folder's files, by absolute path.
type sources map[string][]byte

func (s sources) paths() []string { return slices.Sorted(maps.Keys(s)) }

// Change is all that happens to one package and its tests.
type Change struct {
	Package string
	Files   []replace.File // by their paths from the working directory
	Err     error          // why nothing happens

	before    func(path string) []byte
	report    []string
	knowsHeap bool // it uses container/heap, or did before an earlier port
}

func (c Change) diff(out io.Writer) error {
	for _, file := range c.Files {
		name := filepath.ToSlash(file.Path)
		if _, err := out.Write(diff.Diff(name, c.before(file.Path), name+" (ported)", file.Source)); err != nil {
			return err
		}
	}
	return nil
}

// write replaces the files, unless someone has changed one since it was loaded.
func (c Change) write() error {
	for _, file := range c.Files {
		if now, _ := os.ReadFile(file.Path); !bytes.Equal(now, c.before(file.Path)) {
			return fmt.Errorf("%s changed while it was being ported; run pqgen port again", file.Path)
		}
	}
	err := replace.All(c.Files)
	if err != nil && !isHalfWritten(err) {
		return fmt.Errorf("%w; check the file and its folder, and run pqgen port again", err)
	}
	return err
}

// isHalfWritten reports whether a failed write has left some files changed.
func isHalfWritten(err error) bool {
	failure, ok := errors.AsType[*replace.Error](err)
	return ok && failure.Changed != nil
}
