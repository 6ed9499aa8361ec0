//go:build fixtures

package tests

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"testing"

	genamortized "github.com/pqgen/pqgen/generated/amortized"
	genheap "github.com/pqgen/pqgen/generated/heap"
	genmerge "github.com/pqgen/pqgen/generated/merge"
	genminmax "github.com/pqgen/pqgen/generated/minmax"
	genquick "github.com/pqgen/pqgen/generated/quick"
	genstd "github.com/pqgen/pqgen/generated/std"
	genworstcase "github.com/pqgen/pqgen/generated/worstcase"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/templates/amortized"
	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/heap"
	"github.com/pqgen/pqgen/templates/merge"
	"github.com/pqgen/pqgen/templates/minmax"
	"github.com/pqgen/pqgen/templates/quick"
	"github.com/pqgen/pqgen/templates/stable"
	"github.com/pqgen/pqgen/templates/worstcase"
	"github.com/pqgen/pqgen/tests/fixtures"
)

type item = fixtures.Item

// queue is the API that every generated queue has.
type queue[T any] interface {
	Push(T)
	Pop() (T, bool)
	Peek() (T, bool)
	Len() int
	PushPop(T) T
	Replace(T) (T, bool)
	Init([]T)
	Grow(int)
	Shrink()
	Clear()
	Validate() error
	All() iter.Seq[T]
	Drain() iter.Seq[T]
}

// implicit is the rest of the API of an implicit queue.
type implicit[T any] interface {
	queue[T]
	Slice() []T
	Restore([]T)
}

// subject is a generated queue, seen as a queue of items.
type subject struct {
	name     string
	new      func() machine
	template func() queue[item] // the generic twin, if there is one
	stable   bool
	keysOnly bool // its elements carry no payload
}

// machine is a queue of items that can show its array and restart from a copy.
type machine interface {
	queue[item]
	state() []item
	resume()
}

// codec turns items into a queue's own elements, and back.
type codec[T any] struct {
	in  func(item) T
	out func(T) item
}

var (
	asItem    = codec[item]{func(x item) item { return x }, func(x item) item { return x }}
	asUint32  = codec[uint32]{func(x item) uint32 { return x.Key }, func(x uint32) item { return item{Key: x} }}
	asUint64  = codec[uint64]{func(x item) uint64 { return uint64(x.Key) << 32 }, func(x uint64) item { return item{Key: uint32(x >> 32)} }}
	asInt     = codec[int]{func(x item) int { return int(int32(x.Key - 1<<31)) }, func(x int) item { return item{Key: uint32(x) + 1<<31} }}
	asFloat64 = codec[float64]{func(x item) float64 { return float64(x.Key) - 9.5 }, func(x float64) item { return item{Key: uint32(x + 9.5)} }}
	asPointer = codec[*item]{func(x item) *item { return &x }, func(x *item) item { return *x }}
	asJob     = codec[*fixtures.Job]{func(x item) *fixtures.Job { return &fixtures.Job{Item: x} }, func(x *fixtures.Job) item { return x.Item }}
	asString  = codec[string]{func(x item) string { return fmt.Sprintf("%08x", x.Key) }, func(x string) item {
		key, _ := strconv.ParseUint(x, 16, 32)
		return item{Key: uint32(key)}
	}}
	// asWide undoes -by=High,-Low -max.
	asWide = codec[fixtures.Wide]{
		func(x item) fixtures.Wide {
			return fixtures.Wide{High: ^uint16(x.Key >> 16), Low: uint16(x.Key), ID: x.ID}
		},
		func(x fixtures.Wide) item { return item{Key: uint32(^x.High)<<16 | uint32(x.Low), ID: x.ID} },
	}
)

func subjectOf[Q, T any, P interface {
	*Q
	queue[T]
}](name string, c codec[T], template func() queue[item]) subject {
	reset := func(q queue[T]) { *q.(P) = *new(Q) }
	probe := item{Key: 1, ID: 1}
	return subject{
		name:     name,
		new:      func() machine { return &adapter[T]{P(new(Q)), reset, c} },
		template: template,
		keysOnly: c.out(c.in(probe)) != probe,
	}
}

func (s subject) asStable() subject {
	s.stable = true
	return s
}

