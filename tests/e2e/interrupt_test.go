package e2e

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const portable = `package p

import (
	"container/heap"
	"sort"
)

type ints struct{ sort.IntSlice }

func (h *ints) Push(x any) {}
func (h *ints) Pop() any   { return nil }

func F(h *ints) { heap.Init(h) }
`

// TestInterruptedPort sends Ctrl-C as soon as the first package has been written.
func TestInterruptedPort(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, filepath.Join(dir, "go.mod"), "module m\n\ngo 1.24\n")
	const packages = 60
	for i := range packages {
		write(t, filepath.Join(dir, fmt.Sprint("p", i), "p.go"), portable)
	}
	var stderr strings.Builder
	cmd := exec.Command("pqgen", "port", "./...")
	cmd.Dir, cmd.Stderr = dir, &stderr
	pipe, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	report := bufio.NewReader(pipe)
	report.ReadString('\n')
	cmd.Process.Signal(os.Interrupt)
	io.Copy(io.Discard, report)
	cmd.Wait()

	untouched := 0
	for i := range packages {
		folder := filepath.Join(dir, fmt.Sprint("p", i))
		entries, _ := os.ReadDir(folder)
		if read(t, filepath.Join(folder, "p.go")) == portable && len(entries) == 1 {
			untouched++
		} else if read(t, filepath.Join(folder, "p.go")) == portable || len(entries) != 2 {
			t.Errorf("%s is half ported: %v", folder, entries)
		}
	}
	if untouched > 0 && !strings.Contains(stderr.String(), fmt.Sprint("the last ", untouched, " package")) {
		t.Errorf("%d packages are untouched, but port said %q", untouched, stderr.String())
	}
}
