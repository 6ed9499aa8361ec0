package quick

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// A rank is an integer that is less for a key that leaves earlier. Where the first key has one,
// a bucket of up to a few thousand elements is sorted outright, by distribution. That takes
// a few passes, where splitting it would take one for each level. The price is a long front,
// which a Push may have to shift.

// indexBits of a tag say which element it stands for.
const indexBits = 12

// mostSorted is the largest bucket that is sorted outright. Its scratch space fits the cache.
const mostSorted = 1 << indexBits

// mostCrowding limits the mean number of elements that each shares its cell with.
const mostCrowding = 12

// creditEach is how many moves an element of a long front allows Pushes to spend on it.
const creditEach = 16

// sorter decides when to sort a bucket outright, and holds the scratch space for it.
type sorter[T any, S core.Spec[T]] struct {
	calm   int // elements that have entered the front since the last Push beyond it
	pause  int // elements to let pass before trying again, after keys were too uneven
	credit int // moves that Pushes may still spend on the front before it is cut

	unsorted []T
	tags     []uint64 // two for each element
	cells    []uint16
}

// wants reports whether a bucket is worth sorting outright, in a queue of some length.
//
// While Pushes go on, about size/length of them land in the front, and each of those moves
// about size elements. So the limit goes by the square root of the length. Once they have
// stopped, it grows with every Pop.
func (s *sorter[T, S]) wants(size, length int) bool {
	if size > mostSorted || s.pause > 0 {
		return false
	}
	return size <= length/4 && size*size/16 <= length || size/4 <= s.calm
}

// count notes that n elements have entered the front.
func (s *sorter[T, S]) count(n int) {
	if s.calm < mostSorted {
		s.calm += n
	}
	if s.pause > 0 {
		s.pause -= n
	}
}

// reserve makes scratch space for a bucket of n elements.
func (s *sorter[T, S]) reserve(n int) {
	n = min(n, mostSorted)
	if n > len(s.unsorted) && n > frontSize {
		n = 1 << bits.Len(uint(n-1))
		s.unsorted, s.tags, s.cells = make([]T, n), make([]uint64, 2*n), make([]uint16, n)
	}
}

// distribute sorts a bucket, or reports false if its keys are too uneven.
func (s *sorter[T, S]) distribute(b bucket[T, S]) bool {
	s.reserve(len(b))
	if !s.deal(b) || hook.Trait[S]().RankMayErr() && !b.isSorted() {
		core.Trace[S]("too uneven")
		s.pause = 3 * len(b)
		return false
	}
	s.credit = creditEach * len(b)
	return true
}

// pushLongFront is [pushFront] for a front that was sorted outright. It leaves the front
// whole, and charges the moves to its credit.
func (q *Queue[T, S]) pushLongFront(x T) {
	if q.head == 0 {
		q.makeRoom(true)
	}
	q.head--
	front := bucket[T, S](q.slots[q.head : q.last+1])
	if !core.Less[S](front[frontSize], x) {
		front.insert(x)
		q.sorter.credit--
		return
	}
	at := 0
	for n := len(front); n > 1; n -= n / 2 {
		at += n / 2 & -core.Bit(core.Less[S](front[at+n/2], x))
	}
	copy(front, front[1:at+1])
	front[at] = x
	q.sorter.credit -= 1 + at
}
