package entry

import (
	"slices"
	"testing"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

type job struct {
	name string
	due  int
}

type stored = Entry[*job, int]

// byName is -by=due -cache-keys -stable -id=name. It reaches the positions through
// a variable, where the generator would pass them down.
type byName struct{}

var queue Queue[*job, int, string, byName]

func (byName) Tuning() core.Tuning {
	return core.Tuning{Arity: 2, Line: 1, Cached: 64, Pointers: true, Indexed: true}
}
func (byName) Options() hook.Options {
	return hook.Options{Stable: true, CachesKeys: true, Keyed: true}
}
func (byName) Less(a, b stored) bool        { return a.Key < b.Key || a.Key == b.Key && a.Seq < b.Seq }
func (byName) Key(x *job) int               { return x.due }
func (byName) ID(x *job) string             { return x.name }
func (byName) Same(a, b stored) bool        { return a.Slot == b.Slot }
func (byName) Position(e stored) int        { return int(queue.positions[e.Slot]) - 1 }
func (byName) SetPosition(e stored, i int)  { queue.positions[e.Slot] = int32(i) + 1 }
func (byName) Renewed(old, e stored) stored { return InPlaceOf[byName](old, e) }

func TestAsGenericCode(t *testing.T) {
	queue.Init([]*job{{"a", 5}, {"b", 1}, {"c", 3}, {"d", 2}, {"e", 0}})
	queue.Push(&job{"a", 1}) // it arrived before b
	queue.Delete("d")
	queue.Replace(&job{"f", 4})
	if err := queue.Validate(); err != nil {
		t.Fatal(err)
	}
	var names []string
	for x := range queue.Drain() {
		names = append(names, x.name)
	}
	if _, left := queue.Get("a"); left || !slices.Equal(names, []string{"a", "b", "c", "f"}) {
		t.Errorf("got %v, and a is left: %v", names, left)
	}
}
