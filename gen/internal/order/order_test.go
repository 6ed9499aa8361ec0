package order

import (
	"errors"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/stagetest"
)

const elements = `
import ("cmp"; "math/big"; "time")

type Meta struct{ Pos int }
func (m Meta) Compare(o Meta) int { return m.Pos - o.Pos }

type Job struct {
	Meta
	Other  Meta
	P, R   int
	At     time.Time
	N      big.Int
	Parent *Job
}
func logged(_ int, less bool) bool { return less }
func (j *Job) logs(k *Job) bool { println(j.Pos); return j.P < k.P }
func order(x, y *Job) int { return cmp.Compare(x.P, y.P) }

type Rules struct{}
type Outcome int
const (Less Outcome = iota; Equal)
func (Rules) Compare(x, y *Job) Outcome { return Equal }
func (Rules) Before(x, y *Job) bool { return x.P <= y.P } // or at the same time

type Wide int
func (Wide) Compare(Wide) int64 { return 0 }
type Sorter int
func (Sorter) Less(i, j int) bool { return false }
type Down int
func (d Down) Less(e Down) bool { return d > e }
type Holder struct{ D Down }
type Faulty int
func (Faulty) Compare(Fautly) int { return 0 }
type Tagged int
type Embeds struct{ Missing; Down }
-- tagged.go --
//go:build tagged

package m

func (Tagged) Compare(Tagged) int { return 0 }
`

func TestRefusalsAndWarnings(t *testing.T) {
	const less, indexed = "-type=*Job -less=", "-type=*Job -index=Pos "
	const lax, overwrites = "is true for equal elements", "would overwrite Pos"
	cases := []struct{ flags, refusal, warning string }{
		{less + "cmp.Or(cmp.Compare(a.P,b.P),a.At.Compare(b.At))<=0", lax, ""},
		{less + "0>=cmp.Or(a.P-b.P,-cmp.Compare[int](a.R,b.R))", lax, ""},
		{less + "cmp.Or(a.P-b.P,a.R-b.R)<1", lax, ""},
		{less + "!(cmp.Or(a.P-b.P,a.R-b.R)>0)", lax, ""},
		{less + "int64(a.P-b.P)<=0", lax, ""},
		{less + "a.N.Cmp(&b.N)!=1", lax, ""},
		{less + "order(a,b)<=0", "", "seems true for equal elements"},
		{less + "a.P<b.P||a.R<b.R", "", "write -by=P,R"},
		{less + "b.P<a.P||a.R<b.R||a.Pos<b.Pos", "", "write -by=-P,R,Pos"},
		{less + "a.P<b.P&&a.R<b.R", "", "write -by=P,R"},
		{less + "a.P<b.P||a.R*2<b.R*2", "", "compare a later key only when"},
		{less + "a.P>b.P||a.At.Before(b.At)", "", "write -by=-P,At"},
		{less + "a.At.After(b.At)&&cmp.Less(a.P,b.P)", "", "write -by=-At,P"},
		{less + "a.P<b.P||bytes.Equal([]byte{byte(a.R)},[]byte{byte(b.R)})", "", "seems true for equal elements"},
		{less + "order(a,b)<0 -cache-keys", `"order(a, b) < 0" is no plain comparison`, ""},
		{less + "a.P<b.P||a.R==b.R&&a.Pos<b.Pos -cache-keys", "just where all the earlier ones are equal", ""},
		{"-type=*Job -by=At.Sub(a.At)", "names a or b", ""},
		{"-type=*Job -by=At.Sub(1)", "give the method the arguments that it takes", ""},
		{"-type=*Job -by=At.Sub()", "not enough arguments", ""},
		{"-type=*Job -by=At.Sub(epoch)", "unknown name epoch", ""},
		{"-type=*Job -by=At.Sub(time.Unix(0,0)),P", "", ""},
		{less + "Rules{}.Compare(a,b)==Less", "", ""},
		{less + "Rules{}.Compare(a,b)<Equal", "", ""},
		{less + "order(a,b)==0&&a.R<b.R", "", ""},
		{less + "!Rules{}.Before(b,a)", "", ""},
		{less + "a.P<b.P||a.P==b.P&&a.R>b.R", "", ""},
		{less + "a.At.Before(b.At)||!a.At.After(b.At)&&a.R<b.R", "", ""},
		{less + "cmp.Or(cmp.Compare(a.P,b.P),cmp.Compare(b.R,a.R))<0", "", ""},
		{less + "a.P*b.R<b.P*a.R", "", ""},

		{indexed + "-by=P,Meta.Pos", overwrites, ""},
		{indexed + "-less=a.P<b.P||a.P==b.P&&int64(a.Pos)<int64(b.Pos)", overwrites, ""},
		{indexed + "-less=logged(a.Pos,a.P<b.P)", "", "seems to read Pos"},
		{indexed + "-less=a.logs(b)", "", ""},
		{indexed + "-less=order(a,b)<0", "", ""},
		{indexed + "-by=Other.Pos", "", ""},

		{"-type=Wide", "", "the method Wide.Compare is not of the form Compare(Wide) int"},
		{"-type=Sorter", "", "the method Sorter.Less"},
		{"-type=Holder -by=D", "", "-by does not use the method Down.Less"},
		{"-type=Tagged", "", "Tagged.Compare, at tagged.go:5, is outside this build"},
		{"-type=Faulty", "the signature of Faulty.Compare", ""},
		{"-type=Embeds", "may hide a", ""},
		{"-type=Down", "", ""},
	}
	var lines []string
	for _, c := range cases {
		lines = append(lines, c.flags)
	}
	stagetest.Module(t, elements)
	queues, err := resolve.Specs(stagetest.Site(t, lines...))
	stagetest.Must(t, err)
	for i, c := range cases {
		order, err := Of(queues[i])
		if q := queues[i]; q.Index != "" {
			index, _ := q.Path("index", []string{q.Index})
			order.Warnings, err = CheckIndex(q, order.Keys, index)
		}
		stagetest.Says(t, c.flags, err, c.refusal)
		stagetest.Says(t, c.flags, errors.Join(order.Warnings...), c.warning)
	}
}
