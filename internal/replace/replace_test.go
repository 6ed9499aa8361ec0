package replace

import (
	"errors"
	"os"
	"testing"
)

func TestAFailedRenameIsUndone(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.go", "b.go"} {
		if err := os.WriteFile(name, []byte("old"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	defer func() { rename = os.Rename }()
	rename = func(from, to string) error {
		if to == "b.go" {
			return &os.LinkError{Old: from, New: to, Err: errors.New("busy")}
		}
		return os.Rename(from, to)
	}

	source := []byte("new")
	err := All([]File{{"new/q.go", source}, {"a.go", source}, {"b.go", source}, {"c.go", source}})
	if err == nil || err.Error() != "cannot write b.go: busy" {
		t.Errorf("got %v", err)
	}
	entries, _ := os.ReadDir(".")
	if a, _ := os.ReadFile("a.go"); len(entries) != 2 || string(a) != "old" {
		t.Errorf("the folder now has %v, and a.go holds %q", entries, a)
	}
}
