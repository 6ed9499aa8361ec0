package worstcase

import (
	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// replace swaps the key of the tree at root for x, and replays its matches.
func (f forest[T, S]) replace(root int, x T) {
	size := f.treeSize(root)
	if size == 1 {
		f[root] = x
		return
	}
	key, other := x, f[root+1]
	if core.Less[S](other, key) {
		key, other = other, key
	}

	// A contender that has lost once is never flat again, so ties cost one search.
	flat := !core.Less[S](key, other)
	leaf, half := f.entry(root, size), 2
	if core.Tune[S]().Scalar {
		// Until a tie needs mending, writing every node is a third faster than finding
		// those that change.
		for ; half < size && !flat; half *= 2 {
			at := rivalAt(leaf, half)
			first, second := &f[at], &f[at^1]
			rival, rivalOther := *first, *second
			if !core.Less[S](rival, rivalOther) {
				break
			}
			if core.Less[S](rival, key) {
				key, other, rival, rivalOther = rival, rivalOther, other, key
			}
			*first, *second = rival, rivalOther
		}
		if half == size {
			f[root], f[root+1] = key, other
			return
		}
	}
	for upsets := f.upsets(leaf, half, size, key); upsets != 0; upsets &= upsets - 1 {
		half = upsets & -upsets
		at := rivalAt(leaf, half)
		rival, rivalOther := f[at], f[at^1]
		switch {
		case flat && at%2 == 0:
			rivalOther = f.storeFlat(at, half, key, other, rivalOther)
		case !core.Less[S](rival, rivalOther) && at%2 == 0:
			f[at], f[at^1], rivalOther = other, rivalOther, key
		default:
			f[at], f[at^1] = other, key
		}
		key, other, flat = rival, rivalOther, false
	}
	f[root], f[root+1] = key, other
}

// rivalAt returns the position of the key that a contender from leaf meets in the
// match between two trees of size half. If it comes from the right, that node is flagged.
func rivalAt(leaf, half int) int { return leaf&-half | half | core.Bit(leaf&half != 0) }

// upsets plays key up from leaf, from the match of the given half, and writes nothing.
// It returns the sum of the halves at which the rival wins. Those cannot be
// predicted, so they are not branched on.
//
//go:noinline
func (f forest[T, S]) upsets(leaf, half, size int, key T) (upsets int) {
	if hook.Trait[S]().Ranked {
		least := hook.Rank[S](key)
		for ; half < size; half *= 2 {
			if rank := hook.Rank[S](f[rivalAt(leaf, half)]); rank < least {
				least, upsets = rank, upsets+half
			}
		}
		return upsets
	}
	best := &key
	for ; half < size; half *= 2 {
		rival := &f[rivalAt(leaf, half)]
		upset := core.Bit(core.Less[S](*rival, *best))
		best, upsets = [2]*T{best, rival}[upset], upsets+half*upset
	}
	return upsets
}

// largeTree is the size, 128 KiB, beyond which a tree's paths miss the cache.
func largeTree[S core.Tuner]() int { return core.Tune[S]().Cached / 8 }

// entry follows the flags down a tree, to the node where its winner entered.
func (f forest[T, S]) entry(start, size int) int {
	half := size >> 1
	if core.Tune[S]().Line > 1 && !hook.Trait[S]().NoPrefetch {
		// In a large tree, fetch the four nodes that the step after next might read.
		// That is a quarter faster at 2^16, and more beyond.
		for ; half >= 16 && size > largeTree[S](); half /= 2 {
			core.Prefetch(f[start+half/4])
			core.Prefetch(f[start+half/4*3])
			core.Prefetch(f[start+half/4*5])
			core.Prefetch(f[start+half/4*7])
			start += half * f.flag(start+half)
		}
	}
	if hook.Trait[S]().Ranked {
		// Both nodes that a second step might read load with the first: a tenth faster.
		for ; half >= 4; half >>= 2 {
			quarter := half >> 1
			left, right := f.node(start+quarter), f.node(start+half+quarter)
			a, b := hook.Rank[S](left[0]), hook.Rank[S](left[1])
			c, d := hook.Rank[S](right[0]), hook.Rank[S](right[1])
			flag := f.flag(start + half)
			if flag != 0 {
				a, b = c, d
			}
			start += half*flag + quarter*core.Bit(b < a)
		}
	}
	for ; half >= 2; half >>= 1 {
		start += half * f.flag(start+half)
	}
	return start
}

func (f forest[T, S]) node(at int) []T { return f[at : at+2 : at+2] }

// flag returns 1 if the node at a position is flagged, and otherwise 0.
func (f forest[T, S]) flag(at int) int {
	node := f.node(at)
	return core.Bit(core.Less[S](node[1], node[0]))
}
