package amortized

import "github.com/pqgen/pqgen/templates/core"

// The insertion buffers B1 and B2 are the last one or two blocks, and are not
// in Q. Only the last block may be short, and it is never empty. Having two
// means that Δ³ operations pass between one change to Q and the next.

// insert is the paper's Insert, for the item that stands just past the frame's end.
func (f *frame[T, S]) insert() bool {
	at := f.n
	f.n++
	buffer := span{size: f.n}
	if f.plain {
		if f.n > plainLimit {
			core.Trace[S]("rebuild: plain pairs outgrown")
			return false
		}
	} else {
		if f.n == 4*f.floor {
			core.Trace[S]("rebuild: grown")
			return false
		}
		if f.n == 2*f.floor {
			f.a.setBit(doubledBit, 1)
		}
		if at == f.rootOf(f.heaps+f.buffers) {
			f.startBuffer()
		}
		buffer = f.blockAt(f.rootOf(f.heaps + f.buffers - 1))
	}

	var x item[T]
	f.load(at, &x)
	if hole := f.ascend(buffer, at-buffer.base, &x); hole != at {
		f.store(hole, &x)
	}
	return true
}

// startBuffer starts B2. If there was one, it becomes B1, and B1 becomes I_m.
func (f *frame[T, S]) startBuffer() {
	if f.buffers == 2 {
		core.Trace[S]("B1 joins Q")
		f.enqueueHeap()
		return
	}
	f.buffers = 2
	f.a.setBit(bufferBit, 1)
}

// afterShrinking brings the bits up to date after the last item has gone.
func (f *frame[T, S]) afterShrinking() bool {
	if f.plain {
		return true
	}
	if f.n < f.floor {
		core.Trace[S]("rebuild: shrunk")
		return false
	}
	if f.n == 2*f.floor-1 {
		f.a.setBit(doubledBit, 0)
	}
	if f.n == f.rootOf(f.heaps+f.buffers-1) {
		if f.buffers == 2 {
			f.a.setBit(bufferBit, 0)
		} else {
			core.Trace[S]("I_m leaves Q")
			f.dequeueLastHeap()
		}
	}
	return true
}
