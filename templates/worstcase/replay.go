package worstcase

import "github.com/pqgen/pqgen/templates/core"

// replace swaps the key of the tree at root for x, and replays its matches.
func (f forest[T, S]) replace(root int, x T) {
	size := f.treeSize(root)
	if size == 1 {
		f[root] = x
		return
	}

	leaf := f.entry(root, size)
	key, other := x, f[root+1]
	if core.Less[S](other, key) {
		key, other = other, key
	}
	// A contender that has lost once is never flat again, so ties cost one search.
	flat := !core.Less[S](key, other)
	for half := 2; half < size; half *= 2 {
		// If the contender comes from the right, its rival is flagged.
		middle, flag := leaf&^(2*half-1)+half, core.Bit(leaf&half != 0)
		rivalAt, rivalOtherAt := &f[middle+flag], &f[middle+1-flag]
		if core.Tune[S]().Scalar {
			if rival, rivalOther := *rivalAt, *rivalOtherAt; !flat && core.Less[S](rival, rivalOther) {
				// No tie to mend. Writing either way saves a branch.
				if core.Less[S](rival, key) {
					key, other, rival, rivalOther = rival, rivalOther, other, key
				}
				*rivalAt, *rivalOtherAt = rival, rivalOther
				continue
			}
		}
		if !core.Less[S](*rivalAt, key) {
			continue
		}
		rival, rivalOther := *rivalAt, *rivalOtherAt
		switch {
		case flag == 0 && flat:
			rivalOther = f.storeFlat(middle, half, key, other, rivalOther)
		case flag == 0 && !core.Less[S](rival, rivalOther):
			*rivalAt, *rivalOtherAt, rivalOther = other, rivalOther, key
		default:
			*rivalAt, *rivalOtherAt = other, key
		}
		key, other, flat = rival, rivalOther, false
	}
	f[root], f[root+1] = key, other
}

// entry follows the flags down a tree, to the node where its winner entered.
func (f forest[T, S]) entry(start, size int) int {
	half := size / 2
	if core.Tune[S]().Line > 1 {
		// In a large tree, fetch the four nodes that the step after next might read.
		for ; half >= 16 && size > core.Tune[S]().Cached/8; half /= 2 {
			core.Prefetch(f[start+half/4])
			core.Prefetch(f[start+half/4*3])
			core.Prefetch(f[start+half/4*5])
			core.Prefetch(f[start+half/4*7])
			start += half & -core.Bit(core.Less[S](f[start+half+1], f[start+half]))
		}
	}
	for ; half >= 2; half /= 2 {
		start += half & -core.Bit(core.Less[S](f[start+half+1], f[start+half]))
	}
	return start
}
