package options

import (
	"strings"
	"testing"
)

// TestMergeFunctions checks what -merge promises, under each kind of order.
func TestMergeFunctions(t *testing.T) {
	t.Parallel()
	var lines [][]string
	for _, flags := range []string{
		"-merge=byKey -type=Small[int32] -by=Key",
		"-merge=byLess -type=Small[int32] -less=b.Key+1<a.Key+1 -max",
		"-merge=byScale -type=Small[int32] -state=Scale -less=s.Of(int(a.Key))<s.Of(int(b.Key))",
		"-merge=byFunc -type=T -params=T(any) -state=func(T,T)bool -less=s(a,b)",
		"-merge=wide -type=Wide[int32] -by=-Key",
		"-merge=byBytes -type=[]byte",
	} {
		lines = append(lines, strings.Fields(flags))
	}
	dir := module(t, "1.23", lines)
	if *staticcheck == "" {
		runModel(t, dir, "merge", "checkAll(t)\n")
	}
}
