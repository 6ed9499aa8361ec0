package model

import (
	"container/heap"
	"iter"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

type queue[T any] interface {
	Push(T)
	Pop() (T, bool)
	Len() int
}

// usual is the rest of the default methods.
type usual[T any] interface {
	Peek() (T, bool)
	PushPop(T) T
	Replace(T) (T, bool)
	Init([]T)
	Grow(int)
	Shrink()
	Clear()
	Validate() error
	All() iter.Seq[T]
}

type codec[T any] struct {
	in  func(record) T
	out func(T) record
}

var (
	smalls = codec[Small[int32]]{func(r record) Small[int32] { return Small[int32]{r.key, r.id} }, func(x Small[int32]) record { return record{x.Key, x.ID} }}
	floats = codec[Float[int32]]{func(r record) Float[int32] { return Float[int32]{float64(r.key), r.id} }, func(x Float[int32]) record { return record{int32(x.Key), x.ID} }}
	wides  = codec[Wide[int32]]{func(r record) Wide[int32] { return Wide[int32]{Key: r.key, ID: r.id} }, func(x Wide[int32]) record { return record{x.Key, x.ID} }}
	nodes  = codec[*Node[int32]]{func(r record) *Node[int32] { return &Node[int32]{Key: r.key, ID: r.id} }, func(x *Node[int32]) record { return record{x.Key, x.ID} }}
)

// checker drives a queue and the model side by side.
type checker[T any] struct {
	*testing.T
	config
	codec[T]
	*rand.Rand
	q      queue[T]
	m      *model
	inside map[int32]T
	keys   int32
	nextID int32
	exact  bool // ties leave as in the model
	turn   int  // the sign that the state gives keys
}

// pastTuning returns a length beyond every one at which a queue changes course.
func (c config) pastTuning() int {
	switch {
	case c.has("=amortized"):
		return 1<<16 + 3000
	case !c.has("=heap") && !c.has("=std"):
		return 3000
	case c.has("Small") && !c.has("-stable"):
		return 132000
	case c.has("Small") || c.has("Float"):
		return 66000
	case c.has("=std") && !c.has("-cache-keys"): // it never guesses
		return 27000
	case c.has("Wide"):
		return 53000
	}
	return 106000
}

func check[T any](t *testing.T, codec codec[T], fresh func() queue[T], sort any, cfg config) {
	t.Run(cfg.flags, func(t *testing.T) {
		c := &checker[T]{T: t, config: cfg, codec: codec, Rand: rand.New(rand.NewPCG(1, 1)), q: fresh(), inside: map[int32]T{}}
		c.m = &model{position: map[int32]int{}, arrival: map[int32]int{}, stable: c.has("-stable")}
		c.exact = c.has("-stable") || c.has("=std")
		c.setState(1)
		for _, size := range []int{0, 3, 20, 70, 300} {
			for _, c.keys = range []int32{3, 1000} {
				for range 300 {
					c.step(size, true)
					c.inspect()
				}
				c.refuse()
				c.inspect()
			}
		}
		c.keys = 1 << 14
		for c.q.Len() < c.pastTuning() {
			c.push(c.newRecord())
		}
		for range 2000 {
			c.step(c.pastTuning(), false)
		}
		c.refuse()
		c.inspect()
		if sort != nil {
			c.sort(reflect.ValueOf(sort))
		}
	})
}

func (c *checker[T]) need(ok bool, what string, got ...any) {
	if !ok {
		c.Helper()
		c.Fatal(what, got, " at length ", c.m.Len())
	}
}

func (c *checker[T]) setState(turn int) {
	c.turn, c.m.sign = turn, int32(turn)
	if c.has("-max") {
		c.m.sign = -c.m.sign
	}
	for _, state := range []any{[]int{turn}, Scale{Sign: turn}, func(a, b int) bool { return turn*a < turn*b }} {
		if field := reflect.ValueOf(c.q).Elem().FieldByName("State"); field.IsValid() && field.Type() == reflect.TypeOf(state) {
			field.Set(reflect.ValueOf(state))
		}
	}
}

func (c *checker[T]) newRecord() record {
	c.nextID++
	return record{c.Int32N(c.keys), c.nextID - 1}
}

func (c *checker[T]) someID() int32 {
	if c.m.Len() == 0 || c.IntN(4) == 0 {
		return c.Int32N(c.nextID+9) - 4
	}
	return c.m.records[c.IntN(c.m.Len())].id
}

// next returns a record to add: where the queue allows it, often of an id that it
// holds or once held.
func (c *checker[T]) next() record {
	r := c.newRecord()
	if id := c.someID(); (c.has("-id=") || c.has("-index")) && c.IntN(2) == 0 && id >= 0 && id < c.nextID {
		r.id = id
	}
	return r
}

// element makes a record's element. Without -id, only a pointer can come again.
func (c *checker[T]) element(r record) T {
	if node, ok := any(c.inside[r.id]).(*Node[int32]); ok && node != nil && (!c.has("-id=") || c.IntN(2) == 0) {
		node.Key = r.key
		return c.inside[r.id]
	}
	return c.in(r)
}

func (c *checker[T]) push(r record) {
	x := c.element(r)
	c.q.Push(x)
	c.m.push(r)
	c.entered(x)
}

func (c *checker[T]) entered(x T) {
	if old, ok := c.inside[c.out(x).id]; ok && any(old) != any(x) {
		c.need(c.position(old, -1) == -1, "a replaced element keeps a position")
	}
	c.inside[c.out(x).id] = x
}

func (c *checker[T]) left(x T) {
	c.need(c.position(x, -1) == -1, "an element that left keeps a position")
	delete(c.inside, c.out(x).id)
}

func (c *checker[T]) position(x T, otherwise int) int {
	switch node, _ := any(x).(*Node[int32]); {
	case c.has("-index=Pos"):
		return node.Pos
	case c.has("-index=Meta"):
		return int(node.Meta.Pos)
	}
	return otherwise
}

// first checks that an element may leave next, and returns its place in the model.
func (c *checker[T]) first(r record) int {
	i, ok := c.m.position[r.id]
	c.need(ok && r == c.m.records[i] && r.key == c.m.records[0].key && (i == 0 || !c.exact), "not the first: ", r)
	return i
}

func (c *checker[T]) pop() {
	x, ok := c.q.Pop()
	c.need(ok == (c.m.Len() > 0), "Pop")
	if ok && c.first(c.out(x)) == 0 {
		heap.Pop(c.m)
	} else if ok {
		heap.Remove(c.m, c.m.position[c.out(x).id])
	}
	if ok {
		c.left(x)
	}
}

// step does one random operation, and keeps the length near size.
func (c *checker[T]) step(size int, bulk bool) {
	q, ok := c.q.(usual[T])
	switch op := c.IntN(12); {
	case op < 6 || !ok:
		if c.m.Len() <= size-c.IntN(2) {
			c.push(c.next())
			c.push(c.next())
		} else {
			c.pop()
		}
	case op < 8:
		c.exchange(q, op == 6)
	case op < 10 && c.IntN(2) == 0:
		c.find()
	case op < 10:
		c.doJobs(bulk)
	case bulk:
		c.bulk(q, size)
	}
}

func (c *checker[T]) exchange(q usual[T], pushFirst bool) {
	r := c.next()
	present, before := c.m.holds(r.id), slices.Clone(c.m.records[:min(1, c.m.Len())])
	x, got, ok := c.element(r), *new(T), true
	if pushFirst {
		got = q.PushPop(x)
	} else {
		got, ok = q.Replace(x)
	}
	var gone record
	if ok {
		gone = c.out(got)
	}
	switch {
	case !ok:
		c.need(c.m.Len() == 0, "Replace")
		c.m.push(r)
	case pushFirst && present:
		c.m.push(r)
		heap.Remove(c.m, c.first(gone))
	case pushFirst && (c.m.Len() == 0 || c.m.sign*r.key < c.m.sign*before[0].key || !c.m.stable && r.key == before[0].key):
		c.need(gone == r, "PushPop kept its argument")
	case present && gone.id != r.id:
		heap.Remove(c.m, c.first(gone))
		c.m.push(r)
		c.adopt(q) // container/heap has no such call to match
	default:
		if gone.id == r.id { // the key may have changed in place
			gone.key = before[0].key
		}
		i := c.first(gone)
		delete(c.m.position, gone.id)
		c.m.enter(i, r)
		heap.Fix(c.m, i)
	}
	c.entered(x)
	if ok && !c.m.holds(gone.id) {
		c.left(got)
	}
}

// adopt gives the model the array of a std queue.
func (c *checker[T]) adopt(q usual[T]) {
	if c.has("=std") && !c.m.stable {
		c.m.reset(c.contents(q.All()))
	}
}

// contents checks that a sequence holds just what the model does.
func (c *checker[T]) contents(seq iter.Seq[T]) (records []record) {
	seen := make([]bool, c.m.Len())
	for x := range seq {
		i, ok := c.m.position[c.out(x).id]
		c.need(ok && !seen[i] && c.m.records[i] == c.out(x), "a stray or doubled element")
		records, seen[i] = append(records, c.out(x)), true
	}
	c.need(len(records) == c.m.Len(), "a lost element")
	return records
}

func (c *checker[T]) inspect() {
	c.need(c.q.Len() == c.m.Len(), "Len: ", c.q.Len())
	q, ok := c.q.(usual[T])
	if !ok {
		return
	}
	c.need(q.Validate() == nil, "Validate: ", q.Validate())
	records := c.contents(q.All())
	c.need(!c.has("=std") || c.m.stable || slices.Equal(records, c.m.records), "not the array of container/heap")
	for i, r := range records {
		c.need(c.position(c.inside[r.id], i) == i, "a wrong position")
	}
	if x, ok := q.Peek(); ok {
		c.first(c.out(x))
	}
}

func (c *checker[T]) sort(sort reflect.Value) {
	var items []T
	for _, r := range c.m.records {
		items = append(items, c.in(r))
	}
	args := []reflect.Value{reflect.ValueOf(items)}
	if c.has("-state") {
		args = append(args, reflect.ValueOf(c.q).Elem().FieldByName("State"))
	}
	sort.Call(args)
	c.inOrder(slices.Values(items))
}

func (c *checker[T]) inOrder(seq iter.Seq[T]) {
	records := c.contents(seq)
	for i := 1; i < len(records); i++ {
		c.need(!c.m.Less(c.m.position[records[i].id], c.m.position[records[i-1].id]), "out of order")
	}
}
