package worstcase

import (
	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// replaceMin is the paper's ReplaceMin. It swaps the key of the tree at root for x, and
// does each Link again on the path by which the old key rose.
func (f forest[T, S]) replaceMin(root int, x T) {
	size := f.treeSize(root)
	if size == 1 {
		f[root] = x
		return
	}
	key, other := x, f[root+1]
	if core.Less[S](other, key) {
		key, other = other, key
	}

	// A node of two equal elements is flat: it reads the same either way round, so it
	// cannot show a flag, and [storeFlat] must find it another element. When the rising
	// node loses, its opponent rises in its place, and is given the loser's second element
	// if it would be flat itself. So that search happens at most once.
	flat := !core.Less[S](key, other)
	leaf, half := f.winnerLeaf(root, size), 2
	if core.Tune[S]().Scalar {
		// Until a tie turns up, writing every node costs less than finding those that change.
		for ; half < size && !flat; half *= 2 {
			at := opponentAt(leaf, half)
			first, second := pair(f, at)
			opponent, opponentOther := *first, *second
			if !core.Less[S](opponent, opponentOther) {
				break
			}
			if core.Less[S](opponent, key) {
				key, other, opponent, opponentOther = opponent, opponentOther, other, key
			}
			*first, *second = opponent, opponentOther
		}
		if half == size {
			f[root], f[root+1] = key, other
			return
		}
	}
	for lost := f.lostLinks(leaf, half, size, key); lost != 0; lost &= lost - 1 {
		half = lost & -lost
		at := opponentAt(leaf, half)
		first, second := pair(f, at)
		opponent, opponentOther := *first, *second
		switch {
		case flat && at%2 == 0:
			// The loser came from the left, and needs a flag.
			opponentOther = f.storeFlat(at, half, key, other, opponentOther)
		case !core.Less[S](opponent, opponentOther) && at%2 == 0:
			// The winner is flat.
			*first, *second, opponentOther = other, opponentOther, key
		default:
			*first, *second = other, key
		}
		key, other, flat = opponent, opponentOther, false
	}
	f[root], f[root+1] = key, other
}

// opponentAt returns the position of the key that a node rising from leaf meets in
// the Link of two trees of size half. If it rises from the right, the opponent is flagged.
func opponentAt(leaf, half int) int { return leaf&-half | half | core.Bit(leaf&half != 0) }

// lostLinks compares its way up from leaf, starting with key at the Link of the given
// half, and writes nothing. It returns one bit for each half at which the opponent wins.
// Those cannot be predicted, so it does not branch on them.
//
//go:noinline
func (f forest[T, S]) lostLinks(leaf, half, size int, key T) (halves int) {
	if hook.Trait[S]().Ranked {
		least := hook.Rank[S](key)
		for ; half < size; half *= 2 {
			if rank := hook.Rank[S](f[opponentAt(leaf, half)]); rank < least {
				least, halves = rank, halves+half
			}
		}
		return halves
	}
	best := &key
	for ; half < size; half *= 2 {
		opponent := &f[opponentAt(leaf, half)]
		lost := core.Bit(core.Less[S](*opponent, *best))
		best = [2]*T{best, opponent}[lost]
		halves += half * lost
	}
	return halves
}

// largeTree is the size beyond which a tree's paths miss the cache so often that loading ahead pays.
func largeTree[S core.Tuner]() int { return core.Tune[S]().Cached / 8 }

// winnerLeaf follows the flags down a tree, to where its root stood before any Link.
func (f forest[T, S]) winnerLeaf(start, size int) int {
	half := size >> 1
	if !core.Tune[S]().Large() && !hook.Trait[S]().NoPrefetch {
		// In a large tree, fetch the four nodes that the step after next might read.
		for ; half >= 16 && size > largeTree[S](); half /= 2 {
			core.Prefetch(f[start+half/4])
			core.Prefetch(f[start+half/4*3])
			core.Prefetch(f[start+half/4*5])
			core.Prefetch(f[start+half/4*7])
			start += half * f.flag(start+half)
		}
	}
	if hook.Trait[S]().Ranked {
		// Take two steps at once. Both nodes that the second might read load with the first.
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

// pair returns the addresses of the element at a position, and of the other one in its node.
func pair[T any, S core.Spec[T]](f forest[T, S], at int) (*T, *T) { return &f[at], &f[at^1] }

// node returns the two elements from an even position on.
func (f forest[T, S]) node(at int) []T { return f[at : at+2 : at+2] }

// flag returns 1 if the node at a position is flagged, and otherwise 0.
func (f forest[T, S]) flag(at int) int {
	node := f.node(at)
	return core.Bit(core.Less[S](node[1], node[0]))
}
