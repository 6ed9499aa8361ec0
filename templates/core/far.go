package core

// This file is the part of a sift that has left the cache.

import "github.com/pqgen/pqgen/templates/internal/hook"

// cached is how many elements fit a cache of 1 MiB.
//
//pqgen:if FollowsPointers That allows 32 bytes for what each one points to.
func cached[S Tuner]() int { return Tune[S]().Cached }

// perLine is how many elements share a line of the cache.
func perLine[S Tuner]() int { return Tune[S]().Line }

// farChild is [LeastChild] for children that are probably not in the cache.
func (h Heap[T, S]) farChild(first int) int {
	if !Tune[S]().Large() && !hook.Trait[S]().NoPrefetch {
		// Start loading the grandchildren, so that the waits for memory overlap.
		lo := Arity[S]()*first + 1
		hi := lo + Arity[S]()*Arity[S]()
		h.prefetch(lo, hi)
		if Tune[S]().Arity*Tune[S]().Arity*Tune[S]().Arity/Tune[S]().Line > 8 {
			// The level below them is too wide to load, but one element brings in its page of memory.
			if middle := Arity[S]() / 2 * (lo + hi); uint(middle) < uint(len(h)) {
				Prefetch(h[middle])
			}
		} else {
			h.prefetch(Arity[S]()*lo+1, Arity[S]()*hi+1) // and the level below them
		}
	}
	if Tune[S]().Guess && len(h) > 4*cached[S]() {
		// Even a mispredicted branch starts loads that are soon needed.
		k := first
		for i := first + 1; i < min(first+Arity[S](), len(h)); i++ {
			if Less[S](h[i], h[k]) {
				k = i
			}
		}
		return k
	}
	return h.LeastChild(first)
}

// prefetch starts loading h[lo:hi], if the heap reaches that far.
func (h Heap[T, S]) prefetch(lo, hi int) {
	if uint(hi) <= uint(len(h)) {
		slots := stretch(h, lo, hi)
		for i := len(slots) - 1; i > 0; i -= perLine[S]() {
			Prefetch(slots[i])
		}
		Prefetch(slots[0])
	}
}

// stretch returns h[lo:hi], or as much of it as lies together in memory.
//
//pqgen:hook
func stretch[T any, S Spec[T]](h Heap[T, S], lo, hi int) []T { return h[lo:hi] }
