package merge

import (
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// player stands for the element in a leaf.
type player struct {
	rank int64
	leaf int
}

func playerOf[S, T any](x T, leaf int) player {
	if hook.Trait[S]().KeepsRanks() {
		return player{rank: hook.Rank[S](x), leaf: leaf}
	}
	return player{leaf: leaf}
}

func (q *Queue[T, S]) beats(a, b player) bool {
	if hook.Trait[S]().KeepsRanks() {
		return a.rank < b.rank
	}
	return core.Less[S](q.items[a.leaf], q.items[b.leaf])
}

// match returns the number of a leaf's match in one round. The final is round 1, of
// even leaves against odd; round 2 goes by the next bit, and so on. So leaf i brings
// match i with it, and the tree stays balanced as it grows. A leaf has a bye where
// its match does not exist yet.
func match(leaf, round int) int { return round | leaf&(round-1) }

// firstRound returns the round in which the last of n leaves plays first.
func firstRound(n int) int { return 1 << bits.Len(uint(n-1)) >> 1 }

// resize sets the number of leaves.
func (q *Queue[T, S]) resize(n int) { q.losers, q.openingRound = q.losers[:n], firstRound(n) }

// play takes x from a leaf up through a round, and returns the winner. The matches on
// the way must hold the winners of their other sides. The leaf itself is not read.
//
//pqgen:if KeepsRanks Only behind a call does the compiler play a match without a branch.
//go:noinline
func (q *Queue[T, S]) play(x T, leaf, through int) player {
	losers, p := q.losers, playerOf[S](x, leaf)
	for round := q.openingRound; round >= through; round >>= 1 {
		if i := match(leaf, round); uint(i) < uint(len(losers)) {
			other := losers[i]
			if hook.Trait[S]().KeepsRanks() {
				if other.rank < p.rank {
					p, other = other, p
				}
			} else {
				// Indexing picks the winner without a branch.
				pair := [2]T{x, q.items[other.leaf]}
				won := core.Bit(core.Less[S](pair[1], x))
				swap := (p.leaf ^ other.leaf) & -won
				x, p.leaf, other.leaf = pair[won], p.leaf^swap, other.leaf^swap
			}
			losers[i] = other
		}
	}
	return p
}

// unplay undoes a leaf's matches from the round that p won downward, and returns the
// player that is left at the bottom. It compares nothing: a leaf's number says from
// which side it came.
func (q *Queue[T, S]) unplay(p player, leaf, round int) player {
	for ; match(leaf, round) < len(q.losers); round *= 2 {
		if i := match(leaf, round); (p.leaf^leaf)&round != 0 {
			p, q.losers[i] = q.losers[i], p
		}
	}
	return p
}

// withdrawLast drops the last leaf's first match, and plays its sibling through a
// round in its place. The last leaf's matches must be unplayed.
func (q *Queue[T, S]) withdrawLast(through int) player {
	sibling := q.losers[len(q.losers)-1].leaf
	q.resize(len(q.losers) - 1)
	return q.play(q.items[sibling], sibling, through)
}

// findRunnerUp returns the leaf of the best that lost to the winner, or -1 if none did.
func (q *Queue[T, S]) findRunnerUp() int {
	if len(q.losers) < 2 {
		return -1
	}
	best := q.losers[1]
	for round := 2; match(q.winner, round) < len(q.losers); round *= 2 {
		if other := q.losers[match(q.winner, round)]; q.beats(other, best) {
			best = other
		}
	}
	return best.leaf
}
