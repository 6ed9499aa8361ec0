package output

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/pqgen/pqgen/internal/replace"
	"github.com/pqgen/pqgen/internal/spec"
)

// File is a generated file that has not been written yet.
type File struct {
	Path   string // or spec.Stdout
	Source []byte
}

// current returns what is on disk, and whether it is up to date. Git may have
// checked it out with CRLF.
func (f File) current() ([]byte, bool) {
	old, _ := os.ReadFile(f.Path)
	old = bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n"))
	return old, bytes.Equal(old, f.Source)
}

// Diff prints how the files on disk differ, and returns an error if any does.
func Diff(files []File, out io.Writer) error {
	var stale []string
	for _, file := range files {
		if old, fresh := file.current(); !fresh {
			if _, err := out.Write(diff.Diff(file.Path, old, file.Path+" (generated)", file.Source)); err != nil {
				return err
			}
			stale = append(stale, file.Path)
		}
	}
	if stale != nil {
		return fmt.Errorf("missing or stale: %s; run go generate, or pqgen without -check", spec.List(stale))
	}
	return nil
}

// Write replaces the files that have changed. A failure leaves all as they were.
func Write(files []File, stdout io.Writer) error {
	var changed []replace.File
	for _, file := range files {
		if file.Path == spec.Stdout {
			if _, err := stdout.Write(file.Source); err != nil {
				return err
			}
		} else if _, fresh := file.current(); !fresh {
			changed = append(changed, replace.File(file))
		}
	}
	if err := replace.All(changed); err != nil {
		return fmt.Errorf("%w; check the folder, or choose another -output", err)
	}
	return nil
}
