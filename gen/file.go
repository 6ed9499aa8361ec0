package gen

import (
	"io"

	"github.com/pqgen/pqgen/gen/internal/output"
)

// File is a generated file that has not been written yet.
type File struct {
	Path   string // or "-" for standard output
	Source []byte
}

// Diff prints how the files on disk differ, and returns an error if any does.
func Diff(files []File, out io.Writer) error { return output.Diff(outputs(files), out) }

// Write replaces the files that have changed. A failure leaves all as they were.
func Write(files []File, stdout io.Writer) error { return output.Write(outputs(files), stdout) }

func outputs(files []File) []output.File {
	all := make([]output.File, len(files))
	for i, file := range files {
		all[i] = output.File(file)
	}
	return all
}
