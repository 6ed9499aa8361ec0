package core

// This file finds the least of a node's children. Which one that is cannot be predicted, so it is
// computed, and not branched on.

import "github.com/pqgen/pqgen/templates/internal/hook"

// Least returns the index of the leftmost least element.
func (h Heap[T, S]) Least() int {
	k := h.LeastChild(0)
	for first := Arity[S](); first < len(h); first += Arity[S]() {
		j := h.LeastChild(first)
		k = pick(k, j, Less[S](h[j], h[k]))
	}
	return k
}

// LeastChild returns the index of the leftmost least of the children that start at h[first].
// It must not be inlined: the compiler turns a conditional move back into a branch when it sees
// the result used in an address.
//
//go:noinline
func (h Heap[T, S]) LeastChild(first int) int {
	if first+Arity[S]() > len(h) {
		if hook.Trait[S]().Ranked && Tune[S]().Arity > 2 {
			return leastOfRestByRank(h, first)
		}
		return leastOfRest(h, first)
	}
	children := h[first : first+Arity[S]() : first+Arity[S]()]
	if hook.Trait[S]().Ranked && Tune[S]().Arity == 4 {
		return leastOfFourByRank(children, first)
	}
	if hook.Trait[S]().Ranked && Tune[S]().Arity == 8 {
		return leastOfEightByRank(children, first)
	}
	if hook.Trait[S]().Ranked && Tune[S]().Arity > 8 {
		return leastOfManyByRank(children, first)
	}
	if hook.Trait[S]().RanksFirstKey() && Tune[S]().Arity == 4 {
		// Unless two of them tie, the first keys decide.
		a, b := hook.Rank[S](children[0]), hook.Rank[S](children[1])
		c, d := hook.Rank[S](children[2]), hook.Rank[S](children[3])
		if a != b && c != d && min(a, b) != min(c, d) {
			k, _ := leastOfFour(first, a, b, c, d)
			return k
		}
	}
	return leastByPairs(children, first)
}

// leastOfRest is for the last group of children, which is not full.
//
//pqgen:inline
func leastOfRest[T any, S Spec[T]](h Heap[T, S], first int) int {
	k := first
	for i := first + 1; uint(i) < uint(len(h)); i++ {
		k = pick(k, i, Less[S](h[i], h[k]))
	}
	return k
}

// leastOfRestByRank is the same where a rank gives the order.
//
//pqgen:inline
func leastOfRestByRank[T any, S Spec[T]](h Heap[T, S], first int) int {
	k, least := first, hook.Rank[S](h[first])
	for i := first + 1; uint(i) < uint(len(h)); i++ {
		if rank := hook.Rank[S](h[i]); rank < least {
			k, least = i, rank
		}
	}
	return k
}

// leastOfFourByRank is for a full group of a 4-ary heap, where a rank gives the order.
//
//pqgen:inline
func leastOfFourByRank[T any, S Spec[T]](children Heap[T, S], first int) int {
	a, b := hook.Rank[S](children[0]), hook.Rank[S](children[1])
	c, d := hook.Rank[S](children[2]), hook.Rank[S](children[3])
	k, _ := leastOfFour(first, a, b, c, d)
	return k
}

// leastOfEightByRank is the same for an 8-ary heap.
//
//pqgen:inline
func leastOfEightByRank[T any, S Spec[T]](children Heap[T, S], first int) int {
	a, b := hook.Rank[S](children[0]), hook.Rank[S](children[1])
	c, d := hook.Rank[S](children[2]), hook.Rank[S](children[3])
	k, least := leastOfFour(first, a, b, c, d)
	a, b = hook.Rank[S](children[4]), hook.Rank[S](children[5])
	c, d = hook.Rank[S](children[6]), hook.Rank[S](children[7])
	j, rank := leastOfFour(first+4, a, b, c, d)
	if rank < least {
		k = j
	}
	return k
}

// leastOfManyByRank is the same for a wider heap, and takes the children four at a time.
//
//pqgen:inline
func leastOfManyByRank[T any, S Spec[T]](children Heap[T, S], first int) int {
	a, b := hook.Rank[S](children[0]), hook.Rank[S](children[1])
	c, d := hook.Rank[S](children[2]), hook.Rank[S](children[3])
	k, least := leastOfFour(first, a, b, c, d)
	for i := 4; i <= Arity[S]()-4; i += 4 {
		a, b = hook.Rank[S](children[i]), hook.Rank[S](children[i+1])
		c, d = hook.Rank[S](children[i+2]), hook.Rank[S](children[i+3])
		j, rank := leastOfFour(first+i, a, b, c, d)
		if rank < least {
			k, least = j, rank
		}
	}
	return k
}

// leastByPairs is for a full group under any order. The pairs do not wait for each other.
//
//pqgen:inline
func leastByPairs[T any, S Spec[T]](children Heap[T, S], first int) int {
	k := Bit(Less[S](children[1], children[0]))
	if Tune[S]().Arity == 2 {
		return first + k
	}
	if Tune[S]().Arity == 4 {
		j := 2 + Bit(Less[S](children[3], children[2]))
		return first + pick(k, j, Less[S](children[j], children[k]))
	}
	for i := 2; i <= Arity[S]()-2; i += 2 {
		j := i + Bit(Less[S](children[i+1], children[i]))
		k = pick(k, j, Less[S](children[j], children[k]))
	}
	return first + k
}

// leastOfFour returns the index and value of the leftmost least of four ranks, the
// first of which has index i. A rank is an integer that is less for a key that leaves earlier.
func leastOfFour(i int, a, b, c, d int64) (int, int64) {
	left, right := i, i+2
	if b < a {
		left, a = i+1, b
	}
	if d < c {
		right, c = i+3, d
	}
	if c < a {
		left, a = right, c
	}
	return left, a
}

// pick returns i, or j if second is true, without a branch.
func pick(i, j int, second bool) int { return i + (j-i)&-Bit(second) }
