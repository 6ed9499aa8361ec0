package amortized

import "github.com/pqgen/pqgen/templates/core"

// item is an item in transit. Its mate is used only in a frame of pairs. Items
// are ordered by key, and mates follow wherever their keys go.
type item[T any] struct{ key, mate T }

func (f *frame[T, S]) key(i int) *T { return &f.a[i*f.width] }

// items converts a count of elements.
func (f *frame[T, S]) items(elements int) int { return elements >> (f.width - 1) }

func (f *frame[T, S]) before(i, j int) bool {
	return core.Less[S](f.a[i*f.width], f.a[j*f.width])
}

func (f *frame[T, S]) isLive(i int) bool { return f.before(i, f.threshold) }

func (f *frame[T, S]) load(i int, x *item[T]) {
	x.key = f.a[i*f.width]
	if f.width == 2 {
		x.mate = f.a[2*i+1]
	}
}

func (f *frame[T, S]) store(i int, x *item[T]) {
	f.a[i*f.width] = x.key
	if f.width == 2 {
		f.a[2*i+1] = x.mate
	}
}

func (f *frame[T, S]) move(to, from int) {
	f.a[to*f.width] = f.a[from*f.width]
	if f.width == 2 {
		f.a[2*to+1] = f.a[2*from+1]
	}
}

// exchange stores x at i, and leaves in x what was there.
func (f *frame[T, S]) exchange(i int, x *item[T]) {
	f.a[i*f.width], x.key = x.key, f.a[i*f.width]
	if f.width == 2 {
		f.a[2*i+1], x.mate = x.mate, f.a[2*i+1]
	}
}

func (f *frame[T, S]) swap(i, j int) { f.selector().Swap(i, j) }

func (f *frame[T, S]) selector() core.Selector[T, S] {
	return core.Selector[T, S]{Elements: f.a, Width: f.width}
}

// least returns the position of the least item in [lo, hi).
func (f *frame[T, S]) least(lo, hi int) int {
	if f.width == 1 {
		return lo + core.Heap[T, S](f.a[lo:hi]).Least()
	}
	best := lo
	for i := lo + 1; i < hi; i++ {
		if f.before(i, best) {
			best = i
		}
	}
	return best
}

// sample spreads the probes evenly over [lo, hi), and returns the position of
// the one with the given rank. It moves nothing. Callers verify the guess.
func (f *frame[T, S]) sample(probes []int, lo, hi, rank int) int {
	stride := (hi - lo) / len(probes)
	for i := range probes {
		at, j := lo+i*stride+stride/2, i
		for ; j > 0 && f.before(at, probes[j-1]); j-- {
			probes[j] = probes[j-1]
		}
		probes[j] = at
	}
	return probes[rank]
}
