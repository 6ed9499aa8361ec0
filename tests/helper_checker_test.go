//go:build fixtures

package tests

import (
	"container/heap"
	"iter"
	"slices"
)

// failer is what a checker needs of testing.T and rapid.T.
type failer interface {
	Fatalf(format string, args ...any)
}

// checker drives a generated queue, its generic twin and an oracle in step.
//
// Up to smallQueue elements, it validates the queue and compares its array with
// the twin's after every operation. Beyond that it does so at intervals; what
// comes out is still compared every time.
type checker struct {
	t failer
	subject
	q      machine
	twin   queue[item]
	oracle oracle
	keys   []int64 // by payload less 1; absent for one that is not inside
	nextID uint32
	unseen int // operations since the last full check
}

const smallQueue, absent = 200, -1

func newChecker(t failer, s subject) *checker {
	c := &checker{t: t, subject: s, q: s.new()}
	if s.template != nil {
		c.twin = s.template()
	}
	return c
}

// oracle is container/heap over keys, then order of arrival.
type oracle []uint64

func (o oracle) Len() int           { return len(o) }
func (o oracle) Less(i, j int) bool { return o[i] < o[j] }
func (o oracle) Swap(i, j int)      { o[i], o[j] = o[j], o[i] }
func (o *oracle) Push(x any)        { *o = append(*o, x.(uint64)) }

func (o *oracle) Pop() any {
	*o = (*o)[:len(*o)-1]
	return nil
}

// arrive makes an item, and tells the oracle.
func (c *checker) arrive(key uint32) item {
	c.nextID++
	c.oracle = append(c.oracle, uint64(key)<<32|uint64(c.nextID)) // Push would allocate
	heap.Fix(&c.oracle, len(c.oracle)-1)
	if c.keysOnly {
		return item{Key: key}
	}
	c.keys = append(c.keys, int64(key))
	return item{Key: key, ID: c.nextID}
}

// leave checks an item that came out, and tells the oracle.
func (c *checker) leave(op string, got item, ok bool) {
	if ok != (len(c.oracle) > 0) {
		c.t.Fatalf("%s reported %v with %d elements", op, ok, len(c.oracle))
	}
	if !ok {
		return
	}
	want := item{Key: uint32(c.oracle[0] >> 32), ID: uint32(c.oracle[0])}
	if got.Key != want.Key || c.stable && got != want {
		c.t.Fatalf("%s of %d elements gave %v, want %v", op, len(c.oracle), got, want)
	}
	if !c.keysOnly {
		if got.ID-1 >= c.nextID || c.keys[got.ID-1] != int64(got.Key) {
			c.t.Fatalf("%s gave %v, which is not in the queue", op, got)
		}
		c.keys[got.ID-1] = absent
	}
	heap.Pop(&c.oracle)
}

func (c *checker) same(op string, got, want item) {
	if got != want {
		c.t.Fatalf("%s: got %v, want %v", op, got, want)
	}
}

func (c *checker) push(key uint32) {
	x := c.arrive(key)
	c.q.Push(x)
	if c.twin != nil {
		c.twin.Push(x)
	}
	c.done()
}

func (c *checker) pop() item {
	peeked, there := c.q.Peek()
	got, ok := c.q.Pop()
	if there != ok {
		c.t.Fatalf("Peek reported %v, and Pop %v", there, ok)
	}
	c.same("Pop after Peek", got, peeked)
	c.popped(got, ok)
	return got
}

func (c *checker) popped(got item, ok bool) {
	c.leave("Pop", got, ok)
	if c.twin != nil {
		want, _ := c.twin.Pop()
		c.same("Pop beside the template", got, want)
	}
	c.done()
}

func (c *checker) pushPop(key uint32) {
	x := c.arrive(key)
	got := c.q.PushPop(x)
	c.leave("PushPop", got, true)
	if c.twin != nil {
		c.same("PushPop beside the template", got, c.twin.PushPop(x))
	}
	c.done()
}

func (c *checker) replace(key uint32) {
	peeked, there := c.q.Peek()
	c.leave("Peek", peeked, there)
	x := c.arrive(key)
	got, ok := c.q.Replace(x)
	if ok != there {
		c.t.Fatalf("Peek reported %v, and Replace %v", there, ok)
	}
	c.same("Replace after Peek", got, peeked)
	if c.twin != nil {
		want, _ := c.twin.Replace(x)
		c.same("Replace beside the template", got, want)
	}
	c.done()
}

// both applies an operation with no result to the queue and its twin.
func (c *checker) both(op func(queue[item])) {
	op(c.q)
	if c.twin != nil {
		op(c.twin)
	}
	c.check()
}

func (c *checker) init(keys []uint32) {
	c.oracle, c.keys = nil, slices.Repeat([]int64{absent}, len(c.keys))
	var items []item
	for _, key := range keys {
		items = append(items, c.arrive(key))
	}
	c.both(func(q queue[item]) { q.Init(slices.Clone(items)) })
}

func (c *checker) clear() {
	c.oracle, c.keys = nil, slices.Repeat([]int64{absent}, len(c.keys))
	c.both(queue[item].Clear)
}

// drain ranges over Drain, pushing each key inside the loop, and then breaks.
func (c *checker) drain(keys []uint32) {
	for got := range c.q.Drain() {
		c.popped(got, true)
		if len(keys) == 0 {
			return
		}
		c.push(keys[0])
		keys = keys[1:]
	}
	c.leave("Drain", item{}, false)
}

func (c *checker) fill(keys []uint32) {
	for _, key := range keys {
		c.push(key)
	}
}

func (c *checker) popTo(n int) {
	for c.q.Len() > n {
		c.pop()
	}
}

func (c *checker) done() {
	c.unseen++
	if len(c.oracle) <= smallQueue || c.unseen > len(c.oracle)/5 {
		c.check()
	}
}

// check compares everything, and then carries on from a copy of the slice. The
// twin is never restarted, so any state outside the slice would soon show.
func (c *checker) check() {
	c.unseen = 0
	if c.q.Len() != len(c.oracle) {
		c.t.Fatalf("Len is %d, want %d", c.q.Len(), len(c.oracle))
	}
	before := c.q.state()
	if err := c.q.Validate(); err != nil {
		c.t.Fatalf("Validate, with %d elements: %v", len(c.oracle), err)
	}
	c.q.Peek()
	if !yields(c.q.All(), before) || len(before) != len(c.oracle) {
		c.t.Fatalf("with %d elements, All differs from the array, or Peek or Validate wrote to it", len(c.oracle))
	}
	if c.twin != nil && !yields(c.twin.All(), before) {
		c.t.Fatalf("with %d elements, the array differs from the template's", len(c.oracle))
	}
	if c.nextID*2654435761>>30 == 0 { // at scattered points
		c.q.resume()
	}
}

// yields reports whether a sequence is just these items.
func yields(seq iter.Seq[item], items []item) bool {
	for x := range seq {
		if len(items) == 0 || x != items[0] {
			return false
		}
		items = items[1:]
	}
	return len(items) == 0
}