// The twins take the paths that are tuned for large and awkward elements, even
// when small, so that the differential tests also show that tuning changes no result.
type (
	byKey[A arity] struct{}
	arity          interface{ arity() int }
	two            struct{}
	four           struct{}
	eight          struct{}
	sixteen        struct{}
)

func (two) arity() int     { return 2 }
func (four) arity() int    { return 4 }
func (eight) arity() int   { return 8 }
func (sixteen) arity() int { return 16 }

func (byKey[A]) Less(a, b item) bool { return a.Key < b.Key }

func (byKey[A]) Tuning() core.Tuning {
	var a A
	return core.Tuning{Arity: a.arity(), Line: 2, Cached: 8, Pointers: true, Guess: true}
}

// roomy is for amortized, whose sifts are heap's. Tuned as for a large queue, they take
// twice as long as generic code.
type roomy struct{ byKey[sixteen] }

func (roomy) Tuning() core.Tuning {
	return core.Tuning{Arity: 16, Line: 8, Cached: 1 << 17, Pointers: true}
}

// ranked is for the quick and merge queues whose rank is the key, plus a constant. With any other, a sort
// by distribution succeeds on other buckets, so those queues have no twin.
type ranked struct{ byKey[two] }

func (ranked) SortsByRank()      {}
func (ranked) Rank(x item) int64 { return int64(x.Key) }

type byArrival struct{ byKey[four] }

func (byArrival) Less(a, b stable.Entry[item]) bool {
	return a.Value.Key < b.Value.Key || a.Value.Key == b.Value.Key && a.Seq < b.Seq
}

func heapTwin[A arity]() queue[item] { return &heap.Queue[item, byKey[A]]{} }
func worstcaseTwin() queue[item]     { return &worstcase.Queue[item, byKey[two]]{} }
func amortizedTwin() queue[item]     { return &amortized.Queue[item, roomy]{} }
func quickTwin() queue[item]         { return &quick.Queue[item, byKey[two]]{} }
func rankedTwin() queue[item]        { return &quick.Queue[item, ranked]{} }
func rankedMergeTwin() queue[item]   { return &merge.Queue[item, ranked]{} }
func mergeTwin() queue[item]         { return &merge.Queue[item, byKey[two]]{} }
func minmaxTwin() queue[item]        { return &minmax.Queue[item, byKey[two]]{} }
func stableTwin() queue[item]        { return &stable.Queue[item, byArrival]{} }

// variants has one subject with a payload for each variant.
var variants = []subject{
	subjectOf[fixtures.ItemHeap]("heap", asItem, heapTwin[four]),
	subjectOf[fixtures.ItemWorstcase]("worstcase", asItem, worstcaseTwin),
	subjectOf[fixtures.ItemAmortized]("amortized", asItem, amortizedTwin),
	subjectOf[fixtures.ItemQuick]("quick", asItem, rankedTwin),
	subjectOf[fixtures.ItemMerge]("merge", asItem, rankedMergeTwin),
	subjectOf[fixtures.ItemMinmax]("minmax", asItem, minmaxTwin),
}

