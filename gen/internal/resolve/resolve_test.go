package resolve

import (
	"testing"

	"github.com/pqgen/pqgen/gen/internal/stagetest"
)

func TestPathPassesThroughEmbeddedFields(t *testing.T) {
	stagetest.Module(t, "type Meta struct{ Pos int }; type Job struct{ *Meta }")
	queues, err := Specs(stagetest.Site(t, "-type=*Job -by=Pos"))
	stagetest.Must(t, err)
	if path, _ := queues[0].Path("by", []string{"Pos"}); len(path.Steps) != 2 || path.Steps[0].Object.Name() != "Meta" || path.Type.String() != "int" {
		t.Errorf("got %v", path)
	}
	_, err = queues[0].Path("by", []string{"pos"})
	stagetest.Says(t, "pos", err, "did you mean Pos?")
}
