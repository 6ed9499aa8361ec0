package order

import (
	"strings"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/stagetest"
)

func TestOnlyWhatIsKnownCountsAsSafe(t *testing.T) {
	stagetest.Module(t, `
import "time"
type Inner struct{ Deep int }
type Job struct { *Inner; P int; U uint; F float64; Buf [8]byte; Any any; At time.Time; Next *Job; Raw []byte }
func (j Job) Key() int { return j.P }
var epoch time.Time
var byName map[int]int
var byAny map[any]int
`)
	unsafe := Effects{MayPanic: true}
	cases := []struct {
		flags, key string
		want       Effects
	}{
		{"-type=Job", "-#.P*2+len(#.Raw)", Effects{}},
		{"-type=Job", "#.P/3<<#.U", Effects{}},
		{"-type=Job", "1/#.F", Effects{}},
		{"-type=Job", "int(#.Buf[7])", Effects{}},
		{"-type=Job", "string(#.Raw)", Effects{}},
		{"-type=Job", "byName[#.P]", Effects{LooksInMap: true}},
		{"-type=Job", "#.At.Sub(epoch)", Effects{Calls: true}},
		{"-type=Job -state=int", "#.P*s", Effects{ReadsState: true}},
		{"-type=*Job", "#.P", Effects{FollowsElement: true}},
		{"-type=*Job", "(*#).P", Effects{FollowsElement: true}},

		{"-type=Job", "#.Next.P", unsafe},
		{"-type=Job", "#.Deep", unsafe},
		{"-type=Job", "1/#.P", unsafe},
		{"-type=Job", "1<<#.P+#.P", unsafe},
		{"-type=Job", "#.Buf[#.P]", unsafe},
		{"-type=Job", "#.Raw[0]", unsafe},
		{"-type=Job", "string(#.Buf[:#.P])", unsafe},
		{"-type=Job", "#.Any.(int)", unsafe},
		{"-type=Job", "[2]byte(#.Raw)[0]", unsafe},
		{"-type=Job", "byAny[#.Any]", Effects{LooksInMap: true, MayPanic: true}},
		{"-type=Job", "#.Key()", Effects{Calls: true, RunsUserCode: true, MayPanic: true}},
	}
	var lines []string
	for _, c := range cases {
		lines = append(lines, c.flags+" -less="+strings.ReplaceAll(c.key, "#", "a")+">("+strings.ReplaceAll(c.key, "#", "b")+")")
	}
	queues, err := resolve.Specs(stagetest.Site(t, lines...))
	stagetest.Must(t, err)
	for i, c := range cases {
		order, err := Of(queues[i])
		if err != nil || len(order.Keys) != 1 || order.Keys[0].Reading != c.want {
			t.Errorf("%s: got %+v, %v; want one key with %+v", c.key, order.Keys, err, c.want)
		}
	}
}
