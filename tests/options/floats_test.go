package options

import (
	"fmt"
	"strings"
	"testing"
)

// TestSpecialFloats gives NaN, infinities and both zeros to the code that compares
// floats with a bare operator.
func TestSpecialFloats(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	var lines [][]string
	var calls string
	for _, variant := range []string{"-arity=2", "-arity=4", "-arity=8", "-arity=16", "-variant=std", "-variant=quick", "-variant=merge", "-variant=minmax", "-variant=worstcase", "-variant=amortized"} {
		for _, order := range [][2]string{{"Key", "rising"}, {"-Key", "falling"}, {"Key,-ID", "thenID"}} {
			name := fmt.Sprint("Q", len(lines), "x")
			lines = append(lines, strings.Fields("-type=Float[int] -methods=Push,Pop,PushPop,Replace,Validate "+variant+" -by="+order[0]+" -name="+name))
			calls += fmt.Sprintf("\tcheck(t, new(%s), %s)\n", name, order[1])
		}
	}
	runModel(t, module(t, "1.23", lines), "floats", calls)
}
