package builtin

import (
	"slices"
	"testing"
)

func TestCopyIsLikeTheBuiltin(t *testing.T) {
	for to := range 5 {
		for from := range 5 {
			got, want := []int{0, 1, 2, 3}, []int{0, 1, 2, 3}
			if Copy(got[to:], got[from:]) != copy(want[to:], want[from:]) || !slices.Equal(got, want) {
				t.Errorf("from %d to %d: got %v, want %v", from, to, got, want)
			}
		}
	}
}
