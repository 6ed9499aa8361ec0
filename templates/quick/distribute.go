package quick

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Where the first key has a rank, a bucket of up to a few thousand elements is sorted outright,
// by distribution. That takes a few passes, where splitting it would take one for each level.
// The price is a long front, which a Push may have to shift.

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
	if n = min(n, mostSorted); n > len(s.unsorted) && n > frontSize {
		n = 1 << bits.Len(uint(n-1))
		s.unsorted, s.tags, s.cells = make([]T, n), make([]uint64, 2*n), make([]uint16, n)
	}
}

// distribute sorts a bucket, or reports false if its keys are too uneven.
func (s *sorter[T, S]) distribute(b bucket[T, S]) bool {
	s.reserve(len(b))
	if !s.deal(b, 0, s.tags, s.tags[len(b):]) || hook.Trait[S]().RankMayErr() && !b.isSorted() {
		core.Trace[S]("too uneven")
		s.pause = 3 * len(b)
		return false
	}
	s.credit = creditEach * len(b)
	return true
}

// deal does the work of [distribute]. It sorts tags, each a rank and an index in one word,
// and then moves each element once. So no branch depends on an element, and a wrong order
// cannot lose one.
//
//pqgen:if RankLeavesTies It goes by one key, as the elements tie on all before that.
func (s *sorter[T, S]) deal(b bucket[T, S], key int, tags, sorted []uint64) bool {
	tags, sorted = tags[:len(b)], sorted[:len(b)]
	least, span := b.ranks(tags, key)
	if hook.Trait[S]().RankLeavesTies() && span == 0 {
		if hook.Trait[S]().DealtKeys > 1 && key < hook.Trait[S]().DealtKeys-1 {
			return s.deal(b, key+1, tags, sorted)
		}
		return b.isSorted() // no other key has a rank
	}

	// There are up to twice as many cells as elements, and each covers 1<<shift ranks.
	shift := bits.Len64(span >> bits.Len(uint(len(b)-1)))
	dropped := bits.Len64(span >> (64 - indexBits)) // low bits of a rank that a tag has no room for
	cells := s.cells[:span>>shift+1]
	cellShift := (shift - dropped + indexBits) & 63
	clear(cells)
	for i, rank := range tags {
		tag := (rank-least)>>(dropped&63)<<indexBits | uint64(i)
		tags[i] = tag
		cells[tag>>cellShift]++
	}

	start, crowding := 0, 0
	for i, count := range cells {
		cells[i] = uint16(start)
		start += int(count)
		crowding += int(count) * int(count)
	}

	// Sorting a crowded cell by insertion would be slow. With a shift of 0, none needs sorting.
	crowded := crowding > mostCrowding*len(b)
	if !hook.Trait[S]().RankLeavesTies() && crowded && shift > 0 {
		return false
	}
	for _, tag := range tags {
		next := &cells[tag>>cellShift]
		sorted[*next] = tag
		*next++
	}
	if shift > 0 && !(hook.Trait[S]().RankLeavesTies() && crowded) {
		finishSorting(sorted)
	}

	unsorted := s.unsorted[:len(b)]
	copy(unsorted, b)
	for i, tag := range sorted {
		b[i] = unsorted[tag%mostSorted]
	}
	if core.Tune[S]().Pointers {
		clear(unsorted)
	}
	if hook.Trait[S]().RankLeavesTies() {
		if crowded {
			return s.sortGroups(b, key, tags, sorted, cellShift)
		}
		return s.sortGroups(b, key, tags, sorted, indexBits)
	}
	if dropped > 0 {
		core.Trace[S]("ranks too wide")
		b.insertionSort()
	}
	return true
}

// sortGroups finishes a deal, by sorting each group of elements whose tags agree above their
// lowest bits: those of one rank, or those of one cell. Ranks in a cell span a sixteenth of the
// bucket's at most, so an element is dealt only a few times by each key.
func (s *sorter[T, S]) sortGroups(b bucket[T, S], key int, tags, sorted []uint64, lowBits int) bool {
	for end := 1; end < len(sorted); end++ {
		start, group := end-1, sorted[end-1]>>(lowBits&63)
		if sorted[end]>>(lowBits&63) != group {
			continue
		}
		for end < len(sorted) && sorted[end]>>(lowBits&63) == group {
			end++
		}
		if end-start <= frontSize {
			b[start:end].insertionSort()
		} else if !s.deal(b[start:end], key, tags[start:end], sorted[start:end]) {
			return false
		}
	}
	return true
}

// ranks stores the rank of each element, and returns the least and how far the greatest is above it.
//
//go:noinline
func (b bucket[T, S]) ranks(to []uint64, key int) (least, span uint64) {
	to = to[:len(b)]
	low := hook.RankOf[S](b[0], key)
	high := low
	for i := range b {
		rank := hook.RankOf[S](b[i], key)
		to[i] = uint64(rank)
		low, high = min(low, rank), max(high, rank)
	}
	return uint64(low), uint64(high - low)
}

// finishSorting is an insertion sort for tags that are nearly in order. It holds the greatest
// two so far in registers, so that a tag which is up to two places late takes no branch.
//
//go:noinline
func finishSorting(tags []uint64) {
	second, greatest := min(tags[0], tags[1]), max(tags[0], tags[1])
	var previous uint64
	for i, tag := range tags[2:] {
		if greatest < tag {
			greatest, tag = tag, greatest
		}
		if second < tag {
			second, tag = tag, second
		}
		if tag >= previous {
			tags[i], previous = tag, tag
			continue
		}
		for ; i > 0 && tag < tags[i-1]; i-- {
			tags[i] = tags[i-1]
		}
		tags[i] = tag
	}
	tags[len(tags)-2], tags[len(tags)-1] = second, greatest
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
