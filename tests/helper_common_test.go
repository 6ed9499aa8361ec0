//go:build fixtures

package tests

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/pqgen/pqgen/tests/fixtures"
	"github.com/pqgen/pqgen/tests/inputs"
)

// Small helpers that tests in several files use.

func must(t *testing.T, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func atMost[N int | float64](t *testing.T, what string, got, limit N) {
	t.Helper()
	if got > limit {
		t.Errorf("%s: %.4g, want at most %.4g", what, float64(got), float64(limit))
	}
}

// panicOf returns the text of run's panic, or "".
func panicOf(run func()) (cause string) {
	defer func() {
		if p := recover(); p != nil {
			cause = fmt.Sprint(p)
		}
	}()
	run()
	return ""
}

func itemsOf(keys []uint32) []item {
	items := make([]item, len(keys))
	for i, key := range keys {
		items[i] = item{Key: key, ID: uint32(i)}
	}
	return items
}

// isPermutation reports whether items hold each payload from itemsOf(keys) once.
func isPermutation(items []item, keys []uint32) bool {
	byID := slices.SortedFunc(slices.Values(items), func(a, b item) int { return cmp.Compare(a.ID, b.ID) })
	return slices.Equal(byID, itemsOf(keys))
}

func compareKeys(a, b item) int { return cmp.Compare(a.Key, b.Key) }

func repeat(key uint32, n int) []uint32 { return slices.Repeat([]uint32{key}, n) }

// mix offers each key in one of several ways, leaving the size about the same.
func mix(c *checker, keys []uint32) {
	r := inputs.Rand(uint64(len(keys)))
	for _, key := range keys {
		switch r.IntN(4) {
		case 0:
			c.push(key)
		case 1:
			c.pop()
		case 2:
			c.replace(key)
		case 3:
			c.pushPop(key)
		}
	}
}

func pointerQueues() []queue[*item] {
	return []queue[*item]{&fixtures.PointerHeap{}, &fixtures.PointerWorstcase{}, &fixtures.PointerAmortized{}, &fixtures.PointerQuick{}, &fixtures.PointerMerge{}, &fixtures.PointerMinmax{}}
}

// slow marks a test that make test-short leaves out.
func slow(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
}
