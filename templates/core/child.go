package core

import "github.com/pqgen/pqgen/templates/internal/hook"

// tournament returns the index of the leftmost least of a full set of children,
// none of which is a NaN. Which one that is cannot be predicted, so it is computed
// and not branched on.
//
//pqgen:inline
func tournament[T any, S Spec[T]](children Heap[T, S]) int {
	if Tune[S]().Scalar {
		// Winners advance in registers, so that no round waits for a load.
		switch Tune[S]().Arity {
		case 4:
			a, m := duel[S](children[0], children[1])
			b, n := duel[S](children[2], children[3])
			half := flag(Less[S](b, a))
			return int(2*half + either(m, n, half))
		case 8:
			a, m := duel[S](children[0], children[1])
			b, n := duel[S](children[2], children[3])
			left, l := duel[S](a, b)
			low := either(m, n, l)
			a, m = duel[S](children[4], children[5])
			b, n = duel[S](children[6], children[7])
			right, r := duel[S](a, b)
			half := flag(Less[S](right, left))
			return int(4*half + either(2*l+low, 2*r+either(m, n, r), -half))
		}
	}
	switch Tune[S]().Arity {
	case 2:
		return Bit(hook.Bare[S](children[1], children[0]))
	case 4:
		if Tune[S]().Cheap {
			// Four more comparisons at once are quicker than one that must wait.
			m, n := flag(hook.Bare[S](children[1], children[0])), flag(hook.Bare[S](children[3], children[2]))
			half := flag(hook.Bare[S](children[2], children[0])) & flag(hook.Bare[S](children[2], children[1]))
			half |= flag(hook.Bare[S](children[3], children[0])) & flag(hook.Bare[S](children[3], children[1]))
			return int(2*half + either(m, n, half))
		}
		l := Bit(Less[S](children[1], children[0]))
		r := Bit(Less[S](children[3], children[2])) + 2
		return pick(l, r, Less[S](children[r], children[l]))
	case 8:
		m := Bit(hook.Bare[S](children[1], children[0]))
		n := Bit(hook.Bare[S](children[3], children[2])) + 2
		l := pick(m, n, hook.Bare[S](children[n], children[m])) & 7
		m = Bit(hook.Bare[S](children[5], children[4])) + 4
		n = Bit(hook.Bare[S](children[7], children[6])) + 6
		r := pick(m, n, hook.Bare[S](children[n], children[m])) & 7
		return pick(l, r, hook.Bare[S](children[r], children[l]))
	default:
		return children.Least()
	}
}

// duel returns the lesser of x and y, and 1 if that is y. A tie goes to x.
func duel[S Spec[T], T any](x, y T) (T, uint8) {
	second := Less[S](y, x)
	if second {
		x = y
	}
	return x, flag(second)
}

// flag is 1 for true and 0 for false. A byte takes fewer instructions than an int.
func flag(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

// either returns the bits of j where mask has ones, and of i elsewhere.
func either(i, j, mask uint8) uint8 { return i ^ (i^j)&mask }

// pick returns i, or j if second is true, without a branch.
func pick(i, j int, second bool) int { return i + (j-i)&-Bit(second) }

// leastOf returns the index of the leftmost least of h[i] and h[first:], without a
// branch on their keys.
func (h Heap[T, S]) leastOf(i, first int) int {
	for least, j := h[i], first; uint(j) < uint(len(h)); j++ {
		x := h[j]
		less := Less[S](x, least)
		if less {
			least = x
		}
		i += (j - i) & -Bit(less)
	}
	return i
}

// near returns the levels that are likely to be in the cache.
func (h Heap[T, S]) near() Heap[T, S] {
	if len(h) <= Tune[S]().Cached {
		return h
	}
	return h[:Tune[S]().Cached/16]
}

// farChild returns the index of the leftmost least of the children that start
// at h[first], which are probably not in the cache.
func (h Heap[T, S]) farChild(first int) int {
	if Tune[S]().Line > 1 {
		// Fetch the next two levels too, so that the waits overlap.
		lo := Tune[S]().Arity*first + 1
		hi := lo + Tune[S]().Arity*Tune[S]().Arity
		h.prefetch(lo, hi)
		if Tune[S]().Arity*Tune[S]().Arity*Tune[S]().Arity/Tune[S]().Line > 8 {
			// The second is too wide, but one element brings in its page.
			if middle := Tune[S]().Arity / 2 * (lo + hi); uint(middle) < uint(len(h)) {
				Prefetch(h[middle])
			}
		} else {
			h.prefetch(Tune[S]().Arity*lo+1, Tune[S]().Arity*hi+1)
		}
	}
	end := first + Tune[S]().Arity
	children := h[first:end:end]
	if Tune[S]().Guess && len(h) > Tune[S]().Cached*16 {
		// Branch: even a wrong guess starts loads that are soon needed.
		k := 0
		for i := 1; i < len(children); i++ {
			if Less[S](children[i], children[k]) {
				k = i
			}
		}
		return k
	}
	if hook.Trait[S]().Floats {
		if sum := hook.Sum[S](children); sum != sum {
			return children.Least()
		}
	}
	return tournament(children)
}

// prefetch starts loading h[lo:hi], if the heap reaches that far.
func (h Heap[T, S]) prefetch(lo, hi int) {
	if uint(hi) <= uint(len(h)) {
		for i := hi - 1; i > lo; i -= Tune[S]().Line {
			Prefetch(h[i])
		}
		Prefetch(h[lo])
	}
}

// Least returns the index of the leftmost least element.
func (h Heap[T, S]) Least() int {
	if Tune[S]().Scalar {
		k, least := 0, h[0]
		for i := 1; i < len(h); i++ {
			if x := h[i]; Less[S](x, least) {
				k, least = i, x
			}
		}
		return k
	}
	k, least := 0, &h[0]
	for i := 1; i < len(h); i++ {
		if x := &h[i]; Less[S](*x, *least) {
			k, least = i, x
		}
	}
	return k
}
