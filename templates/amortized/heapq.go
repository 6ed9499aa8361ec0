package amortized

// Q is a binary heap of the numbers of the m insertion heaps, ordered by their
// roots. Its reverse gives each number's place in Q. Both are words of bits, so
// a change takes O(log² n) moves, and must be rare.

// rootOf returns the position of a block: insertion heaps, then buffers.
func (f *frame[T, S]) rootOf(heap int) int { return f.start + heap*f.block }

func (f *frame[T, S]) heapAt(place int) int {
	return f.a.word(f.qAt+place*f.heapIDBits, f.heapIDBits, f.heaps)
}

func (f *frame[T, S]) placeOf(heap int) int {
	return f.a.word(f.revAt+heap*f.heapIDBits, f.heapIDBits, f.heaps)
}

func (f *frame[T, S]) putHeap(place, heap int) {
	f.a.setWord(f.qAt+place*f.heapIDBits, f.heapIDBits, heap)
	f.a.setWord(f.revAt+heap*f.heapIDBits, f.heapIDBits, place)
}

// enqueueHeap makes the block after I_m an insertion heap.
func (f *frame[T, S]) enqueueHeap() {
	f.heaps++
	f.siftHeap(f.heaps-1, f.heaps-1, f.heaps)
}

// dequeueLastHeap takes I_m out of Q.
func (f *frame[T, S]) dequeueLastHeap() {
	if f.heaps == 0 {
		panic(damaged)
	}
	last := f.heaps - 1
	if place := f.placeOf(last); place != last {
		f.siftHeap(place, f.heapAt(last), last)
	}
	f.heaps--
}

// siftHeap fills a hole among the first size places of Q, sifting either way.
func (f *frame[T, S]) siftHeap(place, heap, size int) {
	for place > 0 {
		parent := f.heapAt((place - 1) / 2)
		if !f.before(f.rootOf(heap), f.rootOf(parent)) {
			break
		}
		f.putHeap(place, parent)
		place = (place - 1) / 2
	}
	for {
		below, child := f.earlierChild(place, heap, size)
		if below == place {
			break
		}
		f.putHeap(place, child)
		place = below
	}
	f.putHeap(place, heap)
}

// earlierChild returns the place and number of the child that would displace
// heap from the given place, or else its own arguments.
func (f *frame[T, S]) earlierChild(place, heap, size int) (int, int) {
	left := 2*place + 1
	for below := left; below <= left+1 && below < size; below++ {
		if child := f.heapAt(below); f.before(f.rootOf(child), f.rootOf(heap)) {
			place, heap = below, child
		}
	}
	return place, heap
}
