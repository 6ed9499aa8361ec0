package plan

import (
	"fmt"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/stagetest"
)

// A saved slice depends on each of these. Add rows, and never change one.
var releasedArities = []struct {
	flags string
	arity int
}{
	{"-type=int", 4},
	{"-type=Pair -by=A", 8},
	{"-type=Pair -by=-B -max", 8},
	{"-type=Pair -less=a.A<b.A", 8},
	{"-type=Pair -less=b.A<(a.A)", 8},
	{"-type=Pair -less=cmp.Less(a.A,b.A)", 4},
	{"-type=Pair -less=cmp.Compare(a.A,b.A)<0", 4},
	{"-type=Pair -less=a.A+1<b.A+1", 4},
	{"-type=Pair -less=a.Key()<b.Key()", 4},
	{"-type=Pair -less=a.A<b.A||a.A==b.A&&a.B<b.B", 4},
	{"-type=Pair -by=A,B", 4},
	{"-type=Pair -by=Key()", 4},
	{"-type=Pair -by=A -stable", 4},
	{"-type=int64 -stable", 4},
	{"-type=*Pair -by=A", 4},
	{"-type=*Pair -by=A -cache-keys", 8},
	{"-type=Linked -by=Next.A", 8},
	{"-type=Real -by=A", 4},
	{"-type=string", 4},
	{"-type=[128]int -less=a[0]<b[0]", 16},
	{"-type=[127]int -less=a[0]<b[0]", 4},
	{"-type=Huge -by=A,B", 16},
	{"-type=Generic[K] -params=K(any) -by=A", 4},
	{"-type=*Pair -state=func(a,b*Pair)bool -less=s(a,b)", 2},
	{"-type=Pair -state=func(a,b(Pair))bool -less=s(a,b)", 4},
	{"-type=Pair -less=(a).A<b.A", 8},
	{"-type=Pair -less=!(a.A>=b.A)", 4},
	{"-type=Pair -less=int64(a.A)<int64(b.A)", 4},
	{"-type=Pair -less=len(fmt.Sprint(a.A))<len(fmt.Sprint(b.A))", 4},
	{"-type=Pair -state=[]int -less=s[a.A]<s[b.A]", 4},
	{"-type=Pair -by=Plus(1)", 4},
	{"-type=Real -less=a.B<b.B", 4},
	{"-type=int64 -less=a<b -id=.", 8},
	{"-type=*Pair -by=Key() -cache-keys", 4},
	{"-type=*Pair -by=A,B -cache-keys", 4},
	{"-type=*Pair -by=Plus(1) -cache-keys", 8},
	{"-type=*Pair -less=a.Key()<b.Key() -cache-keys", 8},
	{"-type=*Pair -state=func(*Pair)float64 -less=s(a)<s(b) -cache-keys", 4},
	{"-type=int32 -state=[]int64 -less=s[a]<s[b] -cache-keys", 8},
	{"-type=Pair -by=A -cache-keys", 8},
	{"-type=Pair -by=Key() -cache-keys", 4},
}

func TestDefaultAritiesStay(t *testing.T) {
	stagetest.Module(t, `
type Pair struct{ A, B int64 }
func (p Pair) Key() int64 { return p.A }
func (p Pair) Plus(n int64) int64 { return p.A + n }
type Linked struct{ Next *Pair; N int }
type Real struct{ A float64; B int }
type Huge struct{ A, B int; Body [1024]byte }
type Generic[K any] struct{ A int; Key K; Body [1500]byte }
`)
	var lines []string
	for i, c := range releasedArities {
		lines = append(lines, fmt.Sprint(c.flags, " -name=Q", i))
	}
	queues, err := resolve.Specs(stagetest.Site(t, lines...))
	stagetest.Must(t, err)
	for i, c := range releasedArities {
		p, err := Queue(queues[i])
		stagetest.Must(t, err)
		if p.Traits.Arity != c.arity {
			t.Errorf("%s: the arity is %d, and was %d", c.flags, p.Traits.Arity, c.arity)
		}
	}
}
