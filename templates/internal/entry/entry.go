// Package entry is the template of -stable, -cache-keys and -id: a wrapper that
// keeps something beside each element. It is written over the heap. The generator
// puts the chosen variant in the heap's place, gives each bare method the variant's
// comment, and drops the fields that go unused.
package entry

import (
	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/heap"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Queue holds elements of type T, whose keys are a K.
type Queue[T, K any, ID comparable, S core.Spec[Entry[T, K]]] struct {
	entries   heap.Queue[Entry[T, K], S]
	arrivals  uint64
	slots     map[ID]int32 // a slot is an index into positions, and stays as entries move
	free      []int32      // slots to use again
	positions []int32      // each is 1 more than an entry's position, or 0
}

// Entry is an element and what is kept beside it.
type Entry[T, K any] struct {
	Key   K
	Value T
	Seq   uint64 // breaks ties: the lesser leaves first
	Slot  int32
}

// newEntry wraps an element that arrives.
func (q *Queue[T, K, ID, S]) newEntry(x T) Entry[T, K] {
	e := Entry[T, K]{Key: hook.Key[S, K](x), Value: x}
	if hook.Trait[S]().Stable {
		q.arrivals++
		e.Seq = q.arrivals
	}
	return e
}

// register gives an entry's id its slot.
func (q *Queue[T, K, ID, S]) register(e *Entry[T, K]) {
	hook.Probe[S](*e)
	if hook.Trait[S]().HasIndexField {
		_ = hook.Index[S](e.Value) // read first, so that a panic leaves the queue intact
	}
	if !hook.Trait[S]().DenseIDs {
		q.assignSlot(e)
	} else if id := hook.ID[S, ID](e.Value); !covers(q.positions, hook.Number[S](id)) {
		q.cover(id)
	}
}

// tryOrder compares an entry with the last one, if that stands at from or later. So if the
// order panics, it does so before the entry's id is registered.
func (q *Queue[T, K, ID, S]) tryOrder(e Entry[T, K], from int) {
	if last := len(q.entries.Items) - 1; last >= from {
		_ = core.Less[S](e, q.entries.Items[last])
	}
}

// InPlaceOf returns e, made ready to replace old, which is the same element or has the same id.
func InPlaceOf[S, T, K any](old, e Entry[T, K]) Entry[T, K] {
	if hook.Trait[S]().Stable {
		e.Seq = old.Seq
	}
	if hook.Trait[S]().HasIDs && hook.Trait[S]().HasIndexField {
		hook.SetIndex[S](old.Value, -1)
	}
	return e
}

func (q *Queue[T, K, ID, S]) Push(x T) {
	if hook.Trait[S]().HasIDs {
		e := q.newEntry(x)
		if hook.Trait[S]().ComparesFirst {
			q.tryOrder(e, 0)
		}
		q.register(&e) // first, since q.positions may have to grow
		if i := core.Position[S](e); i >= 0 {
			q.entries.Resift(i, hook.Renewed[S](q.entries.Items[i], e))
		} else {
			q.entries.Push(e)
		}
	} else {
		q.entries.Push(q.newEntry(x))
	}
}

func (q *Queue[T, K, ID, S]) Pop() (T, bool) {
	first, ok := q.entries.Pop()
	if hook.Trait[S]().MappedIDs() {
		if ok {
			q.release(first)
		}
	}
	return first.Value, ok
}

func (q *Queue[T, K, ID, S]) Peek() (T, bool) {
	first, ok := q.entries.Peek()
	return first.Value, ok
}

func (q *Queue[T, K, ID, S]) Second() (T, bool) {
	second, ok := q.entries.Second()
	return second.Value, ok
}

func (q *Queue[T, K, ID, S]) PushPop(x T) T {
	if !hook.Trait[S]().HasIDs {
		return q.entries.PushPop(q.newEntry(x)).Value
	}
	e := q.newEntry(x)
	if hook.Trait[S]().ComparesFirst {
		q.tryOrder(e, 0)
	}
	q.register(&e)
	e = q.entries.PushPop(e)
	if !hook.Trait[S]().DenseIDs {
		q.release(e)
	}
	return e.Value
}

func (q *Queue[T, K, ID, S]) Replace(x T) (T, bool) {
	if !hook.Trait[S]().HasIDs {
		first, ok := q.entries.Replace(q.newEntry(x))
		return first.Value, ok
	}
	e := q.newEntry(x)
	if hook.Trait[S]().ComparesFirst {
		q.tryOrder(e, 1)
	}
	q.register(&e)
	first, ok := q.entries.Replace(e)
	if !hook.Trait[S]().DenseIDs {
		if ok && first.Slot != e.Slot {
			q.release(first)
		}
	}
	if hook.Trait[S]().HasIndexField {
		if ok && !hook.Identical(first.Value, x) {
			hook.SetIndex[S](first.Value, -1)
		}
	}
	return first.Value, ok
}

func (q *Queue[T, K, ID, S]) Fix(x T) bool {
	if !hook.Trait[S]().HasIDs && !hook.Trait[S]().CachesKeys {
		return q.entries.Fix(Entry[T, K]{Value: x})
	}
	held := q.holds(x)
	if held {
		q.Push(x)
	}
	return held
}

func (q *Queue[T, K, ID, S]) Remove(x T) bool {
	if !hook.Trait[S]().HasIDs {
		return q.entries.Remove(Entry[T, K]{Value: x})
	}
	held := q.holds(x)
	if held {
		q.Delete(hook.ID[S, ID](x))
	}
	return held
}

// holds reports whether x is in this queue.
func (q *Queue[T, K, ID, S]) holds(x T) bool {
	if !hook.HasIndex[S](x) {
		return false
	}
	i := hook.Index[S](x)
	return uint(i) < uint(len(q.entries.Items)) && hook.Identical(q.entries.Items[i].Value, x)
}

func (q *Queue[T, K, ID, S]) Len() int { return q.entries.Len() }

func (q *Queue[T, K, ID, S]) Cap() int { return q.entries.Cap() }
