package worstcase

import "github.com/pqgen/pqgen/templates/core"

// storeFlagged stores at middle the node (key, other), which lost from the
// left. Two equal elements cannot show a flag, so it may trade one for spare,
// the winner's second element. It returns the winner's second element.
func (f forest[T, S]) storeFlagged(middle, half int, key, other, spare T) T {
	switch {
	case core.Less[S](key, other):
		f[middle], f[middle+1] = other, key
		return spare
	case core.Less[S](key, spare):
		f[middle], f[middle+1] = spare, key
		return other
	case core.Less[S](spare, key):
		f[middle], f[middle+1] = key, spare
		return other
	}
	f.sink(middle, half, key, other)
	return spare
}

// sink puts a node of two equal elements into the tree at start, whose root
// slot is vacant. It sets no flag, so it cannot meet a tie again.
func (f forest[T, S]) sink(start, size int, key, other T) {
	core.Trace[S]("sink")
	for {
		// The tree's least node is one of the losers on the winner's path.
		best, bestSize, least := -1, 0, key
		for at, half := start, size/2; half >= 2; half /= 2 {
			loser := at + half
			if core.Less[S](f[loser+1], f[loser]) {
				at = loser
				loser++
			}
			if core.Less[S](f[loser], least) {
				best, bestSize, least = loser, half, f[loser]
			}
		}
		if best < 0 {
			f[start], f[start+1] = key, other
			return
		}
		f[start], f[start+1] = least, f[best^1]
		start, size = best&^1, bestSize
	}
}
