package quick

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
)

// sort sorts a bucket of at most [frontSize] elements.
func (b bucket[T, S]) sort() {
	if !core.Tune[S]().Cheap {
		b.insertionSort()
		return
	}

	// This is an insertion sort of indexes, with no branch. Each is one hex digit of a
	// word, the first to leave lowest: the keys 30, 10, 20 give 0x021. No index is lost,
	// whatever the order answers.
	var indexes uint64
	for i := range b {
		x, place := &b[i], i
		for j := range b[:i] {
			place -= core.Bit(core.Less[S](*x, b[j]))
		}
		// Adding 15 times the digits from that place up moves them along by one, which makes room for i.
		at := 4 * place & 63
		indexes += (indexes>>at*15 + uint64(i)) << at
	}
	if !core.Tune[S]().Large() {
		var unsorted [frontSize]T
		copy(unsorted[:], b)
		for i := range b {
			b[i] = unsorted[indexes&15]
			indexes >>= 4
		}
		return
	}

	// Follow each cycle, to move an element only once.
	for left := 1<<len(b) - 1; left != 0; {
		start := bits.TrailingZeros(uint(left))
		x, i := b[start], start
		for from := int(indexes >> (4 * i) & 15); from != start; from = int(indexes >> (4 * i) & 15) {
			b[i], i, left = b[from], from, left&^(1<<from)
		}
		b[i], left = x, left&^(1<<start)
	}
}

// insertionSort sorts a bucket that is small, or nearly in order.
func (b bucket[T, S]) insertionSort() {
	for i := 1; i < len(b); i++ {
		x, j := b[i], i
		for ; j > 0 && core.Less[S](x, b[j-1]); j-- {
			b[j] = b[j-1]
		}
		b[j] = x
	}
}

// insert puts x in a sorted bucket whose first slot is vacant, and returns its place.
func (b bucket[T, S]) insert(x T) int {
	i := 1
	for ; i < len(b) && core.Less[S](b[i], x); i++ {
		b[i-1] = b[i]
	}
	b[i-1] = x
	return i - 1
}

// insertByHalving is [insert] with fewer comparisons: one if x comes first, and otherwise O(log n).
func (b bucket[T, S]) insertByHalving(x T) int {
	at := 0
	if len(b) > 1 && core.Less[S](b[1], x) {
		at = 1
		for n := len(b) - 1; n > 1; n -= n / 2 {
			at += n / 2 & -core.Bit(core.Less[S](b[at+n/2], x))
		}
	}
	for i := range b[:at] {
		b[i] = b[i+1]
	}
	b[at] = x
	return at
}

// isSorted reports whether the bucket is in order.
func (b bucket[T, S]) isSorted() bool {
	for i := 1; i < len(b); i++ {
		if core.Less[S](b[i], b[i-1]) {
			return false
		}
	}
	return true
}
