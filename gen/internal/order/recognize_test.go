package order

import (
	"go/types"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/stagetest"
)

// describe spells keys as -by would, with ! after a float under the user's own <.
func describe(keys []Key) string {
	var words []string
	for _, k := range keys {
		word := strings.TrimPrefix(types.ExprString(k.Expr), "a.")
		if k.Descending {
			word = "-" + word
		}
		if k.Kind == ByBareLess {
			word += "!"
		}
		words = append(words, word)
	}
	return strings.Join(words, ",")
}

func TestALessIsReadAsKeysOnlyWhereThatIsCertain(t *testing.T) {
	stagetest.Module(t, `
import "time"
type Job struct { P, R, S int; F, G float64; Name string; Raw []byte; At time.Time; Next *Job }
func (j *Job) Key() int { return j.P }
func (j *Job) Less(k *Job) bool { return j.P < k.P }
`)
	cases := []struct{ less, want string }{
		{"a.P<b.P||a.P==b.P&&a.R>b.R", "P,-R"},
		{"(b.P>a.P)||(b.P==a.P&&(b.R<a.R))", "P,-R"},
		{"a.P<b.P||a.P==b.P&&a.R<b.R -max", "-P,-R"},
		{"a.P>b.P||a.P>=b.P&&a.R<b.R", "-P,R"},
		{"a.P<b.P||!(b.P<a.P)&&a.R<b.R", "P,R"},
		{"a.P<b.P||a.P==b.P&&(a.R<b.R||a.R==b.R&&a.S>b.S)", "P,R,-S"},
		{"a.P<b.P||a.P==b.P&&a.R<b.R||a.P==b.P&&a.R==b.R&&a.S<b.S", "P,R,S"},
		{"a.F<b.F||a.F==b.F&&a.G<b.G", "F!,G!"},
		{"a.P<b.P||a.P==b.P&&a.Next.Name<b.Next.Name", "P,Next.Name"},
		{"b.At.After(a.At)", "At"},
		{"a.At.Before(b.At)||a.At.Equal(b.At)&&a.P>b.P", "At,-P"},
		{"a.At.Before(b.At)||!a.At.After(b.At)&&a.P<b.P", "At,P"},
		{"cmp.Less(b.F,a.F)", "-F"},
		{"bytes.Compare(a.Raw,b.Raw)>0", "-Raw"},
		{"cmp.Or(cmp.Compare(a.F,b.F),-a.At.Compare(b.At),strings.Compare(b.Name,a.Name))<0", "F,-At,-Name"},
		{"0<cmp.Or(cmp.Compare(a.P,b.P),cmp.Compare(b.R,a.R))", "-P,R"},
		{"a.Key()<b.Key()||a.Key()==b.Key()&&a.R<b.R", "Key(),R"},
		{"len(b.Raw)<len(a.Raw)", "-len(a.Raw)"},
		{"b.Next.Less(a.Next)", "-Next"},

		{"a.P<b.P||a.R==b.R&&a.S<b.S", ""},
		{"a.P<b.P||a.P!=b.P&&a.R<b.R", ""},
		{"a.P<b.P||a.P>=b.P&&a.R<b.R", ""},
		{"a.P<b.P||a.P==b.P&&a.R<b.R||a.R==b.R&&a.S<b.S", ""},
		{"a.P<b.P||a.P==b.P&&a.R<b.R&&a.S<b.S", ""},
		{"a.P<b.P||a.P==b.P&&a.R<b.S", ""},
		{"a.P<b.P||a.P==a.P&&a.R<b.R", ""},
		{"a.P<b.P||a.Next.P==b.Next.P&&a.R<b.R", ""},
		{"a.F<b.F||!(b.F<a.F)&&a.G<b.G", ""},
		{"!(a.F>=b.F)", ""},
		{"cmp.Less(a.F,b.F)||a.F==b.F&&a.P<b.P", ""},
		{"a.At.Before(b.At)||a.At==b.At&&a.P<b.P", ""},
		{"cmp.Or(a.P-b.P,cmp.Compare(a.R,b.R))<0", ""},
		{"cmp.Compare(a.P,b.P)<(-1)", ""},
		{"!(a.F>=b.F)||a.F==b.F&&a.P<b.P", ""},
		{"a.Key()<b.Key()||a.Next.Key()==b.Next.Key()&&a.R<b.R", ""},
		{"a.P+b.R<b.P+a.R", ""},
		{"(a.P+a.R)*2<b.P+b.R*2", ""},
		{"func(a(*Job))int{return(a.P)}(a)<func(a(*Job))int{return(b.P)}(b)", ""},
		{"a.Less(b)", ""},
	}
	var lines []string
	for _, c := range cases {
		lines = append(lines, "-type=*Job -less="+c.less)
	}
	queues, err := resolve.Specs(stagetest.Site(t, lines...))
	stagetest.Must(t, err)
	for i, c := range cases {
		order, err := Of(queues[i])
		if got := describe(order.Keys); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.less, got, err, c.want)
		}
	}
}
