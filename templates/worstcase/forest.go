package worstcase

import (
	"fmt"
	"math/bits"

	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// forest is a row of relaxed binomial trees, largest first, whose shape follows from
// its length. Positions and sizes count elements.
//
// A node is two elements, and its key is the lesser. An odd last element is the
// buffer. Link joins two neighbouring trees of one size. The root with the lesser key
// wins, and stands first. The other root loses, and stands in the middle.
//
// A loser stored larger-first is flagged: it was the root of the left half, and the
// winner came from the right. Roots are stored lesser-first.
type forest[T any, S core.Spec[T]] []T

// treeSize returns the size of the tree at root: 1 for the buffer.
func (f forest[T, S]) treeSize(root int) int {
	nodes := len(f)/2 - root/2
	if nodes == 0 {
		return 1
	}
	return 2 << bits.Len(uint(nodes)/3)
}

// findMin returns the position of the first element: the leftmost least of the roots
// and the buffer. There are at most two trees of each size. For instance, 21 elements
// are trees of 8, 8, 2 and 2, with roots at 0, 8, 16 and 18, and the buffer at 20.
func (f forest[T, S]) findMin() int {
	n := len(f) &^ 1
	if hook.Trait[S]().Ranked {
		// Go from right to left, one size at a time, with no branch on a key.
		best := (len(f) - 1) &^ 1
		least := hook.Rank[S](f[best])
		for size, end := 2, n; end > 0; size *= 2 {
			// The trees of this size fill f[start:end], and at is the root of the last.
			// If there are none, both are end, a root that was seen before: any other
			// candidate would let a wrong order lose elements.
			start := (n - size) &^ (2*size - 1)
			at := start + (end-start)>>1&size
			rank := hook.Rank[S](f[at])
			if left := hook.Rank[S](f[start]); left <= rank {
				at, rank = start, left
			}
			if rank <= least {
				best, least = at, rank
			}
			end = start
		}
		return best
	}

	// The largest trees come first, so a later root seldom wins, and the branch is predictable.
	best, size := 0, f.treeSize(0)
	for root := size; root < len(f); root += size {
		for size > 1 && n-root < size+size>>1-1 {
			size >>= 1
		}
		if core.Less[S](f[root], f[best]) {
			best = root
		}
	}
	return best
}

// link turns the last two elements into a node, then does the one Link that this
// length schedules: of two trees whose size is the length's lowest set bit.
func (f forest[T, S]) link() {
	n := len(f)
	key, other := f[n-2], f[n-1]
	if core.Less[S](other, key) {
		key, other = other, key
	}
	f[n-2], f[n-1] = key, other

	size := n & -n
	if size == n {
		return
	}
	left, right := n-3*size, n-2*size
	key, other = f[right], f[right+1]
	if !core.Less[S](key, f[left]) {
		return
	}
	if core.Less[S](f[left], f[left+1]) {
		f[right], f[right+1] = f[left+1], f[left]
	} else {
		other = f.storeFlat(right, size, f[left], f[left+1], other)
	}
	f[left], f[left+1] = key, other
}

// build puts any array in order, as if its elements were pushed one by one.
func (f forest[T, S]) build() {
	for n := 2; n <= len(f); n += 2 {
		f[:n].link()
	}
}

// decomposeOnce is one step of the paper's Decompose: it undoes the Link of this length,
// so that the forest may shrink. It returns where the node at root now stands.
func (f forest[T, S]) decomposeOnce(root int) int {
	n := len(f)
	size := n & -n
	left, right := n-3*size, n-2*size
	if size == n || !core.Less[S](f[right+1], f[right]) {
		return root
	}
	f[left], f[left+1], f[right], f[right+1] = f[right+1], f[right], f[left], f[left+1]
	if root == left {
		return right
	}
	return root
}

// check reports the first node that is out of order.
func (f forest[T, S]) check() error {
	for root := 0; root+1 < len(f); root += f.treeSize(root) {
		if core.Less[S](f[root+1], f[root]) {
			return fmt.Errorf("the root at %d is not stored lesser-first", root)
		}
		if err := f.checkTree(root, f.treeSize(root), root); err != nil {
			return err
		}
	}
	return nil
}

// checkTree checks the tree at start, whose winner's key stands at winner.
func (f forest[T, S]) checkTree(start, size, winner int) error {
	for half := size / 2; half >= 2; half /= 2 {
		middle := start + half
		loser, losersHalf := middle, middle
		if core.Less[S](f[middle+1], f[middle]) {
			loser, losersHalf, start = middle+1, start, middle
		}
		if core.Less[S](f[loser], f[winner]) {
			return fmt.Errorf("element %d leaves before element %d, which beat it", loser, winner)
		}
		if err := f.checkTree(losersHalf, half, loser); err != nil {
			return err
		}
	}
	return nil
}
