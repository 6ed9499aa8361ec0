package output

import (
	"bytes"
	"go/build/constraint"
	"go/format"
	"go/scanner"
	"go/token"
	"slices"

	"github.com/pqgen/pqgen/internal/spec"
)

// WithPreamble returns a file's new source below the comments that stand above the header
// of its old one, where licence tools put theirs.
func WithPreamble(file File) []byte {
	if file.Path == spec.Stdout {
		return file.Source
	}
	old, _ := file.current()
	preamble := preambleOf(bytes.TrimPrefix(old, []byte("\uFEFF")))
	if len(bytes.TrimSpace(preamble)) == 0 || !isOnlyComments(preamble) {
		return file.Source
	}
	source := slices.Concat(preamble, file.Source)
	if bytes.Equal(source, old) {
		return source
	}
	if formatted, err := format.Source(source); err == nil {
		return formatted // gofmt moves a build constraint above a /* */ comment
	}
	return file.Source
}

// preambleOf returns the lines above the header, less any build constraint: that is the
// generator's to write.
func preambleOf(source []byte) (preamble []byte) {
	for line := range bytes.Lines(source) {
		if bytes.HasPrefix(line, []byte(spec.HeaderPrefix)) {
			return bytes.TrimLeft(preamble, "\n")
		}
		if !constraint.IsGoBuild(string(line)) && !constraint.IsPlusBuild(string(line)) {
			preamble = append(preamble, line...)
		}
	}
	return nil
}

// isOnlyComments is false for a conflict marker, say.
func isOnlyComments(text []byte) bool {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	_, first, _ := s.Scan()
	return first == token.EOF && s.ErrorCount == 0
}
