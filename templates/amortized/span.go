package amortized

import "github.com/pqgen/pqgen/templates/core"

// span is a Δ-ary heap of about Δ³ items: no item leaves before its parent.
// It is three levels deep, so a sift takes O(1) moves and O(Δ) comparisons.
// Node 0 stands at root, which for a bucket is in S; node i stands at base+i.
type span struct{ root, base, size int }

func (h span) at(node int) int {
	if node == 0 {
		return h.root
	}
	return h.base + node
}

// blockAt returns the insertion heap or buffer whose root is at the given position.
func (f *frame[T, S]) blockAt(root int) span {
	if root+f.block > f.n {
		return span{root, root, f.n - root}
	}
	return span{root, root, f.block}
}

// children returns the positions of a node's children. It may have none.
func (f *frame[T, S]) children(h span, node int) (lo, hi int) {
	lo = h.base + f.degree*node + 1
	hi = lo + f.degree
	if hi > h.base+h.size {
		hi = h.base + h.size
	}
	return lo, hi
}

// descend moves a hole down while its least child is less than bound, and returns
// the position where it stops.
func (f *frame[T, S]) descend(h span, node int, bound *T) int {
	hole := h.at(node)
	for {
		lo, hi := f.children(h, node)
		if lo >= hi {
			return hole
		}
		child := f.least(lo, hi)
		if !core.Less[S](*f.key(child), *bound) {
			return hole
		}
		f.move(hole, child)
		hole, node = child, child-h.base
	}
}

// sink fills the hole at node with x, below the items that leave before bound.
func (f *frame[T, S]) sink(h span, node int, x *item[T], bound *T) {
	f.store(f.descend(h, node, bound), x)
}

// ascend moves a hole up while x is less than its parent, and returns the
// position where it stops.
func (f *frame[T, S]) ascend(h span, node int, x *item[T]) int {
	hole := h.at(node)
	for node > 0 {
		node = (node - 1) / f.degree
		parent := h.at(node)
		if !core.Less[S](x.key, *f.key(parent)) {
			break
		}
		f.move(hole, parent)
		hole = parent
	}
	return hole
}

// heapify puts a span in heap order.
func (f *frame[T, S]) heapify(h span) {
	var x item[T]
	for node := (h.size - 2) / f.degree; node >= 0; node-- {
		f.load(h.at(node), &x)
		if hole := f.descend(h, node, &x.key); hole != h.at(node) {
			f.store(hole, &x)
		}
	}
}
