package core

import "github.com/pqgen/pqgen/templates/internal/hook"

// Least returns the index of the leftmost least element.
func (h Heap[T, S]) Least() int {
	k := h.leastChild(0)
	for first := Tune[S]().Arity; first < len(h); first += Tune[S]().Arity {
		j := h.leastChild(first)
		k = pick(k, j, Less[S](h[j], h[k]))
	}
	return k
}

// leastChild returns the index of the leftmost least of the children that start at
// h[first]. Which one that is cannot be predicted, so it is computed and not
// branched on. It must not be inlined: the compiler turns a conditional move back
// into a branch when it sees the result used in an address.
//
//go:noinline
func (h Heap[T, S]) leastChild(first int) int {
	end := first + Tune[S]().Arity
	if hook.Trait[S]().Ranked && Tune[S]().Arity > 2 {
		if end > len(h) {
			k, least := first, hook.Rank[S](h[first])
			for i := first + 1; uint(i) < uint(len(h)); i++ {
				if rank := hook.Rank[S](h[i]); rank < least {
					k, least = i, rank
				}
			}
			return k
		}
		c := h[first:end:end]
		if Tune[S]().Arity == 4 {
			k, _ := leastOfFour(first, hook.Rank[S](c[0]), hook.Rank[S](c[1]), hook.Rank[S](c[2]), hook.Rank[S](c[3]))
			return k
		}
		k, least := leastOfFour(first, hook.Rank[S](c[0]), hook.Rank[S](c[1]), hook.Rank[S](c[2]), hook.Rank[S](c[3]))
		if Tune[S]().Arity == 8 {
			j, rank := leastOfFour(first+4, hook.Rank[S](c[4]), hook.Rank[S](c[5]), hook.Rank[S](c[6]), hook.Rank[S](c[7]))
			if rank < least {
				k = j
			}
			return k
		}
		for i := 4; i <= Tune[S]().Arity-4; i += 4 {
			a, b := hook.Rank[S](c[i]), hook.Rank[S](c[i+1])
			j, rank := leastOfFour(first+i, a, b, hook.Rank[S](c[i+2]), hook.Rank[S](c[i+3]))
			if rank < least {
				k, least = j, rank
			}
		}
		return k
	}
	if end > len(h) {
		k := first
		for i := first + 1; uint(i) < uint(len(h)); i++ {
			k = pick(k, i, Less[S](h[i], h[k]))
		}
		return k
	}
	children := h[first:end:end]
	if hook.Trait[S]().RanksFirstKey && Tune[S]().Arity == 4 {
		// Unless two of them tie, the first keys decide.
		a, b := hook.Rank[S](children[0]), hook.Rank[S](children[1])
		c, d := hook.Rank[S](children[2]), hook.Rank[S](children[3])
		if a != b && c != d && min(a, b) != min(c, d) {
			k, _ := leastOfFour(first, a, b, c, d)
			return k
		}
	}
	k := Bit(Less[S](children[1], children[0]))
	if Tune[S]().Arity == 2 {
		return first + k
	}
	if Tune[S]().Arity == 4 {
		j := 2 + Bit(Less[S](children[3], children[2]))
		return first + pick(k, j, Less[S](children[j], children[k]))
	}
	for i := 2; i <= Tune[S]().Arity-2; i += 2 {
		j := i + Bit(Less[S](children[i+1], children[i]))
		k = pick(k, j, Less[S](children[j], children[k]))
	}
	return first + k
}

// leastOfFour returns the index and value of the leftmost least of four ranks, the
// first of which has index i.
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

// cached is how many elements fit a cache of 1 MiB.
func cached[S Tuner]() int { return Tune[S]().Cached }

// perLine is how many elements share a line of the cache.
func perLine[S Tuner]() int { return Tune[S]().Line }

// farChild is [leastChild] for children that are probably not in the cache.
func (h Heap[T, S]) farChild(first int) int {
	if Tune[S]().Line > 1 && !hook.Trait[S]().NoPrefetch {
		// Fetching two more levels overlaps the waits for memory.
		lo := Tune[S]().Arity*first + 1
		hi := lo + Tune[S]().Arity*Tune[S]().Arity
		h.prefetch(lo, hi)
		if Tune[S]().Arity*Tune[S]().Arity*Tune[S]().Arity/Tune[S]().Line > 8 {
			// The second level is too wide to fetch, but one element brings in its page.
			if middle := Tune[S]().Arity / 2 * (lo + hi); uint(middle) < uint(len(h)) {
				Prefetch(h[middle])
			}
		} else {
			h.prefetch(Tune[S]().Arity*lo+1, Tune[S]().Arity*hi+1)
		}
	}
	if Tune[S]().Guess && len(h) > 4*cached[S]() {
		// Even a mispredicted branch starts loads that are soon needed.
		k := first
		for i := first + 1; i < min(first+Tune[S]().Arity, len(h)); i++ {
			if Less[S](h[i], h[k]) {
				k = i
			}
		}
		return k
	}
	return h.leastChild(first)
}

// prefetch starts loading h[lo:hi], if the heap reaches that far.
func (h Heap[T, S]) prefetch(lo, hi int) {
	if uint(hi) <= uint(len(h)) {
		for i := hi - 1; i > lo; i -= perLine[S]() {
			Prefetch(h[i])
		}
		Prefetch(h[lo])
	}
}
