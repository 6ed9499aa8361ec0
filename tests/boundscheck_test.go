//go:build fixtures

package tests

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

// hotLoops records how many bounds checks the compiler leaves inside the loops
// of each hot function of the uint32 queues.
var hotLoops = map[string]map[string]int{
	"heap":      {"down": 1, "up": 1, "leastChild": 0},
	"worstcase": {"findMin": 2, "winnerLeaf": 9, "replaceMin": 4, "lostLinks": 1},
	"amortized": {"least": 3, "leastChild": 0, "word": 0, "descend": 2, "ascend": 2, "slotFor": 1, "swapForDummy": 1},
	"quick":     {"place": 4, "insert": 0, "gatherBefore": 1, "sort": 3, "tally": 1, "scatter": 2, "arrange": 1, "ranks": 0},
	"merge":     {"play": 0},
}

func TestBoundsChecks(t *testing.T) {
	t.Parallel()
	for variant, ceilings := range hotLoops {
		dir := filepath.Join("..", "generated", variant)
		const name = "uint32queue_pqgen.go"
		report, err := exec.Command("go", "build", "-gcflags=-d=ssa/check_bce", dir).CombinedOutput()
		if err != nil || !strings.Contains(string(report), name) {
			t.Fatalf("no report from the compiler: %v\n%s", err, report)
		}
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, filepath.Join(dir, name), nil, 0)
		must(t, err)

		checks := map[string]int{}
		for _, decl := range file.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if !ok {
				continue
			}
			ast.Inspect(fn, func(node ast.Node) bool {
				switch node.(type) {
				case *ast.ForStmt, *ast.RangeStmt:
					for line := fset.Position(node.Pos()).Line; line <= fset.Position(node.End()).Line; line++ {
						checks[spec.LowerFirst(strings.TrimPrefix(fn.Name.Name, "uint32Queue"))] += strings.Count(string(report), fmt.Sprintf("%s:%d:", name, line))
					}
					return false
				}
				return true
			})
		}
		for fn, ceiling := range ceilings {
			if count, found := checks[fn]; !found || count > ceiling {
				t.Errorf("%s: %s has %d bounds checks in its loops, want at most %d (has loops: %v)", variant, fn, count, ceiling, found)
			}
		}
	}
}
