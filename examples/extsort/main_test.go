package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSortFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lines")
	if sortFile(path, 2, new(strings.Builder)) == nil {
		t.Error("a missing file is no error")
	}
	if err := os.WriteFile(path, []byte("oak\n\nash\nelm\nash\nyew\nfir"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, runLength := range []int{1, 2, 7, 100} {
		var out strings.Builder
		if err := sortFile(path, runLength, &out); err != nil || out.String() != "\nash\nash\nelm\nfir\noak\nyew\n" {
			t.Errorf("runs of %d: got %q, %v", runLength, out.String(), err)
		}
	}
}
