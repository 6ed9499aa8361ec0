package options

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

// TestSubstitutesForBuiltins runs each variant in a package that has taken the builtins'
// names, for things that the queues could not call in their place.
func TestSubstitutesForBuiltins(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	var lines [][]string
	var calls string
	for i, v := range spec.Variants {
		flags := " -methods=all -variant=" + v.Name
		lines = append(lines,
			strings.Fields(fmt.Sprint("-type=*Named -by=Key -name=Plain", i, flags)),
			strings.Fields(fmt.Sprint("-params=P(any) -type=*Node[P] -by=Key -stable -name=Generic", i, flags)))
		calls += fmt.Sprintf("\tsorts(t, &Plain%d{}, func(key int) *Named { return &Named{Key: key} })\n", i)
		calls += fmt.Sprintf("\tsorts(t, &Generic%d[int]{}, func(key int) *Node[int] { return &Node[int]{Key: int32(key)} })\n", i)
	}
	dir := emptyModule(t, "1.23")
	const names = "package model\n\nconst min, max, clear, copy, make, new = 1, 2, 3, 4, 5, 6\n"
	must(t, os.WriteFile(filepath.Join(dir, "names_test.go"), []byte(names), 0o666))
	generate(t, dir, lines)
	runModel(t, dir, "builtins", calls)
}
