package output

import (
	"io"
	"os"
	"strings"
	"testing"
)

func TestWriteIsAllOrNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("old.go", []byte("old"), 0o666); err != nil {
		t.Fatal(err)
	}
	source := []byte("new")
	err := Write([]File{{"old.go", source}, {"new/folder/q.go", source}, {"old.go/q.go", source}}, io.Discard)
	if err == nil || !strings.Contains(err.Error(), "cannot write old.go/q.go") {
		t.Errorf("got %v, want an error about the last file", err)
	}
	entries, _ := os.ReadDir(".")
	if old, _ := os.ReadFile("old.go"); len(entries) != 1 || string(old) != "old" {
		t.Errorf("the folder now has %v, and old.go holds %q", entries, old)
	}
}

func TestWriteKeepsLinksAndModes(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("target.go", nil, 0o400); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("target.go", "link.go"); err != nil {
		t.Skip("no symbolic links here")
	}
	if err := Write([]File{{"link.go", []byte("new")}}, io.Discard); err != nil {
		t.Fatal(err)
	}
	info, err := os.Stat("target.go")
	if source, _ := os.ReadFile("target.go"); err != nil || string(source) != "new" || info.Mode() != 0o400 {
		t.Errorf("the target holds %q: %v, %v", source, info, err)
	}
}
