package amortized

import "github.com/pqgen/pqgen/templates/core"

// Bit k is the order of elements 2k and 2k+1, which are never equal: 1 if the
// larger is first. A word is a run of bits, lowest first.

// damaged is the panic for bits that no queue would have written.
const damaged = "priority queue is damaged; the likely cause is an inconsistent order, " +
	"such as a NaN under < or a key changed while queued"

func (a array[T, S]) bit(k int) int {
	return core.Bit(core.Less[S](a[2*k+1], a[2*k]))
}

func (a array[T, S]) setBit(k, value int) {
	if a.bit(k) != value {
		a[2*k], a[2*k+1] = a[2*k+1], a[2*k]
	}
}

// word reads the word of size bits at bit k, which must be less than limit.
func (a array[T, S]) word(k, size, limit int) int {
	value, w := 0, a[2*k:2*(k+size)]
	for i := len(w) - 1; i > 0; i -= 2 {
		value = 2*value + core.Bit(core.Less[S](w[i], w[i-1]))
	}
	if value >= limit {
		panic(damaged)
	}
	return value
}

func (a array[T, S]) setWord(k, size, value int) {
	for i := 0; i < size; i++ {
		a.setBit(k+i, value>>i&1)
	}
}
