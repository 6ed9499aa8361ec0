package quick

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// A deal is a bucket sort of tags, each of which holds an element's rank and its index in one word.
// The elements then move once. So no branch depends on an element, and a wrong order cannot lose one.

// deal sorts a bucket, or reports false if its ranks are too uneven.
func (s *sorter[T, S]) deal(b bucket[T, S]) bool {
	tags, sorted := s.tags[:len(b)], s.tags[len(b):2*len(b)]
	if hook.Trait[S]().RankLeavesTies() {
		return s.dealByKey(b, 0, tags, sorted)
	}
	return dealByRank(s, b, tags, sorted)
}

// dealByRank is the deal for an order of one number, which its rank settles.
//
//pqgen:inline
func dealByRank[T any, S core.Spec[T]](s *sorter[T, S], b bucket[T, S], tags, sorted []uint64) bool {
	least, span := b.ranks(tags, 0)
	g := newGrid(s.cells, len(b), span)
	isCrowded := g.tally(tags, least)
	if isCrowded && g.mixesRanks {
		return false // sorting a crowded cell by insertion would be slow
	}
	g.scatter(tags, sorted)
	if g.mixesRanks {
		finishSorting(sorted)
	}
	s.arrange(b, sorted)
	if g.droppedBits > 0 {
		core.Trace[S]("ranks too wide")
		b.insertionSort()
	}
	return true
}

// lastDealtKey is the last key, counted from 0, that has a rank.
func lastDealtKey[S core.Tuner]() int { return hook.Trait[S]().DealtKeys - 1 }

// dealByKey deals elements by one key, where they tie on all before it. It then sorts those that
// share a rank. It reports false if they are too many, and no key is left that has a rank.
func (s *sorter[T, S]) dealByKey(b bucket[T, S], key int, tags, sorted []uint64) bool {
	least, span := b.ranks(tags, key)
	if span == 0 {
		if hook.Trait[S]().DealtKeys > 1 && key < lastDealtKey[S]() {
			return s.dealByKey(b, key+1, tags, sorted)
		}
		return b.isSorted() // no other key has a rank
	}
	g := newGrid(s.cells, len(b), span)
	isCrowded := g.tally(tags, least)
	g.scatter(tags, sorted)
	if isCrowded {
		// Sorting a crowded cell by insertion would be slow, so deal each cell again.
		s.arrange(b, sorted)
		return s.sortGroups(b, key, tags, sorted, int(g.cellShift))
	}
	if g.mixesRanks {
		finishSorting(sorted)
	}
	s.arrange(b, sorted)
	return s.sortGroups(b, key, tags, sorted, indexBits)
}

// arrange puts the elements in the order of their tags.
func (s *sorter[T, S]) arrange(b bucket[T, S], sorted []uint64) {
	unsorted := s.unsorted[:len(b)]
	copy(unsorted, b)
	sorted = sorted[:len(b)] // which spares the loop a bounds check
	for i, tag := range sorted {
		b[i] = unsorted[tag%mostSorted]
	}
	if core.Tune[S]().Pointers {
		clear(unsorted)
	}
}

// grid divides a span of ranks evenly among cells. It is small enough to stay in registers.
type grid struct {
	cells       []uint16 // first how many tags each has, and then where its next one goes
	cellShift   uint16   // shifting a tag right by this gives its cell
	droppedBits uint16   // low bits of a rank that a tag has no room for
	mixesRanks  bool     // a cell covers more than one rank
}

// newGrid returns a grid with up to twice as many cells as the n elements.
func newGrid(scratch []uint16, n int, span uint64) grid {
	shift := bits.Len64(span >> bits.Len(uint(n-1))) // each cell covers 1<<shift ranks
	dropped := bits.Len64(span >> (64 - indexBits))
	cellShift := shift - dropped + indexBits
	return grid{scratch[:span>>shift+1], uint16(cellShift), uint16(dropped), shift > 0}
}

// tally turns ranks into tags, and works out where each cell starts. It reports whether the
// cells are crowded.
func (g grid) tally(tags []uint64, least uint64) bool {
	clear(g.cells)
	for i, rank := range tags {
		tag := (rank-least)>>(g.droppedBits&63)<<indexBits | uint64(i)
		tags[i] = tag
		g.cells[tag>>(g.cellShift&63)]++
	}
	start, crowding := 0, 0
	for i, count := range g.cells {
		g.cells[i] = uint16(start)
		start += int(count)
		crowding += int(count) * int(count)
	}
	return crowding > mostCrowding*len(tags)
}

// scatter copies each tag to its cell's part of sorted.
func (g grid) scatter(tags, sorted []uint64) {
	for _, tag := range tags {
		next := &g.cells[tag>>(g.cellShift&63)]
		sorted[*next] = tag
		*next++
	}
}

// sortGroups finishes a [dealByKey], by sorting each group of elements whose tags agree above their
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
		} else if !s.dealByKey(b[start:end], key, tags[start:end], sorted[start:end]) {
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
