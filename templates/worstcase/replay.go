package worstcase

import "github.com/pqgen/pqgen/templates/core"

// replace swaps the key of the tree at root for x, and replays its matches.
func (f forest[T, S]) replace(root int, x T) {
	size := f.treeSize(root)
	if size == 1 {
		f[root] = x
		return
	}

	// Follow the flags down to where the winner entered.
	leaf := root
	for half := size / 2; half >= 2; half /= 2 {
		middle := leaf + half
		leaf += half & -core.Bit(core.Less[S](f[middle+1], f[middle]))
	}

	key, other := x, f[root+1]
	if core.Less[S](other, key) {
		key, other = other, key
	}
	for half := 2; half < size; half *= 2 {
		middle := leaf&^(2*half-1) + half
		if leaf&half != 0 {
			// The contender comes from the right, so its rival is flagged.
			if core.Less[S](f[middle+1], key) {
				key, other, f[middle], f[middle+1] = f[middle+1], f[middle], key, other
			}
		} else if core.Less[S](f[middle], key) {
			winner := f[middle]
			other = f.storeFlagged(middle, half, key, other, f[middle+1])
			key = winner
		}
	}
	f[root], f[root+1] = key, other
}
