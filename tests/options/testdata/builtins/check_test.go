package model

import (
	"iter"
	"slices"
	"testing"
)

// sorts fills a queue by Init and by Push, in a scrambled order, and drains it.
func sorts[T comparable](t *testing.T, q interface {
	Init([]T)
	Push(T)
	Grow(int)
	Shrink()
	Clear()
	Drain() iter.Seq[T]
}, element func(key int) T) {
	const n = 3000
	var want, scrambled []T
	for key := range n {
		want = append(want, element(key))
	}
	for i := range n {
		scrambled = append(scrambled, want[i*1237%n])
	}
	q.Push(want[0])
	q.Clear()
	q.Init(slices.Clone(scrambled[:n/2]))
	q.Shrink()
	q.Grow(10)
	for _, x := range scrambled[n/2:] {
		q.Push(x)
	}
	if !slices.Equal(slices.Collect(q.Drain()), want) {
		t.Errorf("%T gives its elements out of order", q)
	}
}
