package model

import (
	"container/heap"
	"iter"
	"math"
	"reflect"
	"slices"
)

// find uses the methods of -id and -index.
func (c *checker[T]) find() {
	id := c.someID()
	i, held := c.m.position[id]
	x := c.inside[id]
	if c.has("-id=") && c.IntN(2) == 0 {
		q := c.q.(interface {
			Get(int32) (T, bool)
			Delete(int32) (T, bool)
		})
		for _, method := range []func(int32) (T, bool){q.Get, q.Delete} {
			got, ok := method(id)
			c.need(ok == held && any(got) == any(x), "Get or Delete: ", id)
		}
	} else if c.has("-index") {
		q := c.q.(interface {
			Fix(T) bool
			Remove(T) bool
		})
		stranger := c.in(record{id: id})
		c.need(!q.Fix(stranger) && !q.Remove(stranger), "a stranger counts as held")
		if held && c.IntN(2) == 0 {
			r := record{c.Int32N(c.keys), id}
			any(x).(*Node[int32]).Key = r.key
			c.need(q.Fix(x), "Fix")
			c.m.push(r)
			return
		}
		c.need(q.Remove(x) == held && !q.Fix(x), "Remove")
	} else {
		return
	}
	if held {
		heap.Remove(c.m, i)
		c.left(x)
	}
}

// bulk uses the methods that take O(n) time, and those written on request.
func (c *checker[T]) bulk(q usual[T], size int) {
	switch c.IntN(8) {
	case 0:
		q.Shrink()
	case 1:
		q.Grow(size)
		if q, ok := q.(interface{ Cap() int }); ok {
			c.need(q.Cap() >= c.m.Len()+size, "Cap: ", q.Cap())
		}
	case 2:
		c.init(q, size)
	default:
		if c.has("-methods=all") {
			c.requested(q)
		}
	}
}

func (c *checker[T]) init(q usual[T], size int) {
	old := c.inside
	c.inside, c.m.records, c.m.position = map[int32]T{}, nil, map[int32]int{}
	var items []T
	for range c.IntN(3) * size / 2 {
		r := c.next()
		items = append(items, c.element(r))
		c.inside[r.id] = items[len(items)-1]
		if c.m.holds(r.id) {
			c.m.set(c.m.position[r.id], r)
		} else {
			c.m.Push(r)
		}
	}
	heap.Init(c.m)
	if items == nil {
		q.Clear()
	} else {
		q.Init(items)
	}
	for _, x := range old {
		c.need(c.position(x, -1) == -1, "Init or Clear left a position")
	}
}

func (c *checker[T]) requested(usual usual[T]) {
	q := usual.(interface {
		DeleteFunc(func(T) bool) int
		Reorder()
		Sorted() iter.Seq[T]
	})
	c.inOrder(q.Sorted())
	keys := c.contents(q.Sorted())
	if q, ok := usual.(interface{ Second() (T, bool) }); ok {
		x, ok := q.Second()
		c.need(ok == (len(keys) > 1) && (!ok || c.out(x).key == keys[1].key), "Second")
	}

	switch c.IntN(3) {
	case 0:
		doomed := func(r record) bool { return r.id%5 == 0 }
		before := slices.Clone(c.m.records)
		c.m.reset(slices.DeleteFunc(c.m.records, doomed))
		c.need(q.DeleteFunc(func(x T) bool { return doomed(c.out(x)) }) == len(before)-c.m.Len(), "DeleteFunc")
		for _, r := range before {
			if doomed(r) {
				c.left(c.inside[r.id])
			}
		}
	case 1:
		if c.has("-state") {
			c.setState(-c.turn)
		}
		for i, r := range c.m.records {
			if node, ok := any(c.inside[r.id]).(*Node[int32]); ok {
				node.Key = c.Int32N(c.keys)
				c.m.records[i].key = node.Key
			}
		}
		q.Reorder()
		heap.Init(c.m)
	default:
		if !c.has("-index") { // go on with the clone, and wreck the original
			clone := reflect.ValueOf(q).MethodByName("Clone").Call(nil)[0].Interface().(queue[T])
			for range c.m.Len() {
				usual.Replace(c.in(c.newRecord()))
			}
			c.q = clone
			clone.(interface{ Grow(int) }).Grow(1)
		}
	}
}

func panics(call func()) (did bool) {
	defer func() { did = recover() != nil }()
	call()
	return false
}

// refuse makes calls that must panic, and leave the model true of the queue.
func (c *checker[T]) refuse() {
	q, ok := c.q.(usual[T])
	if !ok || c.m.Len() < 3 {
		return
	}
	c.need(panics(func() { q.Grow(math.MaxInt - 10) }), "Grow made no room, and did not say so")
	if c.has("*Node") {
		var null T
		c.need(panics(func() { c.q.Push(null) }), "Push took nil")
		c.need(panics(func() { q.PushPop(null) }), "PushPop took nil")
		c.need(panics(func() { q.Replace(null) }), "Replace took nil")
		c.need(panics(func() { q.Init([]T{c.in(c.newRecord()), c.in(c.newRecord()), null}) }), "Init took nil")
	}
	if q, ok := q.(interface{ DeleteFunc(func(T) bool) int }); ok {
		left := c.m.Len() * 2 / 3
		c.need(panics(func() {
			q.DeleteFunc(func(T) bool {
				left--
				if left < 0 {
					panic("del")
				}
				return left%2 == 0
			})
		}), "DeleteFunc hid a panic")
		c.adopt(q.(usual[T]))
	}
}
