package options

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestPagesHoldTheSameArray runs each queue beside the same directive without -paged, once with
// its own pages and once with tiny ones.
func TestPagesHoldTheSameArray(t *testing.T) {
	t.Parallel()
	directives := []struct{ flags, codec, args string }{
		{"-type=Small[int32] -by=Key -variant=worstcase", "smalls", ""},
		{"-type=*Node[int32] -by=Key -index=Pos -id=ID -cache-keys -stable", "nodes", ""},
		{"-type=Float[int32] -by=Key -variant=minmax -stable", "floats", ""},
		{"-type=Small[int32] -less=Counted(a.Key,b.Key) -variant=std -id=ID -dense", "smalls", ""},

		{"-type=*Node[int32] -less=Counted(a.Key,b.Key) -variant=worstcase", "nodes", ""},
		{"-type=Float[int32] -by=Key -variant=worstcase -stable", "floats", ""},
		{"-type=Wide[int32] -by=Key -arity=16", "wides", ""},
		{"-type=Small[int32] -by=Key -arity=8", "smalls", ""},
		{"-type=*Node[int32] -less=Counted(a.Key,b.Key) -index=Meta.Pos", "nodes", ""},
		{"-type=Small[int32] -less=Counted(a.Key,b.Key) -variant=minmax", "smalls", ""},
		{"-type=Small[P] -params=P(comparable) -state=int32 -less=a.Key^s<b.Key^s -cache-keys -id=ID", "smalls", "[int32]"},
	}
	if testing.Short() {
		directives = directives[:4]
	}
	var lines [][]string
	var calls string
	for i, d := range directives {
		for _, twin := range []string{"Slice", "Paged", "Tiny"} {
			lines = append(lines, strings.Fields(fmt.Sprintf("%s -methods=all -paged=%t -name=%s%d", d.flags, twin != "Slice", twin, i)))
		}
		calls += fmt.Sprintf("\tholdsTheSame(t, %s, new(Slice%d%s), new(Paged%[2]d%[3]s), 13000)\n", d.codec, i, d.args)
		calls += fmt.Sprintf("\tholdsTheSame(t, %s, new(Slice%d%s), new(Tiny%[2]d%[3]s), 200)\n", d.codec, i, d.args)
	}
	dir := module(t, "1.24", lines)
	for i, d := range directives {
		shift := "3" // two groups of up to four children
		if strings.Contains(d.flags, "-arity") || strings.Contains(d.flags, "-cache-keys -id") {
			shift = "5"
		}
		path := filepath.Join(dir, fmt.Sprint("q", 3*i+2, ".go"))
		source, err := os.ReadFile(path)
		must(t, err)
		shrunk := regexp.MustCompile(`((?:Page|Table)Shift) = \d+`).ReplaceAll(source, []byte("$1 = "+shift))
		if string(shrunk) == string(source) {
			t.Fatalf("%s has no size of a page to change", d.flags)
		}
		must(t, os.WriteFile(path, shrunk, 0o666))
	}
	runModel(t, dir, "model", calls)
}

// TestPagesComeAndGo weighs what each call allocates, and what the queue holds.
func TestPagesComeAndGo(t *testing.T) {
	t.Parallel()
	var lines [][]string
	var calls string
	add := func(flags, check string) {
		name := fmt.Sprint("Q", len(lines), "x")
		lines = append(lines, strings.Fields(flags+" -paged -methods=+Cap,+PushAll -name="+name))
		calls += "\t" + fmt.Sprintf(check, name) + "\n"
	}
	for _, variant := range []string{"worstcase", "heap", "std", "minmax"} {
		add("-type=Linked -by=ID -variant="+variant, "growsByPages(t, new(%s), newLinked)")
		if !testing.Short() {
			add("-type=Named -by=Key -variant="+variant, "growsByPages(t, new(%s), newNamed)")
			add("-type=Large[[40000]byte] -by=Key -variant="+variant, "holdsHugeElements(t, new(%s))")
			add("-type=struct{} -less=len([]struct{}{a})<len([]struct{}{b}) -variant="+variant, "holdsEmptyElements(t, new(%s))")
		}
	}
	add("-type=Linked -by=ID -id=ID -dense", "coversOnePageOfIDs(t, new(%s))")
	runModel(t, module(t, "1.24", lines), "paged", calls)
}
