package quick

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// frontSize is the largest bucket that is sorted rather than split.
const frontSize = 16

// batchSize is the most elements that wait to be placed.
const batchSize = 256

// place moves the new elements to their buckets. It takes them past each pivot
// together, because a loop for each would mispredict where that one stops.
func (q *Queue[T, S]) place() {
	from, to := q.placed, q.tail
	slots, pivots := q.slots, q.pivots
	for i := 0; i < len(pivots) && from < to; i++ {
		p := pivots[i]
		passing := bucket[T, S](slots[p+1:to]).gatherBefore(slots[p], from-p-1)
		from, to = p, p+passing
		slots[from], slots[to], pivots[i] = slots[to], slots[from], to
	}
	q.placed = q.tail
}

// pushFront inserts x, which leaves before the front's last element.
func (q *Queue[T, S]) pushFront(x T) {
	if q.head == 0 {
		q.makeRoom(true)
	}
	front := bucket[T, S](q.slots[q.head-1 : q.last+1])
	front.insert(x)
	q.head--

	// Cut a long front into buckets of doubling size. Each is then no larger
	// than the number of Pops that come before it is split again.
	for size := len(front); size > 2*frontSize; size /= 2 {
		core.Trace[S]("cut")
		q.addPivot(q.last)
		q.last = q.head + size/2 - 1
	}
}

// refill lengthens the front, by splitting the nearest bucket until it is small.
// It reports false if the queue is empty.
func (q *Queue[T, S]) refill() bool {
	if hook.Trait[S]().Distributes() {
		q.sorter.credit = 0
		if q.placed < q.tail {
			q.sorter.calm = 0
		}
	}
	q.place()
	for q.head < q.tail {
		start, end, pivoted := q.last+1, q.tail, len(q.pivots) > 0
		if pivoted {
			end = q.pivots[len(q.pivots)-1]
		}
		nearest := bucket[T, S](q.slots[start:end])
		if q.trySorting(nearest) {
			q.last = end - 1
			if pivoted {
				q.last, q.pivots = end, q.pivots[:len(q.pivots)-1]
			}
			return true
		}
		from, to := nearest.split()
		if from == 0 {
			q.last += to
			return true
		}
		if to-from > 1 {
			q.addPivot(start + to - 1)
		}
		q.addPivot(start + from)
	}
	return false
}

// trySorting sorts a bucket, or reports false if it should be split first.
func (q *Queue[T, S]) trySorting(b bucket[T, S]) bool {
	if len(b) <= frontSize {
		b.sort()
	} else if !hook.Trait[S]().Distributes() || !q.sorter.wants(len(b), q.Len()) || !q.sorter.distribute(b) {
		return false
	}
	if hook.Trait[S]().Distributes() {
		q.sorter.count(len(b))
	}
	return true
}

// pivotLimit is more than the number of pivots that thin can leave among n elements.
func pivotLimit(n int) int { return 2*bits.Len(uint(n)) + 4 }

func (q *Queue[T, S]) addPivot(p int) {
	q.pivots = append(q.pivots, p)
	if len(q.pivots) > pivotLimit(q.Len()) {
		core.Trace[S]("thin")
		q.thin()
	}
}

// thin forgets pivots, which pushes in descending order pile up. It merges two buckets
// only if together they are no larger than their distance from the head.
func (q *Queue[T, S]) thin() {
	if len(q.pivots) < 3 {
		return
	}
	kept := 1
	for i := 1; i < len(q.pivots); i++ {
		if i == len(q.pivots)-1 || q.pivots[kept-1]-q.head > 2*(q.pivots[i+1]-q.head) {
			q.pivots[kept] = q.pivots[i]
			kept++
		}
	}
	q.pivots = q.pivots[:kept]
}
