package output

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/rogpeppe/go-internal/diff"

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

// Write replaces the files that have changed. It writes each in full beside its
// target before it renames any, so a failure to write leaves all as they were.
func Write(files []File, stdout io.Writer) (err error) {
	var made []string // temporary files and new folders
	defer func() {
		if err != nil {
			for _, path := range slices.Backward(made) {
				os.Remove(path)
			}
		}
	}()

	var renames [][2]string
	for _, file := range files {
		if file.Path == spec.Stdout {
			if _, err := stdout.Write(file.Source); err != nil {
				return err
			}
			continue
		}
		if _, fresh := file.current(); fresh {
			continue
		}
		target := file.Path
		if linked, err := filepath.EvalSymlinks(target); err == nil {
			target = linked
		}
		temp := filepath.Join(filepath.Dir(target), ".pqgen-"+rand.Text())
		made = append(made, missingFolders(filepath.Dir(target))...)
		made = append(made, temp)
		if err := stage(temp, target, file.Source); err != nil {
			return writeError(file.Path, err)
		}
		renames = append(renames, [2]string{temp, target})
	}
	for _, rename := range renames {
		if err := os.Rename(rename[0], rename[1]); err != nil {
			return writeError(rename[1], err)
		}
	}
	return nil
}

// missingFolders returns the folders that creating dir would create, outermost first.
func missingFolders(dir string) []string {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return nil
	}
	return append(missingFolders(filepath.Dir(dir)), dir)
}

func stage(temp, target string, source []byte) error {
	if err := os.MkdirAll(filepath.Dir(temp), 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(temp, source, 0o666); err != nil {
		return err
	}
	if old, err := os.Stat(target); err == nil {
		return os.Chmod(temp, old.Mode())
	}
	return nil
}

func writeError(path string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause // without the temporary name
	}
	return fmt.Errorf("cannot write %s: %w; check the folder, or choose another -output", path, err)
}
