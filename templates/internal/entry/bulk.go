package entry

import (
	"fmt"
	"iter"
	"slices"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/bulk"
	"github.com/pqgen/pqgen/templates/internal/defaults"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Init replaces the contents with a copy of items, which count as arriving in
// the slice's order. It takes O(n) time.
func (q *Queue[T, K, ID, S]) Init(items []T) {
	entries := make([]Entry[T, K], len(items))
	for i, x := range items {
		entries[i] = q.newEntry(x)
	}
	if hook.Trait[S]().HasIDs {
		q.vet(entries)
		q.Clear()
		for i := range entries {
			q.register(&entries[i])
		}
	}
	q.entries.Init(entries)
}

// vet panics if one of the entries could not be queued.
func (q *Queue[T, K, ID, S]) vet(entries []Entry[T, K]) {
	bulk.Vet[S](entries)
	for _, e := range entries {
		if hook.Trait[S]().DenseIDs || hook.Trait[S]().IDsMayBeNaN {
			q.check(hook.ID[S, ID](e.Value))
		} else {
			_ = hook.ID[S, ID](e.Value)
		}
		if hook.Trait[S]().HasIndexField {
			_ = hook.Index[S](e.Value)
		}
	}
}

//pqgen:if DenseIDs The index gets room for as many ids, from 0; pushing a larger id allocates.
//pqgen:if MappedIDs The map of ids may allocate all the same.
func (q *Queue[T, K, ID, S]) Grow(n int) {
	q.entries.Grow(n)
	if hook.Trait[S]().HasIDs {
		q.growIndex(q.entries.Len() + n)
	}
}

//pqgen:if DenseIDs The index also takes time and space up to the largest id in the queue.
func (q *Queue[T, K, ID, S]) Shrink() {
	q.entries.Shrink()
	if hook.Trait[S]().HasIDs {
		q.reindex()
	}
}

func (q *Queue[T, K, ID, S]) Clear() {
	if hook.Trait[S]().MappedIDs() {
		for _, e := range q.entries.Items {
			q.release(e)
		}
	}
	q.entries.Clear()
}

func (q *Queue[T, K, ID, S]) Validate() error {
	if hook.Trait[S]().HasIDs && (!hook.Trait[S]().DenseIDs || hook.Trait[S]().HasIndexField) {
		if err := q.checkIndex(); err != nil {
			return err
		}
	}
	if hook.Trait[S]().CachesKeys {
		if err := q.checkKeys(); err != nil {
			return err
		}
	}
	return q.entries.Validate()
}

// checkKeys reports the first element whose keys differ from their copy.
func (q *Queue[T, K, ID, S]) checkKeys() (err error) {
	defer core.Rescue(&err)
	for i, e := range q.entries.Elements() {
		now := e
		now.Key = hook.Key[S, K](e.Value)
		if core.Less[S](e, now) || core.Less[S](now, e) {
			return fmt.Errorf("a key of element %d has changed since it was copied", i)
		}
	}
	return nil
}

func (q *Queue[T, K, ID, S]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, e := range q.entries.Elements() {
			if !yield(e.Value) {
				return
			}
		}
	}
}

func (q *Queue[T, K, ID, S]) Sorted() iter.Seq[T] {
	return func(yield func(T) bool) {
		q.entries.Sorted()(func(e Entry[T, K]) bool {
			return yield(e.Value)
		})
	}
}

func (q *Queue[T, K, ID, S]) Drain() iter.Seq[T] { return defaults.Drain[T](q) }

func (q *Queue[T, K, ID, S]) DeleteFunc(del func(T) bool) int {
	if !hook.Trait[S]().MappedIDs() {
		return q.entries.DeleteFunc(func(e Entry[T, K]) bool {
			return del(e.Value)
		})
	}
	defer q.entries.Reorder()
	items := q.entries.Items
	kept := bulk.Sweep(items, func(e Entry[T, K]) bool {
		return del(e.Value)
	})
	for _, e := range items[kept:] {
		q.release(e)
	}
	q.entries.Truncate(kept)
	return len(items) - kept
}

func (q *Queue[T, K, ID, S]) Reorder() {
	if hook.Trait[S]().CachesKeys && hook.Trait[S]().KeysMayPanic {
		// Work on a copy, so that a key that panics leaves the queue intact.
		fresh := slices.Clone(q.entries.Elements())
		for i := range fresh {
			x := fresh[i].Value
			fresh[i].Key = hook.Key[S, K](x)
		}
		copy(q.entries.Elements(), fresh)
	} else if hook.Trait[S]().CachesKeys {
		items := q.entries.Elements()
		for i := range items {
			e := &items[i]
			e.Key = hook.Key[S, K](e.Value)
		}
	}
	q.entries.Reorder()
}

//pqgen:if DenseIDs The index also takes time and space up to the largest id in the queue.
func (q *Queue[T, K, ID, S]) Clone() *Queue[T, K, ID, S] {
	clone := *q
	clone.entries = *q.entries.Clone()
	if hook.Trait[S]().HasIDs {
		clone.reindex()
	}
	return &clone
}