var subjects = append(slices.Clone(variants),
	subjectOf[fixtures.ItemHeap2]("heap 2", asItem, heapTwin[two]),
	subjectOf[fixtures.ItemHeap8]("heap 8", asItem, heapTwin[eight]),
	subjectOf[fixtures.ItemHeap16]("heap 16", asItem, heapTwin[sixteen]),
	subjectOf[fixtures.WideHeap]("heap wide", asWide, heapTwin[eight]),
	subjectOf[fixtures.JobHeap]("heap index", asJob, heapTwin[four]),
	subjectOf[fixtures.StableJobHeap]("heap index stable", asJob, stableTwin).asStable(),

	subjectOf[fixtures.PointerHeap]("heap pointer", asPointer, heapTwin[four]),
	subjectOf[fixtures.PointerWorstcase]("worstcase pointer", asPointer, worstcaseTwin),
	subjectOf[fixtures.PointerAmortized]("amortized pointer", asPointer, amortizedTwin),
	subjectOf[fixtures.PointerQuick]("quick pointer", asPointer, quickTwin),
	subjectOf[fixtures.PointerMerge]("merge pointer", asPointer, mergeTwin),
	subjectOf[fixtures.PointerMinmax]("minmax pointer", asPointer, minmaxTwin),

	subjectOf[fixtures.StableHeap]("heap stable", asItem, stableTwin).asStable(),
	subjectOf[fixtures.StableWorstcase]("worstcase stable", asItem, nil).asStable(),
	subjectOf[fixtures.StableAmortized]("amortized stable", asItem, nil).asStable(),
	subjectOf[fixtures.StableQuick]("quick stable", asItem, nil).asStable(),
	subjectOf[fixtures.StableMerge]("merge stable", asItem, nil).asStable(),
	subjectOf[fixtures.StableMinmax]("minmax stable", asItem, nil).asStable(),

	subjectOf[genheap.Uint32Queue]("heap uint32", asUint32, heapTwin[four]),
	subjectOf[genheap.Uint64Queue]("heap uint64", asUint64, heapTwin[four]),
	subjectOf[genheap.IntQueue]("heap int", asInt, heapTwin[four]),
	subjectOf[genheap.Float64Queue]("heap float64", asFloat64, heapTwin[four]),
	subjectOf[genheap.StringQueue]("heap string", asString, heapTwin[four]),
	subjectOf[genstd.Uint32Queue]("std uint32", asUint32, nil),
	subjectOf[genstd.Float64Queue]("std float64", asFloat64, nil),
	subjectOf[genstd.StringQueue]("std string", asString, nil),
	subjectOf[genworstcase.Uint32Queue]("worstcase uint32", asUint32, worstcaseTwin),
	subjectOf[genworstcase.Uint64Queue]("worstcase uint64", asUint64, worstcaseTwin),
	subjectOf[genworstcase.IntQueue]("worstcase int", asInt, worstcaseTwin),
	subjectOf[genworstcase.Float64Queue]("worstcase float64", asFloat64, worstcaseTwin),
	subjectOf[genworstcase.StringQueue]("worstcase string", asString, worstcaseTwin),
	subjectOf[genamortized.Uint32Queue]("amortized uint32", asUint32, amortizedTwin),
	subjectOf[genamortized.Uint64Queue]("amortized uint64", asUint64, amortizedTwin),
	subjectOf[genamortized.IntQueue]("amortized int", asInt, amortizedTwin),
	subjectOf[genamortized.Float64Queue]("amortized float64", asFloat64, amortizedTwin),
	subjectOf[genamortized.StringQueue]("amortized string", asString, amortizedTwin),
	subjectOf[genquick.Uint32Queue]("quick uint32", asUint32, rankedTwin),
	subjectOf[genquick.Uint64Queue]("quick uint64", asUint64, nil),
	subjectOf[genquick.IntQueue]("quick int", asInt, rankedTwin),
	subjectOf[genquick.Float64Queue]("quick float64", asFloat64, nil),
	subjectOf[genquick.StringQueue]("quick string", asString, quickTwin),
	subjectOf[genmerge.Uint32Queue]("merge uint32", asUint32, rankedMergeTwin),
	subjectOf[genmerge.Uint64Queue]("merge uint64", asUint64, rankedMergeTwin),
	subjectOf[genmerge.IntQueue]("merge int", asInt, rankedMergeTwin),
	subjectOf[genmerge.Float64Queue]("merge float64", asFloat64, rankedMergeTwin),
	subjectOf[genmerge.StringQueue]("merge string", asString, mergeTwin),
	subjectOf[genminmax.Uint32Queue]("minmax uint32", asUint32, minmaxTwin),
	subjectOf[genminmax.Float64Queue]("minmax float64", asFloat64, minmaxTwin),
	subjectOf[genminmax.StringQueue]("minmax string", asString, minmaxTwin),
)

// each runs a test on every subject, in parallel.
func each(t *testing.T, subjects []subject, test func(*testing.T, subject)) {
	t.Parallel()
	for _, s := range subjects {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			test(t, s)
		})
	}
}

// TestEveryVariantIsASubject keeps the lists above from missing a variant, which would then
// go untested.
func TestEveryVariantIsASubject(t *testing.T) {
	for _, v := range spec.Variants {
		isOfVariant := func(s subject) bool { return strings.Fields(s.name)[0] == v.Name }
		isOfTemplate := func(s subject) bool { return s.name == v.Template }
		if !slices.ContainsFunc(subjects, isOfVariant) || !slices.ContainsFunc(variants, isOfTemplate) {
			t.Errorf("add a directive for %s to tests/fixtures, and its queue to variants in this file", v.Name)
		}
	}
}
