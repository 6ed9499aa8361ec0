package plan

import (
	"errors"
	"slices"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/stagetest"
)

func TestQueue(t *testing.T) {
	stagetest.Module(t, `
type Lock struct{ N int }
func (*Lock) Lock() {}
func (*Lock) Unlock() {}
func (*Lock) Compare(*Lock) int
type Guarded struct{ Load Lock; Due int }
type Pointing struct{ Due int; Next *Unwritten }
type Holding struct{ Due int; Next Unwritten }
func (q *Mine) Peek() {}
-- other.go --
//go:build other

package m

var Twice int
`)
	cases := []struct {
		flags            string
		refusal, warning string
		holds            func(*Plan) bool
	}{
		{"-type=Pointing -by=Due", "", "", func(p *Plan) bool { return p.Traits.Arity == 8 && p.Traits.Pointers }},
		{"-type=Holding -by=Due", "", "pin it with -arity", nil},
		{"-type=Holding -by=Due -arity=4", "", "", nil},
		{"-type=int -name=Mine", "already declares the method Mine.Peek", "", nil},
		{"-type=int -name=Twice", "", "taken in another build, at other.go:5", nil},
		{"-type=*Guarded -by=Load -name=A", "", "", nil},
		{"-type=*Guarded -by=Load -name=B -cache-keys", "", "copies a key, which holds the lock Lock", nil},
		{"-type=*Guarded -by=Due -name=C -id=Load", "", "copies the id, which holds the lock Lock", nil},
		{"-type=int -stable", "", "", func(p *Plan) bool { return !slices.Contains(p.API, "Slice") }},
	}
	var lines []string
	for _, c := range cases {
		lines = append(lines, c.flags)
	}
	queues, err := resolve.Specs(stagetest.Site(t, lines...))
	stagetest.Must(t, err)
	for i, c := range cases {
		p, err := Queue(queues[i])
		stagetest.Says(t, c.flags, err, c.refusal)
		if err != nil {
			continue
		}
		stagetest.Says(t, c.flags, errors.Join(p.Warnings...), c.warning)
		if c.holds != nil && !c.holds(p) {
			t.Errorf("%s: got %+v", c.flags, p)
		}
	}
}
