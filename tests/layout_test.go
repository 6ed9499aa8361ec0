//go:build fixtures

package tests

import (
	"compress/gzip"
	"encoding/binary"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	genamortized "github.com/pqgen/pqgen/generated/amortized"
	genheap "github.com/pqgen/pqgen/generated/heap"
	genminmax "github.com/pqgen/pqgen/generated/minmax"
	genstd "github.com/pqgen/pqgen/generated/std"
	genworstcase "github.com/pqgen/pqgen/generated/worstcase"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/tests/inputs"
)

var saveLayouts = flag.Bool("save-layouts", false, "save slices for a layout version that has none yet")

// savedCases are the slices kept for each layout: between them, they reach every
// mode and component. Each is what is left after a fill and some Pops.
var savedCases = []struct {
	variant, name string
	keys          []uint32
	pops          int
}{
	{"heap", "small", inputs.Thousand.Keys(1000, 1), 99},
	{"minmax", "small", inputs.Thousand.Keys(1000, 1), 99},
	{"std", "small", inputs.Thousand.Keys(1000, 1), 99},
	{"worstcase", "small", inputs.Thousand.Keys(1000, 1), 99},
	{"worstcase", "ties", inputs.Three.Keys(1000, 1), 98},
	{"amortized", "plain", inputs.Thousand.Keys(1000, 1), 99},
	{"amortized", "structured", inputs.Thousand.Keys(plainLimit+4000, 1), 12000},
	{"amortized", "paired", append(repeat(1000, plainLimit+3000), inputs.Thousand.Keys(2000, 1)...), 500},
	{"amortized", "framed", append(repeat(1000, 300000), inputs.Sixteen.Keys(70000, 1)...), 6000},
}

var savedQueues = map[string]func() implicit[uint32]{
	"heap":      func() implicit[uint32] { return &genheap.Uint32Queue{} },
	"minmax":    func() implicit[uint32] { return &genminmax.Uint32Queue{} },
	"std":       func() implicit[uint32] { return &genstd.Uint32Queue{} },
	"worstcase": func() implicit[uint32] { return &genworstcase.Uint32Queue{} },
	"amortized": func() implicit[uint32] { return &genamortized.Uint32Queue{} },
}

// TestSavedSlicesOpen keeps the promise about stored data. Its files are never
// rewritten: a change that makes it fail needs a new layout version.
func TestSavedSlicesOpen(t *testing.T) {
	t.Parallel()
	for _, saved := range savedCases {
		i := slices.IndexFunc(spec.Variants, func(v spec.Variant) bool { return v.Name == saved.variant })
		current := spec.Variants[i].LayoutVersion()
		want := slices.Sorted(slices.Values(saved.keys))[saved.pops:]
		for version := 1; version <= current; version++ {
			path := filepath.Join("testdata", "layouts", fmt.Sprintf("%s-%d-%s.gz", saved.variant, version, saved.name))
			q := savedQueues[saved.variant]()
			if _, err := os.Stat(path); err != nil && *saveLayouts {
				for _, key := range saved.keys {
					q.Push(key)
				}
				for range saved.pops {
					q.Pop()
				}
				saveSlice(t, path, q.Slice())
			}

			opens := map[string]func([]uint32){"Init": q.Init}
			if version == current {
				opens["Restore"] = q.Restore
			}
			for name, open := range opens {
				open(loadSlice(t, path))
				if err := q.Validate(); err != nil || !slices.Equal(slices.Collect(q.Drain()), want) {
					t.Errorf("%s does not open whole through %s: %v", strings.TrimSuffix(filepath.Base(path), ".gz"), name, err)
				}
			}
		}
	}
}

func saveSlice(t *testing.T, path string, slice []uint32) {
	var data []byte
	for _, key := range slice {
		data = binary.AppendUvarint(data, uint64(key))
	}
	file, err := os.Create(path)
	must(t, err)
	out := gzip.NewWriter(file)
	_, err = out.Write(data)
	must(t, err, out.Close(), file.Close())
}

func loadSlice(t *testing.T, path string) (slice []uint32) {
	file, err := os.Open(path)
	must(t, err)
	defer file.Close()
	in, err := gzip.NewReader(file)
	must(t, err)
	data, err := io.ReadAll(in)
	must(t, err)
	for len(data) > 0 {
		key, size := binary.Uvarint(data)
		slice, data = append(slice, uint32(key)), data[size:]
	}
	return slice
}
