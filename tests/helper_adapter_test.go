//go:build fixtures

package tests

import (
	"iter"
	"slices"
)

// adapter makes a machine of a queue of any element.
type adapter[T any] struct {
	queue[T]
	reset func(queue[T]) // to the zero value
	codec[T]
}

func (a *adapter[T]) result(x T, ok bool) (item, bool) {
	if !ok {
		return item{}, false
	}
	return a.out(x), true
}

func (a *adapter[T]) items(seq iter.Seq[T]) iter.Seq[item] {
	return func(yield func(item) bool) {
		seq(func(x T) bool { return yield(a.out(x)) })
	}
}

func (a *adapter[T]) Push(x item)                 { a.queue.Push(a.in(x)) }
func (a *adapter[T]) Pop() (item, bool)           { return a.result(a.queue.Pop()) }
func (a *adapter[T]) Peek() (item, bool)          { return a.result(a.queue.Peek()) }
func (a *adapter[T]) PushPop(x item) item         { return a.out(a.queue.PushPop(a.in(x))) }
func (a *adapter[T]) Replace(x item) (item, bool) { return a.result(a.queue.Replace(a.in(x))) }
func (a *adapter[T]) All() iter.Seq[item]         { return a.items(a.queue.All()) }
func (a *adapter[T]) Drain() iter.Seq[item]       { return a.items(a.queue.Drain()) }

func (a *adapter[T]) Init(items []item) {
	var elements []T
	for _, x := range items {
		elements = append(elements, a.in(x))
	}
	a.queue.Init(elements)
}

// state returns the array, which All walks in order if there is no Slice.
func (a *adapter[T]) state() []item {
	seq := a.queue.All()
	if q, ok := a.queue.(implicit[T]); ok {
		seq = slices.Values(q.Slice())
	}
	return slices.AppendSeq(make([]item, 0, a.Len()), a.items(seq))
}

// resume replaces an implicit queue with a new one, restored from a copy.
func (a *adapter[T]) resume() {
	if q, ok := a.queue.(implicit[T]); ok {
		saved := slices.Clone(q.Slice())
		a.reset(q)
		q.Restore(saved)
	}
}
