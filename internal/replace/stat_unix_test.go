//go:build unix

package replace

import (
	"os"
	"syscall"
	"testing"
)

func TestTheOwnerStays(t *testing.T) {
	t.Chdir(t.TempDir())
	if os.WriteFile("a.go", nil, 0o666) != nil || os.Chown("a.go", 1234, 5678) != nil {
		t.Skip("this user cannot give a file away")
	}
	if err := All([]File{{"a.go", []byte("new")}}); err != nil {
		t.Fatal(err)
	}
	info, _ := os.Stat("a.go")
	if stat := info.Sys().(*syscall.Stat_t); stat.Uid != 1234 || stat.Gid != 5678 || info.Size() != 3 {
		t.Errorf("got %+v", stat)
	}
}
