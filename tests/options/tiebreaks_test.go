package options

import (
	"fmt"
	"strings"
	"testing"
)

// TestTieBreaks gives each kind of key list to the variants that have code of their own for one.
func TestTieBreaks(t *testing.T) {
	t.Parallel()
	orders := []struct{ flags, check string }{
		{"-type=Triple[int64,int64] -by=A,-B", "sortsPairs(t, new(%s), toInt, toInt, 1, -1)"},
		{"-type=Triple[uint64,int8] -by=-A,B -stable", "sortsStably(t, new(%s), toUint, toByte, -1, 1)"},
		{"-type=Triple[float64,float32] -by=A,B", "sortsPairs(t, new(%s), toFloat, toShortFloat, 1, 1)"},
		{"-type=Triple[int64,string] -less=a.A>b.A||a.A==b.A&&a.B<b.B", "sortsPairs(t, new(%s), toInt, toString, -1, 1)"},
		{"-type=*Timed -by=Due,-ID", "sortsTimes(t, new(%s))"},
	}
	var lines [][]string
	var calls string
	add := func(flags, check string) {
		name := fmt.Sprint("Q", len(lines), "x")
		lines = append(lines, strings.Fields(flags+" -methods=Push,Pop,Replace,Validate -name="+name))
		calls += "\t" + fmt.Sprintf(check, name) + "\n"
	}
	for _, o := range orders {
		add("-variant=quick "+o.flags, o.check)
	}
	for _, o := range orders[:3] {
		add("-variant=heap "+o.flags, o.check)
	}
	add("-variant=merge "+orders[0].flags, orders[0].check)
	add("-variant=std -type=Triple[float64,float64] -less=a.A<b.A||a.A==b.A&&a.B>b.B", "keepsMeaningOfNaN(t, new(%s))")
	add("-type=Linked -less=cmp.Less(a.ID,b.ID)||a.ID==b.ID&&a.Node.Key<b.Node.Key", "readsLaterKeyOnlyOnTie(t, new(%s))")
	add("-variant=quick -type=Linked -less=cmp.Less(a.ID,b.ID)||a.ID==b.ID&&a.Node.Key<b.Node.Key", "readsLaterKeyOnlyOnTie(t, new(%s))")
	runModel(t, module(t, "1.24", lines), "tiebreaks", calls)
}
