package core

// tournament returns the index of the leftmost least of a full set of children.
// Which one that is cannot be predicted, so it is computed and not branched on.
//
//pqgen:inline
func tournament[T any, S Spec[T]](children Heap[T, S]) int {
	if Tune[S]().Scalar {
		// Winners advance in registers, so that no round waits for a load.
		switch Tune[S]().Arity {
		case 4:
			left, l := duel[S](children[0], children[1], 0, 1)
			right, r := duel[S](children[2], children[3], 2, 3)
			return pick(l, r, Less[S](right, left))
		case 8:
			a, i := duel[S](children[0], children[1], 0, 1)
			b, j := duel[S](children[2], children[3], 2, 3)
			left, l := duel[S](a, b, i, j)
			a, i = duel[S](children[4], children[5], 4, 5)
			b, j = duel[S](children[6], children[7], 6, 7)
			right, r := duel[S](a, b, i, j)
			return pick(l, r, Less[S](right, left))
		}
	}
	switch Tune[S]().Arity {
	case 2:
		return Bit(Less[S](children[1], children[0]))
	case 4:
		l := Bit(Less[S](children[1], children[0]))
		r := Bit(Less[S](children[3], children[2])) + 2
		if Tune[S]().Cheap {
			// Four more comparisons at once are quicker than one that must wait.
			third := Bit(Less[S](children[2], children[0])) & Bit(Less[S](children[2], children[1]))
			fourth := Bit(Less[S](children[3], children[0])) & Bit(Less[S](children[3], children[1]))
			return l + (r-l)&-(third|fourth)
		}
		return pick(l, r, Less[S](children[r], children[l]))
	case 8:
		i := Bit(Less[S](children[1], children[0]))
		j := Bit(Less[S](children[3], children[2])) + 2
		l := pick(i, j, Less[S](children[j], children[i])) & 7
		i = Bit(Less[S](children[5], children[4])) + 4
		j = Bit(Less[S](children[7], children[6])) + 6
		r := pick(i, j, Less[S](children[j], children[i])) & 7
		return pick(l, r, Less[S](children[r], children[l]))
	default:
		return children.Least()
	}
}

// duel returns the lesser of x and y, and its index. A tie goes to x.
func duel[S Spec[T], T any](x, y T, i, j int) (T, int) {
	second := Less[S](y, x)
	if second {
		x = y
	}
	return x, pick(i, j, second)
}

// pick returns i, or j if second is true, without a branch.
func pick(i, j int, second bool) int { return i + (j-i)&-Bit(second) }

// near returns where the levels end that are likely to be in the cache.
func (h Heap[T, S]) near() int {
	if len(h) <= Tune[S]().Cached {
		return len(h)
	}
	return Tune[S]().Cached / 16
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
