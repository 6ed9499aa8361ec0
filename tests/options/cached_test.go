package options

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

// TestCachedKeys gives -cache-keys each kind of element and key, and counts how often a key is read.
func TestCachedKeys(t *testing.T) {
	t.Parallel()
	var lines [][]string
	var calls string
	add := func(flags, check string) {
		name := fmt.Sprint("Q", len(lines), "x")
		lines = append(lines, strings.Fields(flags+" -cache-keys -methods=all -name="+name))
		calls += "\t" + fmt.Sprintf(check, name) + "\n"
	}
	kinds := []struct{ flags, check string }{
		{"-type=Event -by=When() -stable", "readsOnce(t, new(%s), asEvent)"},
		{"-type=Tick -less=Weigh(a)<Weigh(b)||Weigh(a)==Weigh(b)&&a.ID<b.ID", "readsOnce(t, new(%s), asValue)"},
		{"-type=*Tick -by=-Since(Origin),ID -max", "readsOnce(t, new(%s), asPointer)"},
		{"-type=*Tick -state=struct{Start(int)} -by=Since(s.Start)", "readsOnce(t, new(%s), asPointer)"},
		{"-params=E(Event) -type=E -less=cmp.Less(a.When(),b.When())", "readsOnce(t, new(%s[*Tick]), asPointer)"},
	}
	for i, v := range spec.Variants {
		for j, kind := range kinds {
			if !testing.Short() || i%len(kinds) == j {
				add("-variant="+v.Name+" "+kind.flags, kind.check)
			}
		}
	}
	add("-type=*Tick -by=Since(Origin) -index=Pos -id=ID", "readsAgainOnRequest(t, new(%s))")
	add("-type=*Tick -less=a.When()<b.When() -index=Pos -id=ID -dense -stable -variant=std", "readsAgainOnRequest(t, new(%s))")
	add("-type=int32 -state=[]float64 -less=s[a]<s[b]||s[a]==s[b]&&a<b -id=. -dense", "func() { var q %s; keepsEntryOfState(t, &q, &q.State) }()")
	dir := module(t, "1.24", lines)
	if !testing.Short() {
		lint(t, dir)
	}
	runModel(t, dir, "cached", calls)
}

// TestReplaceIsNoSlower counts the comparisons of quick's Replace, beside those of Pop and Push.
func TestReplaceIsNoSlower(t *testing.T) {
	t.Parallel()
	line := strings.Fields("-type=int -name=Q -state=func(a,b(int))bool -less=s(a,b) -variant=quick")
	const call = "\treplacesCheaply(t, func(less func(a, b int) bool) replacer { return &Q{State: less} })\n"
	runModel(t, module(t, "1.24", [][]string{line}), "cached", call)
}
