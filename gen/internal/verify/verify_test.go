package verify

import (
	"testing"

	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/stagetest"
)

func TestOnlyOurOwnErrorsCount(t *testing.T) {
	stagetest.Module(t, "var theirs int = nothing")
	st := stagetest.Site(t, "-type=int")
	for source, want := range map[string]string{
		"package m\nvar ours = theirs":  "",
		"package m\nvar ours = missing": "would not compile here: undefined: missing",
		"package m\nvar":                "this is a bug in pqgen",
	} {
		stagetest.Says(t, source, Queues(st, []Queue{{&plan.Plan{Queue: &resolve.Queue{Spec: st.Specs[0]}}, []byte(source)}}), want)
	}
}
