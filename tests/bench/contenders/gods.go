package contenders

import "github.com/emirpasic/gods/queues/priorityqueue"

// godsQueue fits emirpasic/gods to the timed loops. It has no way to reserve
// room, or to replace the first element.
type godsQueue[T any] struct{ *priorityqueue.Queue }

func (q godsQueue[T]) Grow(int) {}
func (q godsQueue[T]) Push(x T) { q.Enqueue(x) }

func (q godsQueue[T]) Pop() (T, bool) {
	first, ok := q.Dequeue()
	x, _ := first.(T)
	return x, ok
}

func (q godsQueue[T]) Peek() (T, bool) {
	first, ok := q.Queue.Peek()
	x, _ := first.(T)
	return x, ok
}

func (q godsQueue[T]) Replace(x T) (T, bool) {
	first, ok := q.Pop()
	q.Push(x)
	return first, ok
}
