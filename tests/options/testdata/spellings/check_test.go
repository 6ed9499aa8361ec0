package model

import (
	"container/heap"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

type queue interface {
	Push(Spelled)
	Pop() (Spelled, bool)
	Len() int
}

type order func(a, b Spelled) bool

func init() { Keys = []int32{2, 0, 2, 1} }

// sample returns elements whose keys often tie. Equal times differ in their zones.
func sample(n int) (all []Spelled) {
	r := rand.New(rand.NewPCG(1, 2))
	floats := []float64{math.NaN(), 0, math.Copysign(0, -1), 1, 1, 2}
	zones := []*time.Location{time.UTC, time.FixedZone("east", 3600)}
	when := func() time.Time { return time.Unix(0, r.Int64N(3)).In(zones[r.IntN(2)]) }
	for id := range n {
		all = append(all, Spelled{
			ID: id, P: r.IntN(4), R: r.IntN(4), F: floats[r.IntN(6)], G: floats[r.IntN(6)],
			Name: "abc"[r.IntN(3):], Raw: []byte{byte(r.IntN(2)), 1}[:r.IntN(3)], At: when(),
			V: Version{r.IntN(4)}, D: &Detail{r.IntN(3), when()},
		})
	}
	return all
}

// oracle is container/heap under the expression itself.
type oracle struct {
	items []Spelled
	less  order
}

func (o *oracle) Len() int           { return len(o.items) }
func (o *oracle) Less(i, j int) bool { return o.less(o.items[i], o.items[j]) }
func (o *oracle) Swap(i, j int)      { o.items[i], o.items[j] = o.items[j], o.items[i] }
func (o *oracle) Push(x any)         { o.items = append(o.items, x.(Spelled)) }

func (o *oracle) Pop() any {
	last := o.items[len(o.items)-1]
	o.items = o.items[:len(o.items)-1]
	return last
}

// agrees checks that a std queue pops just what container/heap does, even under an order that is wrong.
func agrees(t *testing.T, q queue, less order, elements []Spelled, name string) {
	want := &oracle{less: less}
	for i, x := range elements {
		q.Push(x)
		heap.Push(want, x)
		for want.Len() > 0 && (i%3 == 0 && want.Len() > 20 || i == len(elements)-1) {
			if got, _ := q.Pop(); got.ID != heap.Pop(want).(Spelled).ID {
				t.Errorf("%s: differs from container/heap after %d pushes", name, i+1)
				return
			}
		}
	}
}

func byArrival(less order) order {
	return func(a, b Spelled) bool {
		if a.ID < b.ID {
			return !less(b, a)
		}
		return less(a, b)
	}
}

func answersAsWritten(t *testing.T, fresh func() queue, less order, name string) {
	agrees(t, fresh(), less, sample(2000), name)
	readsWhatIsWritten(t, fresh, less, name)
}

func answersAsWrittenAndByArrival(t *testing.T, fresh func() queue, less order, name string) {
	cachesAsWrittenAndByArrival(t, fresh, less, name)
	readsWhatIsWritten(t, fresh, less, name)
}

func cachesAsWritten(t *testing.T, fresh func() queue, less order, name string) {
	agrees(t, fresh(), less, sample(2000), name)
}

func cachesAsWrittenAndByArrival(t *testing.T, fresh func() queue, less order, name string) {
	elements := sample(2000)
	if !strings.Contains(name, "||") && !strings.Contains(name, "cmp.") && !strings.Contains(name, "*2") {
		// One field under -stable leaves a NaN where it is, as it always has.
		elements = slices.DeleteFunc(elements, func(x Spelled) bool { return x.F != x.F || x.G != x.G })
	}
	agrees(t, fresh(), byArrival(less), elements, name)
}

func panics(f func()) (did bool) {
	defer func() { did = recover() != nil }()
	f()
	return false
}

// readsWhatIsWritten pushes elements without a Detail among sound ones. One that the expression
// can compare with itself, and so with all, must get in. One that it can compare with no other
// must be kept out. Either way, all that got in must come back once.
func readsWhatIsWritten(t *testing.T, fresh func() queue, less order, name string) {
	q, all, want := fresh(), sample(3000), []int{}
	for i, x := range all {
		if i > 0 && i%4 == 0 {
			x.D = nil
		}
		fails := func(y Spelled) bool { return panics(func() { less(x, y) }) }
		switch {
		case !fails(x):
			q.Push(x)
			want = append(want, x.ID)
		case slices.ContainsFunc(all[:50], func(y Spelled) bool { return !fails(y) }):
			// Only a tie would show the fault, so nothing is promised.
		case !panics(func() { q.Push(x) }):
			t.Errorf("%s: Push took an element that cannot be compared", name)
			return
		}
	}
	var got []int
	for x, ok := q.Pop(); ok; x, ok = q.Pop() {
		got = append(got, x.ID)
	}
	slices.Sort(got)
	if !slices.Equal(got, want) {
		t.Errorf("%s: %d elements came back, of %d", name, len(got), len(want))
	}
}
