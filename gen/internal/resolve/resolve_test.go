package resolve

import (
	"go/types"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/stagetest"
)

func TestRespellLeavesTheQueueAlone(t *testing.T) {
	stagetest.Module(t, `import (. "time"; text "strings")`)
	queues, err := Specs(stagetest.Site(t, "-type=Month -less=text.Compare(a.String(),b.String())<0"))
	stagetest.Must(t, err)
	q, importAs := queues[0], func(pkg *types.Package, _ string) string { return pkg.Name() + "2" }
	for range 2 {
		if got := q.Respell(q.ElemExpr, importAs, false) + "; " + q.Respell(q.LessExpr, importAs, false); got != "time2.Month; strings2.Compare(a.String(), b.String()) < 0" {
			t.Errorf("got %s", got)
		}
	}
}

func TestPathPassesThroughEmbeddedFields(t *testing.T) {
	stagetest.Module(t, "type Meta struct{ Pos int }; type Job struct{ *Meta }")
	queues, err := Specs(stagetest.Site(t, "-type=*Job -by=Pos"))
	stagetest.Must(t, err)
	if path, typ, _ := queues[0].Path("by", []string{"Pos"}); len(path) != 2 || path[0].Name() != "Meta" || typ.String() != "int" {
		t.Errorf("got %v, of type %v", path, typ)
	}
	_, _, err = queues[0].Path("by", []string{"pos"})
	stagetest.Says(t, "pos", err, "did you mean Pos?")
}
