package specialize

import (
	"slices"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/stagetest"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

func TestHelpersGiveWayAndUnusedOnesGo(t *testing.T) {
	stagetest.Module(t, "var qHeap int")
	queues, err := resolve.Specs(stagetest.Site(t, "-type=int -name=q", "-type=int -name=qBit"))
	stagetest.Must(t, err)
	p, err := plan.Queue(queues[0])
	stagetest.Must(t, err)
	file, err := Queue(p, Helpers{})
	stagetest.Must(t, err)

	var names []string
	for _, decl := range file.Decls {
		names = append(names, tree.Declared(decl)[0].Name)
	}
	for name, want := range map[string]bool{"q": true, "Push": true, "qHeap2": true, "qBit2": true, "qHeap": false, "Fix": false, "qWipe": false} {
		if slices.Contains(names, name) != want {
			t.Errorf("%s: declared is not %v, among %v", name, want, names)
		}
	}
	if len(p.Scope.Imports) != 0 || len(file.Imports) == 0 {
		t.Errorf("the plan imports %v, and the file %v", p.Scope.Imports, file.Imports)
	}
}
