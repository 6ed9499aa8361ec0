package hook

import (
	"cmp"
	"math"
	"testing"
)

func TestRanksOrderFloats(t *testing.T) {
	var floats []float64
	const infinity = 0x7ff << 52
	for _, bits := range []uint64{0, 1, 1 << 52, infinity - 1, infinity, infinity + 1, math.MaxInt64} {
		floats = append(floats, math.Float64frombits(bits), math.Float64frombits(bits|1<<63))
	}
	for _, a := range floats {
		for _, b := range floats {
			want := cmp.Compare(a, b)
			if cmp.Compare(TiedFloatRank(a), TiedFloatRank(b)) != want || cmp.Compare(FloatRank(a), FloatRank(b)) != want && !(math.IsNaN(a) && math.IsNaN(b)) {
				t.Errorf("the ranks of %x and %x are out of order", math.Float64bits(a), math.Float64bits(b))
			}
		}
	}
}
