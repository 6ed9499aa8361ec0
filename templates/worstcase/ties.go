package worstcase

import "github.com/pqgen/pqgen/templates/core"

// storeFlat stores at middle a node of two equal elements that lost from the
// left. It cannot show a flag, so it trades one of them: for spare, the winner's
// second element, or else with the right half. It returns the winner's second.
func (f forest[T, S]) storeFlat(middle, half int, key, other, spare T) T {
	switch {
	case core.Less[S](key, spare):
		f[middle], f[middle+1] = spare, key
		return other
	case core.Less[S](spare, key):
		f[middle], f[middle+1] = key, spare
		return other
	}
	// With nothing less in the right half, the node bounds it and needs no flag.
	if donor := f.donor(middle, half, key); donor >= 0 {
		core.Trace[S]("borrow")
		lesser, node := f[donor], donor&^1
		if mate := f[donor^1]; core.Less[S](mate, other) {
			f[node], f[node+1] = mate, other
		} else {
			f[node], f[node+1] = other, mate
		}
		other = lesser
	}
	f[middle], f[middle+1] = key, other
	return spare
}

// donor finds the element that a flat node can borrow from the tree at start: a key below
// the root that is less than bound, and has beaten no other such key. Bound can then take its
// place. It returns the position, or -1.
//
// The loser in the middle of a tree has beaten all of one half. If it is not less than bound,
// nothing in that half is, and the search goes on in the other. If it is less, it is the donor
// so far, and the search starts again in both its halves. So no more than two searches run
// at once, and they take O(log size) comparisons.
func (f forest[T, S]) donor(start, size int, bound T) int {
	donor, searches, count := -1, [2]int{start}, 1
	for half := size / 2; half >= 2; half /= 2 {
		for i, at := range searches[:count] {
			flag := core.Bit(core.Less[S](f[at+half+1], f[at+half]))
			if core.Less[S](f[at+half+flag], bound) {
				donor, searches, count = at+half+flag, [2]int{at, at + half}, 2
				break
			}
			searches[i] += half * flag // the half that this key does not bound
		}
	}
	return donor
}
