//go:build fixtures

package tests

import (
	"math"
	"reflect"
	"slices"
	"testing"

	genamortized "github.com/pqgen/pqgen/generated/amortized"
	genheap "github.com/pqgen/pqgen/generated/heap"
	genmerge "github.com/pqgen/pqgen/generated/merge"
	genquick "github.com/pqgen/pqgen/generated/quick"
	genworstcase "github.com/pqgen/pqgen/generated/worstcase"
	"github.com/pqgen/pqgen/templates/amortized"
	"github.com/pqgen/pqgen/templates/heap"
	"github.com/pqgen/pqgen/templates/minmax"
	"github.com/pqgen/pqgen/templates/worstcase"
	"github.com/pqgen/pqgen/tests/fixtures"
	"github.com/pqgen/pqgen/tests/inputs"
)

func TestImplicitQueuesAreOneSlice(t *testing.T) {
	for _, typ := range []reflect.Type{
		reflect.TypeFor[genheap.Uint32Queue](),
		reflect.TypeFor[genworstcase.StringQueue](),
		reflect.TypeFor[genamortized.Float64Queue](),
		reflect.TypeFor[fixtures.PointerAmortized](),
		reflect.TypeFor[fixtures.ItemMinmax](),
	} {
		if typ.Size() != reflect.TypeFor[[]byte]().Size() || typ.Field(0).Type.Kind() != reflect.Slice {
			t.Errorf("%v is %d bytes, and not just a slice", typ, typ.Size())
		}
	}
}

func TestFloatsKeepTheirBits(t *testing.T) {
	t.Parallel()
	special := []float64{math.NaN(), math.Float64frombits(0xfff8000000000123), math.Copysign(0, -1), 0, math.Inf(1), math.Inf(-1), 1, -1}
	bits := func(values []float64) (all []uint64) {
		for _, x := range values {
			all = append(all, math.Float64bits(x))
		}
		slices.Sort(all)
		return all
	}
	for _, q := range []queue[float64]{&genheap.Float64Queue{}, &genworstcase.Float64Queue{}, &genamortized.Float64Queue{}, &genquick.Float64Queue{}, &genmerge.Float64Queue{}} {
		for _, n := range []int{100, plainLimit + 10000} {
			var in []float64
			for _, key := range inputs.Random.Keys(n, 1) {
				in = append(in, special[key%uint32(len(special))])
				q.Push(in[len(in)-1])
			}
			out := slices.Collect(q.Drain())
			if !slices.IsSorted(out) || !slices.Equal(bits(in), bits(out)) {
				t.Errorf("%T: %d floats came back changed, or not in the order of cmp.Less", q, n)
			}
		}
	}
}

func TestSort(t *testing.T) {
	t.Parallel()
	for name, sorts := range map[string][2]func([]item){
		"heap":      {fixtures.SortHeap, heap.Sort[item, byKey[four]]},
		"worstcase": {fixtures.SortWorstcase, worstcase.Sort[item, byKey[two]]},
		"minmax":    {fixtures.SortMinmax, minmax.Sort[item, byKey[two]]},
		"amortized": {fixtures.SortAmortized, amortized.Sort[item, byKey[sixteen]]},
	} {
		for _, pattern := range inputs.All {
			for _, n := range []int{0, 1, 2, 3, 100, plainLimit + 3000} {
				keys := pattern.Keys(n, 1)
				got := itemsOf(keys)
				sorts[0](got)
				if !slices.IsSortedFunc(got, compareKeys) || !isPermutation(got, keys) {
					t.Errorf("%s did not sort %d keys, %s", name, n, pattern.Name)
				}
				if want := itemsOf(keys); n <= 100 {
					sorts[1](want)
					if !slices.Equal(got, want) {
						t.Errorf("%s and its template differ on %d keys, %s", name, n, pattern.Name)
					}
				}
			}
		}
	}
}

type indexed interface {
	queue[*fixtures.Job]
	Fix(*fixtures.Job) bool
	Remove(*fixtures.Job) bool
}

func TestFixAndRemove(t *testing.T) {
	t.Parallel()
	for _, queues := range [][2]indexed{
		{&fixtures.JobHeap{}, &fixtures.JobHeap{}},
		{&fixtures.StableJobHeap{}, &fixtures.StableJobHeap{}},
	} {
		q, other := queues[0], queues[1]
		stranger := &fixtures.Job{}
		other.Push(stranger)
		r := inputs.Rand(1)
		var inside []*fixtures.Job
		gone := func(job *fixtures.Job) {
			inside = slices.DeleteFunc(inside, func(j *fixtures.Job) bool { return j == job })
			if job.Position != -1 || q.Fix(job) || q.Remove(job) {
				t.Fatalf("%T still knows %v", q, job)
			}
		}
		for step := range 5000 {
			job := &fixtures.Job{Item: item{Key: r.Uint32N(50), ID: uint32(step)}}
			switch op := r.IntN(8); {
			case op < 3 || len(inside) == 0:
				inside = append(inside, job)
				q.Push(job)
			case op == 3:
				changed := inside[r.IntN(len(inside))]
				changed.Key = job.Key
				if !q.Fix(changed) {
					t.Fatalf("Fix does not know %v", changed)
				}
			case op == 4:
				removed := inside[r.IntN(len(inside))]
				if !q.Remove(removed) {
					t.Fatalf("Remove does not know %v", removed)
				}
				gone(removed)
			case op == 5:
				inside = append(inside, job)
				gone(q.PushPop(job))
			case op == 6:
				inside = append(inside, job)
				first, _ := q.Replace(job)
				gone(first)
			default:
				// Inside is in order of arrival, and MinFunc takes the first of equals.
				want := slices.MinFunc(inside, func(a, b *fixtures.Job) int { return compareKeys(a.Item, b.Item) })
				_, stable := q.(*fixtures.StableJobHeap)
				got, _ := q.Pop()
				if got.Key != want.Key || stable && got != want {
					t.Fatalf("%T popped %v, want %v", q, got, want)
				}
				gone(got)
			}
			if q.Fix(stranger) || q.Remove(stranger) || q.Fix(nil) || q.Remove(nil) || stranger.Position != 0 {
				t.Fatalf("%T took another queue's element, or nil, for its own", q)
			}
			if err := q.Validate(); err != nil || q.Len() != len(inside) {
				t.Fatalf("%T has %d elements, want %d: %v", q, q.Len(), len(inside), err)
			}
		}

		all := slices.Clone(inside)
		q.Init(slices.Clone(all[:10]))
		for _, job := range all[10:] {
			gone(job)
		}
		all[0].Position++
		if q.Validate() == nil {
			t.Errorf("%T: Validate missed a wrong position", q)
		}
		q.Clear()
		for _, job := range all[:10] {
			gone(job)
		}
	}
}
