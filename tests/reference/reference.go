// Package reference is section 3 of "Strictly Implicit Priority Queues: On the
// Number of Moves and Worst-Case Time" as published: three elements a node, at
// most five trees a size, and two lemmas to find them. It shares no code with
// the worstcase variant, and like the paper it needs distinct elements.
package reference

import "math/bits"

// Queue is a forest of relaxed binomial trees. Nodes count from 1, as in the paper.
type Queue[T any] struct {
	Less  func(a, b T) bool
	Moves int // writes to the array, for the reader only

	a []T
}

// state is where in its node the least of three elements stands.
type state int

const (
	root         state = iota
	ownSubtree         // least of its own subtree
	leftSubtrees       // least of its smaller siblings' subtrees
)

// Len returns the number of elements.
func (q *Queue[T]) Len() int { return len(q.a) }

func (q *Queue[T]) nodes() int { return len(q.a) / 3 }

func (q *Queue[T]) swap(i, j int) {
	if i != j {
		q.a[i], q.a[j] = q.a[j], q.a[i]
		q.Moves += 2
	}
}

// key returns the index of node k's least element.
func (q *Queue[T]) key(k int) int {
	least := 3 * (k - 1)
	for i := least + 1; i < 3*k; i++ {
		if q.Less(q.a[i], q.a[least]) {
			least = i
		}
	}
	return least
}

func (q *Queue[T]) state(k int) state { return state(q.key(k) % 3) }

func (q *Queue[T]) setState(k int, s state) { q.swap(q.key(k), 3*(k-1)+int(s)) }

func (q *Queue[T]) swapNodes(j, k int) {
	for i := 1; i <= 3; i++ {
		q.swap(3*j-i, 3*k-i)
	}
}

// isTree is the first lemma: whether a tree of the given size starts at node k.
func (q *Queue[T]) isTree(k, size int) bool {
	return q.state(k) == root &&
		(k+size > q.nodes() || q.state(k+size) == root) &&
		(size == 1 || q.state(k+size/2) != root)
}

// Trees returns the roots of the trees of one size, leftmost first. By the second
// lemma, there are five places to look.
func (q *Queue[T]) Trees(size int) []int {
	var roots []int
	for k := 5; k >= 1; k-- {
		if at := q.nodes() - size*k - q.nodes()%size + 1; at >= 1 && q.isTree(at, size) {
			roots = append(roots, at)
		}
	}
	return roots
}

// link joins the tree at k with the one of the same size after it.
func (q *Queue[T]) link(k, size int) {
	if q.Less(q.a[q.key(k+size)], q.a[q.key(k)]) {
		q.swapNodes(k, k+size)
		q.setState(k+size, leftSubtrees)
	} else {
		q.setState(k+size, ownSubtree)
	}
}

// split undoes link, and returns the root of the half that has the least element.
func (q *Queue[T]) split(k, half int) int {
	fromRight := q.state(k+half) == leftSubtrees
	q.setState(k+half, root)
	if fromRight {
		q.swapNodes(k, k+half)
		return k + half
	}
	return k
}

func (q *Queue[T]) decompose(k, size int) {
	for half := size / 2; half >= 1; half /= 2 {
		q.split(k, half)
		k += half
	}
}

// replaceMin swaps the least element of a tree with the array's last.
func (q *Queue[T]) replaceMin(k, size int) {
	if size == 1 {
		q.swap(q.key(k), len(q.a)-1)
		q.setState(k, root)
		return
	}
	q.replaceMin(q.split(k, size/2), size/2)
	q.link(k, size/2)
}

// Push is the paper's Insert.
func (q *Queue[T]) Push(x T) {
	q.a = append(q.a, x)
	q.Moves++
	if len(q.a)%3 != 0 {
		return
	}
	q.setState(q.nodes(), root)
	size := 1 << bits.TrailingZeros(uint(q.nodes()))
	if roots := q.Trees(size); len(roots) >= 2 {
		q.link(roots[0], size)
	}
}

// Pop is the paper's ExtractMin. The queue must not be empty.
func (q *Queue[T]) Pop() T {
	last := len(q.a) - 1
	if len(q.a)%3 == 0 {
		size := 1
		for len(q.Trees(size)) == 0 {
			size *= 2
		}
		q.decompose(q.nodes()-size+1, size)
	}

	// The last node, now a tree of its own, has become the buffer.
	buffer := last - last%3
	least, leastSize := last, 0
	for i := buffer; i < last; i++ {
		if q.Less(q.a[i], q.a[least]) {
			least = i
		}
	}
	for size := 1; size <= q.nodes(); size *= 2 {
		for _, k := range q.Trees(size) {
			if at := 3 * (k - 1); at < buffer && q.Less(q.a[at], q.a[least]) {
				least, leastSize = at, size
			}
		}
	}
	if leastSize == 0 {
		q.swap(least, last)
	} else {
		q.replaceMin(least/3+1, leastSize)
	}
	x := q.a[last]
	q.a = q.a[:last]
	return x
}
