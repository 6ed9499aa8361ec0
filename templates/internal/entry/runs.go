package entry

import (
	"iter"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/heap"
)

// Merge yields the elements of sorted runs, in order. Equal elements come in the order of
// their runs. For k runs, an element takes O(log k) time, and memory is O(k × ahead).
//
// It reads up to ahead elements of a run at a time, which is much faster than one by one.
// With an ahead above 1, a run must not reuse memory that an element points to, such as a
// key's buffer: the merge would give wrong elements, in silence. With 1 or less, a run is
// not advanced until its element has been yielded, so it may reuse its buffer, or block.
//
// A run must not yield while it is locked to its OS thread, and the loop must not go on while
// it holds such a lock of its own. As under iter.Pull, either ends the program.
// Breaking out of the loop stops every run, and a run's panic reaches the caller.
func Merge[T, K any, S core.Spec[Entry[T, K]]](ahead int, runs ...iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		var heads heap.Queue[Entry[T, K], S] // the next element of each run, with the run's index
		var readers []reader[T]
		for i, run := range runs {
			next, stop := iter.Pull(batches(run, ahead))
			defer stop()
			readers = append(readers, reader[T]{next: next})
			if batch, ok := next(); ok {
				readers[i].unread = batch[1:]
				heads.Push(Entry[T, K]{Value: batch[0], Seq: uint64(i)})
			}
		}

		for head, ok := heads.Peek(); ok && yield(head.Value); head, ok = heads.Peek() {
			r := &readers[head.Seq]
			if len(r.unread) == 0 {
				r.unread, _ = r.next()
			}
			if len(r.unread) == 0 {
				heads.Pop()
				continue
			}
			head.Value, r.unread = r.unread[0], r.unread[1:]
			heads.Replace(head)
		}
	}
}

// reader is how far one run has been read.
type reader[T any] struct {
	unread []T // the rest of its batch
	next   func() ([]T, bool)
}

// batches yields a run in slices of up to size elements. They share one array, and none is
// empty. Switching to a run costs several comparisons, and a batch pays for that once.
func batches[T any](run iter.Seq[T], size int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		var batch []T
		wanted := true
		run(func(x T) bool {
			batch = append(batch, x)
			if len(batch) >= size {
				wanted = wanted && yield(batch)
				batch = batch[:0]
			}
			return wanted
		})
		if wanted && len(batch) > 0 {
			yield(batch)
		}
	}
}
