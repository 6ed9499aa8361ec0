package model

import (
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"unsafe"
)

type queue[T any] interface {
	Push(T)
	PushAll(...T)
	Pop() (T, bool)
	Init([]T)
	Len() int
	Cap() int
	Grow(int)
	Shrink()
	Clear()
}

// The runtime's own work, and that of its other threads, would count as allocation.
func init() {
	debug.SetGCPercent(-1)
	runtime.GOMAXPROCS(1)
}

func newLinked(i int) Linked { return Linked{ID: i * 7919 % 100003} }
func newNamed(i int) Named   { return Named{Key: i * 7919 % 100003} }

func allocated(run func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func live() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func panics(f func()) (did bool) {
	defer func() { did = recover() != nil }()
	f()
	return false
}

func growsByPages[T any](t *testing.T, q queue[T], element func(int) T) {
	const peak, mostPerPage = 1 << 18, 48 << 10
	size := int(unsafe.Sizeof(element(0)))
	atMost := func(what string, got, limit int) {
		t.Helper()
		if got > limit {
			t.Errorf("%T: %s: %d bytes, over %d", q, what, got, limit)
		}
	}
	moveTo := func(n int) {
		for q.Len() < n {
			q.Push(element(q.Len()))
		}
		for q.Len() > n {
			q.Pop()
		}
	}

	empty := live()
	atMost("three elements", allocated(func() { moveTo(3) }), 8*size+128)
	total := 0
	for q.Len() < peak {
		atMost("filling the room that there is", allocated(func() { moveTo(q.Cap()) }), 0)
		step := allocated(func() { moveTo(q.Len() + 1) })
		listOfPages := 3 * 24 * (q.Len()*size/(32<<10) + 1)
		atMost("one Push", step, mostPerPage+listOfPages)
		total += step
	}
	atMost("the fill", total, q.Len()*size*105/100)

	for range 3 {
		moveTo(q.Len() * 2 / 3)
		edge := q.Cap()
		moveTo(edge + 1)
		atMost("to and fro across an edge", allocated(func() { moveTo(edge - 100); moveTo(edge + 100); moveTo(edge - 1); moveTo(edge + 1) }), 0)
	}
	q.PushAll(slices.Repeat([]T{element(1)}, peak)...)
	moveTo(1000)
	atMost("held after the burst", live()-empty, 3*mostPerPage)

	q.Grow(peak)
	q.Clear()
	q.Init([]T{element(1)})
	atMost("pushing what Grow reserved", allocated(func() { moveTo(peak); moveTo(0); moveTo(peak); moveTo(0) }), 0)
	q.Shrink()
	atMost("held after Shrink", live()-empty, 16<<10)
	if !panics(func() { q.Grow(-1) }) || !panics(func() { q.Grow(math.MaxInt) }) || !panics(func() { q.Grow(1 << 55) }) {
		t.Errorf("%T: Grow took an impossible count", q)
	}
}

func holdsHugeElements(t *testing.T, q queue[Large[[40000]byte]]) {
	var items []Large[[40000]byte]
	for i := range int32(100) {
		items = append(items, Large[[40000]byte]{Key: i * 37 % 100})
		items[i].Payload[39999] = byte(items[i].Key)
	}
	if got := allocated(func() { q.PushAll(items[:3]...) }); got > 8*41000 {
		t.Errorf("%T: three elements took %d bytes", q, got)
	}
	q.Init(items)
	if items[1].Key != 37 {
		t.Errorf("%T: Init changed the slice", q)
	}
	for want := range int32(100) {
		if x, _ := q.Pop(); x.Key != want || x.Payload[39999] != byte(want) {
			t.Fatalf("%T: got %d, want %d", q, x.Key, want)
		}
	}
}

func holdsEmptyElements(t *testing.T, q queue[struct{}]) {
	q.PushAll(make([]struct{}, 100000)...)
	popped := 0
	for _, ok := q.Pop(); ok; _, ok = q.Pop() {
		popped++
	}
	if popped != 100000 {
		t.Errorf("%T: %d came back", q, popped)
	}
}

// coversOnePageOfIDs starts with an id whose slice would take 32 MiB.
func coversOnePageOfIDs(t *testing.T, q interface {
	queue[Linked]
	Get(int) (Linked, bool)
}) {
	if got := allocated(func() { q.Push(Linked{ID: 1 << 23}) }); got > 128<<10 {
		t.Errorf("%T: one Push allocated %d bytes", q, got)
	}
	_, found := q.Get(1 << 23)
	if _, stray := q.Get(1 << 22); !found || stray {
		t.Errorf("%T: found its id: %v; found another: %v", q, found, stray)
	}
	q.Grow(20000)
	if got := allocated(func() {
		for id := range 20000 {
			q.Push(Linked{ID: id})
		}
	}); got != 0 {
		t.Errorf("%T: pushing what Grow reserved allocated %d bytes", q, got)
	}
}
