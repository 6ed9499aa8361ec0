package plan

// This file chooses the shape of the pages of -paged.

// choosePages settles how many slots a page has, and how many of them the first page lacks.
func (p *Plan) choosePages() {
	const (
		// A page is small enough to allocate in microseconds, and large enough that the list of pages is short.
		leastBytes = 32 << 10
		// The allocator rounds an object of that size up to a multiple of this.
		allocatorUnit = 8 << 10
	)
	t := &p.Traits
	leastSlots := 2 // a node of worstcase or minmax
	if isHeap := p.Variant.TakesArity || p.Variant.Arity != 0; isHeap {
		// The root has no siblings, so groups of children start at 1, 1+Arity, and so on. Two
		// groups to a page leave room in the first for the root and its children.
		t.PageOffset, leastSlots = t.Arity-1, 2*t.Arity
	} else {
		t.Cached *= 8 // each early load must find its page, so worstcase gains by them only in larger trees
	}
	for t.PageShift = 1; ; t.PageShift++ {
		slots := 1 << t.PageShift
		bytes := slots * p.storedSize()
		wasted := (allocatorUnit - bytes%allocatorUnit) % allocatorUnit
		if slots >= leastSlots && bytes >= leastBytes && wasted <= bytes/32 {
			return
		}
	}
}
