package options

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

// TestWrongOrdersOnTunedPaths gives each variant the elements and orders that select its
// tuned code, and then makes the order inconsistent.
func TestWrongOrdersOnTunedPaths(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	shapes := []struct{ flags, check string }{
		{"-type=Float[int32] -less=a.Key<b.Key", "survivesNaN"},
		{"-type=Float[int32] -less=a.Key>b.Key -stable", "survivesNaN"},
		{"-type=Float[int32] -less=a.Key<b.Key||a.Key==b.Key&&a.ID<b.ID", "survivesNaN"},
		{"-type=*Node[int32] -by=Key", "survivesChangedKeys"},
		{"-type=*Node[int32] -by=-Key,Pos", "survivesChangedKeys"},
		{"-type=Small[int32] -by=Key", "survivesScrambling"},
		{"-type=Small[int32] -less=Keys[a.ID]<Keys[b.ID]", "survivesChangedTable"},
		{"-type=Wide[int32] -less=Keys[a.ID]<Keys[b.ID]", "survivesChangedWideTable"},
	}
	var lines [][]string
	var calls string
	for _, variant := range spec.Variants {
		for _, shape := range shapes {
			name := fmt.Sprint(variant.Name, len(lines), "x")
			flags := shape.flags + " -methods=Push,Pop,PushPop,Replace,Len,All -variant=" + variant.Name
			lines = append(lines, strings.Fields(flags+" -name="+name))
			calls += fmt.Sprintf("\t%s(t, new(%s))\n", shape.check, name)
		}
	}
	runModel(t, module(t, "1.23", lines), "wrongorders", calls)
}
