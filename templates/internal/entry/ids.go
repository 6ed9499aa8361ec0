package entry

import (
	"fmt"
	"slices"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Get returns the element with an id, or reports false if there is none. It takes
// O(1) time.
func (q *Queue[T, K, ID, S]) Get(id ID) (T, bool) {
	if i := q.find(id); i >= 0 {
		return q.entries.Items[i].Value, true
	}
	var zero T
	return zero, false
}

// Delete removes and returns the element with an id, or reports false if there is
// none. It takes O(log n) time.
func (q *Queue[T, K, ID, S]) Delete(id ID) (T, bool) {
	i := q.find(id)
	if i < 0 {
		var zero T
		return zero, false
	}
	e := q.entries.Items[i]
	q.entries.Remove(e)
	if !hook.Trait[S]().DenseIDs {
		q.release(e)
	}
	return e.Value, true
}

// Update replaces the element with an id by what change returns for it, and moves it either
// way. It reports false if there is none. It takes O(log n) time. change must not use the
// queue. If change panics or alters the id, Update panics, and the queue is as it was.
func Update[T, K any, ID comparable, S core.Spec[Entry[T, K]]](q *Queue[T, K, ID, S], id ID, change func(T) T) bool {
	i := q.find(id)
	if i < 0 {
		return false
	}
	stored := &q.entries.Items[i]
	old := stored.Value
	x := change(old)
	if hook.ID[S, ID](x) != id {
		panic("Update must not change an element's id")
	}
	if !hook.Trait[S]().PointerElements && !hook.Trait[S]().CachesKeys &&
		!hook.Trait[S]().Probes && !hook.Trait[S]().ComparesFirst {
		// Most changes leave an element where it is, so write it there and then look.
		stored.Value = x
		if !q.fits(i) {
			q.entries.Resift(i, *stored)
		}
		return true
	}
	e := *stored
	e.Value = x
	if hook.Trait[S]().CachesKeys {
		e.Key = hook.Key[S, K](x)
	}
	hook.Probe[S](e)
	if hook.Trait[S]().ComparesFirst && q.entries.Len() == 1 {
		q.tryOrder(e, 0) // Resift would compare it with nothing
	}
	if hook.Trait[S]().HasIndexField {
		_ = hook.Index[S](e.Value) // read first, so that a panic leaves the queue intact
	}
	q.entries.Resift(i, e)
	if hook.Trait[S]().PointerElements && !hook.Identical(old, e.Value) {
		if hook.Trait[S]().HasIndexField {
			hook.SetIndex[S](old, -1)
		}
		if hook.Trait[S]().MappedIDs() && hook.Trait[S]().IDsHoldPointers {
			q.slots[hook.ID[S, ID](e.Value)] = e.Slot // the old key would keep the old element alive
		}
	}
	return true
}

// fits reports whether the entry at i is in order with its parent and its children.
func (q *Queue[T, K, ID, S]) fits(i int) bool {
	items := q.entries.Items
	e := &items[i]
	if i > 0 && core.Less[S](*e, items[int(uint(i-1)/uint(core.Arity[S]()))]) {
		return false
	}
	for child := core.Arity[S]()*i + 1; child < min(core.Arity[S]()*(i+1)+1, len(items)); child++ {
		if core.Less[S](items[child], *e) {
			return false
		}
	}
	return true
}

// find returns the position of an id's entry, or -1.
func (q *Queue[T, K, ID, S]) find(id ID) int {
	if hook.Trait[S]().DenseIDs {
		if slot := hook.Number[S](id); covers(q.positions, slot) {
			return int(q.positions[slot]) - 1
		}
	} else if slot, ok := q.slots[id]; ok {
		return int(q.positions[slot]) - 1
	}
	return -1
}

// check panics if an id could not be found again.
func (q *Queue[T, K, ID, S]) check(id ID) {
	if hook.Trait[S]().DenseIDs {
		if hook.Number[S](id) >= 1<<31-1 {
			panic(fmt.Sprint("a dense id must be small and not negative, unlike ", id))
		}
	} else if same := id; same != id {
		panic(fmt.Sprint("an id must equal itself, unlike ", id))
	}
}

// cover makes a position for an id that has none.
func (q *Queue[T, K, ID, S]) cover(id ID) {
	q.check(id)
	slot := hook.Number[S](id)
	q.positions = covering(q.positions, int(slot))
}

// covers reports whether there is a position for an id.
func covers(positions []int32, id uint64) bool { return id < uint64(len(positions)) }

// covering returns positions, made long enough for an id that lies beyond it.
func covering(positions []int32, id int) []int32 {
	return append(positions, make([]int32, id+1-len(positions))...)
}

// assignSlot gives an entry the slot of its id, and gives the id one if it is new.
func (q *Queue[T, K, ID, S]) assignSlot(e *Entry[T, K]) {
	id := hook.ID[S, ID](e.Value)
	slot, known := q.slots[id]
	if !known {
		slot = q.newSlot(id)
	} else if hook.Trait[S]().IDsHoldPointers && !(hook.Trait[S]().PointerElements && q.isInSlot(e.Value, slot)) {
		q.slots[id] = slot // the old key would keep the old element alive
	}
	e.Slot = slot
}

// isInSlot reports whether this very pointer is queued under a slot.
func (q *Queue[T, K, ID, S]) isInSlot(x T, slot int32) bool {
	i := int(q.positions[slot]) - 1
	return i >= 0 && hook.Identical(q.entries.Items[i].Value, x)
}

// newSlot gives an id a slot: a free one, if there is one.
func (q *Queue[T, K, ID, S]) newSlot(id ID) (slot int32) {
	if hook.Trait[S]().IDsMayBeNaN {
		q.check(id)
	}
	if last := len(q.free) - 1; last >= 0 {
		slot = q.free[last]
		q.free = q.free[:last]
	} else {
		slot = int32(len(q.positions))
		q.positions = append(q.positions, 0)
	}
	if q.slots == nil {
		q.slots = map[ID]int32{}
	}
	q.slots[id] = slot
	return slot
}

// release forgets the id of an entry that leaves.
func (q *Queue[T, K, ID, S]) release(e Entry[T, K]) {
	delete(q.slots, hook.ID[S, ID](e.Value))
	q.free = append(q.free, e.Slot)
}

// growIndex makes room for n ids in all.
func (q *Queue[T, K, ID, S]) growIndex(n int) {
	if hook.Trait[S]().DenseIDs {
		if n > len(q.positions) {
			q.positions = slices.Grow(q.positions, n-len(q.positions))
		}
	} else if n > cap(q.free) || n > cap(q.positions) {
		// A map cannot grow in place, so leave room for the next calls too.
		n += len(q.positions) + 1
		q.positions, q.free = slices.Grow(q.positions, n), slices.Grow(q.free, n)
		slots := make(map[ID]int32, 2*n)
		for id, slot := range q.slots {
			slots[id] = slot
		}
		q.slots = slots
	}
}

// reindex builds a new index, no larger than the entries need.
func (q *Queue[T, K, ID, S]) reindex() {
	items := q.entries.Items
	q.positions = nil
	if !hook.Trait[S]().DenseIDs {
		q.slots, q.free = nil, nil
	}
	for i := range items {
		e := &items[i]
		if hook.Trait[S]().DenseIDs {
			if id := hook.ID[S, ID](e.Value); !covers(q.positions, hook.Number[S](id)) {
				q.cover(id)
			}
			q.positions[hook.Number[S](hook.ID[S, ID](e.Value))] = int32(i) + 1
		} else {
			e.Slot = q.newSlot(hook.ID[S, ID](e.Value))
			q.positions[e.Slot] = int32(i) + 1
		}
	}
}

// checkIndex reports the first element that cannot be found where it is.
func (q *Queue[T, K, ID, S]) checkIndex() (err error) {
	defer core.Rescue(&err)
	for i, e := range q.entries.Items {
		if id := hook.ID[S, ID](e.Value); q.find(id) != i {
			return fmt.Errorf("element %d is not found by its id, %v", i, id)
		}
		if hook.Trait[S]().HasIndexField {
			if hook.Index[S](e.Value) != i {
				return fmt.Errorf("element %d records position %d", i, hook.Index[S](e.Value))
			}
		}
	}
	if !hook.Trait[S]().DenseIDs {
		if len(q.slots) != q.entries.Len() {
			return fmt.Errorf("there are %d ids for %d elements", len(q.slots), q.entries.Len())
		}
	}
	return nil
}
