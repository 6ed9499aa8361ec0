package hook

import "math"

// FloatRank returns an integer in the order of cmp.Less, since only integers can
// be chosen without a branch.
func FloatRank(f float64) int64 {
	rank := int64(math.Float64bits(f))
	if rank < 0 {
		rank = math.MinInt64 - rank
	}
	const nans = 1<<52 - 1 // those above +Inf wrap round, to join those below -Inf
	return rank + nans
}

// TiedFloatRank is [FloatRank], but all NaNs tie, as the flags in a node need.
func TiedFloatRank(f float64) int64 {
	const negativeInfinity = math.MinInt64 + 1<<53 - 1
	return max(FloatRank(f), negativeInfinity-1)
}
