// Package replace replaces a set of files: all of them, or none.
package replace

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// File is the new content of a path, which need not exist yet.
type File struct {
	Path   string
	Source []byte
}

// rename is a variable so that a test can make it fail.
var rename = os.Rename

// Error says which file could not be written, and what became of the others.
type Error struct {
	Path    string
	Cause   error
	Changed []string // the files that could not be put back; usually none
}

func (e *Error) Error() string {
	text := fmt.Sprintf("cannot write %s: %v", e.Path, e.Cause)
	if e.Changed != nil {
		text += ", and cannot undo the change to " + strings.Join(e.Changed, ", ")
	}
	return text
}

func (e *Error) Unwrap() error { return e.Cause }

// All writes each file in full beside its target, and only then moves them into place. If
// a move fails, it undoes the earlier ones. Links, modes and owners stay as they are. Its
// error is an [*Error].
func All(files []File) error {
	var batch []*change
	var folders []string // that did not exist
	fail := func(path string, cause error, changed []string) error {
		for _, c := range batch {
			os.Remove(c.temp)
		}
		for _, dir := range slices.Backward(folders) {
			os.Remove(dir)
		}
		if inner := errors.Unwrap(cause); inner != nil {
			cause = inner // without the temporary name
		}
		return &Error{Path: path, Cause: cause, Changed: changed}
	}

	for _, file := range files {
		c := newChange(file)
		batch = append(batch, c)
		folders = append(folders, missingFolders(filepath.Dir(c.target))...)
		if err := c.stage(); err != nil {
			return fail(file.Path, err, nil)
		}
	}
	for i, c := range batch {
		if err := c.commit(); err != nil {
			if c.inPlace {
				i++ // it may be half written
			}
			return fail(c.Path, err, undo(batch[:i]))
		}
	}
	return nil
}

// change is one file on its way to the disk.
type change struct {
	File
	target  string // with links followed
	temp    string
	old     fs.FileInfo // nil for a new file
	was     []byte
	inPlace bool // a new file could not have the old one's owner
}

func newChange(file File) *change {
	c := &change{File: file, target: file.Path}
	if linked, err := filepath.EvalSymlinks(file.Path); err == nil {
		c.target = linked
		c.old, _ = os.Stat(linked)
	}
	c.temp = filepath.Join(filepath.Dir(c.target), ".pqgen-"+rand.Text())
	return c
}

func (c *change) stage() (err error) {
	if err := os.MkdirAll(filepath.Dir(c.temp), 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(c.temp, c.Source, 0o666); err != nil || c.old == nil {
		return err
	}
	if c.was, err = os.ReadFile(c.target); err != nil {
		return err
	}
	c.inPlace = copyOwner(c.temp, c.old) != nil && !IsReadOnly(c.target)
	return os.Chmod(c.temp, c.old.Mode())
}

func (c *change) commit() error {
	if !c.inPlace {
		return rename(c.temp, c.target)
	}
	os.Remove(c.temp)
	return os.WriteFile(c.target, c.Source, 0o666)
}

// undo puts back what was there, and returns the paths where it could not.
func undo(done []*change) (changed []string) {
	for _, c := range slices.Backward(done) {
		var err error
		if c.old == nil {
			err = os.Remove(c.target)
		} else {
			err = os.WriteFile(c.target, c.was, 0o666)
		}
		if err != nil {
			changed = append(changed, c.Path)
		}
	}
	return changed
}

// missingFolders returns the folders that creating dir would create, outermost first.
func missingFolders(dir string) []string {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return nil
	}
	return append(missingFolders(filepath.Dir(dir)), dir)
}

// IsReadOnly reports whether a file is marked as read-only, or this user may not write it.
func IsReadOnly(path string) bool {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return true
	}
	defer file.Close()
	info, err := file.Stat()
	return err != nil || info.Mode()&0o222 == 0
}
