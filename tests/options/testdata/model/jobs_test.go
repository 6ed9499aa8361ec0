package model

import "container/heap"

// doJobs uses the methods of minmax, and PopIf, PushAll and Update, where the queue has them.
func (c *checker[T]) doJobs(small bool) {
	switch c.IntN(4) {
	case 0:
		if q, ok := c.q.(doubleEnded[T]); ok && (small || c.IntN(20) == 0) {
			c.useLastEnd(q)
		}
	case 1:
		if q, ok := c.q.(interface{ PopIf(func(T) bool) (T, bool) }); ok {
			c.popIf(q.PopIf)
		}
	case 2:
		if q, ok := c.q.(interface{ PushAll(...T) }); ok {
			c.pushAll(q.PushAll)
		}
	default:
		if q, ok := c.q.(interface{ Update(int32, func(T) T) bool }); ok {
			c.update(q.Update)
		}
	}
}

type doubleEnded[T any] interface {
	PeekLast() (T, bool)
	PopLast() (T, bool)
	PushBounded(T, int) (T, bool)
}

func (c *checker[T]) useLastEnd(q doubleEnded[T]) {
	if c.IntN(2) == 0 {
		peeked, there := q.PeekLast()
		x, ok := q.PopLast()
		c.need(ok == (c.m.Len() > 0) && there == ok && any(peeked) == any(x), "PeekLast or PopLast")
		if ok {
			c.removeLast(x)
		}
		return
	}
	r, limit := c.newRecord(), max(0, c.m.Len()+c.IntN(3)-1)
	x := c.in(r)
	c.need(panics(func() { q.PushBounded(x, -1) }), "a negative limit")
	dropped, ok := q.PushBounded(x, limit)
	c.m.push(r)
	c.entered(x)
	c.need(ok == (c.m.Len() > limit), "PushBounded")
	if ok {
		c.need(c.out(dropped) == r || c.out(dropped).key != r.key, "PushBounded let a tie in")
		c.removeLast(dropped)
	}
}

func (c *checker[T]) removeLast(x T) {
	i, ok := c.m.position[c.out(x).id]
	c.need(ok && c.m.records[i] == c.out(x), "a stray element")
	for j := range c.m.records {
		if c.m.Less(i, j) {
			c.need(false, "not the last: ", c.out(x))
		}
	}
	heap.Remove(c.m, i)
	c.left(x)
}

func (c *checker[T]) popIf(popIf func(func(T) bool) (T, bool)) {
	take, offered := c.IntN(2) == 0, *new(T)
	x, ok := popIf(func(first T) bool {
		c.first(c.out(first))
		offered = first
		return take
	})
	c.need(ok == (take && c.m.Len() > 0) && (ok && any(x) == any(offered) || !ok && any(x) == any(*new(T))), "PopIf")
	if ok {
		heap.Remove(c.m, c.first(c.out(x)))
		c.left(x)
	}
}

func (c *checker[T]) pushAll(pushAll func(...T)) {
	var xs []T
	for range c.IntN(8) {
		r := c.newRecord()
		xs = append(xs, c.in(r))
		c.m.push(r)
	}
	if c.has("*Node") && c.m.Len() > 1 && c.IntN(4) == 0 {
		c.need(panics(func() { pushAll(append(xs, *new(T), c.in(c.newRecord()))...) }), "PushAll took nil")
	} else {
		pushAll(xs...)
	}
	for _, x := range xs {
		c.entered(x)
	}
}

func (c *checker[T]) update(update func(int32, func(T) T) bool) {
	r := record{c.Int32N(c.keys), c.someID()}
	held := c.m.holds(r.id)
	c.need(panics(func() { update(r.id, func(T) T { panic("change") }) }) == held, "Update hid a panic")
	c.need(panics(func() { update(r.id, func(T) T { return c.in(record{r.key, r.id + 1}) }) }) == held, "Update took a new id")
	var x T
	c.need(update(r.id, func(old T) T {
		c.need(any(old) == any(c.inside[r.id]), "Update offered another element")
		x = c.element(r)
		return x
	}) == held, "Update")
	if held {
		c.m.push(r)
		c.entered(x)
	}
}
