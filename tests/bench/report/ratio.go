package report

import (
	"fmt"
	"math"
	"slices"
)

// Rounds is a figure for each round of one race, in the order in which they ran.
// It is nil for what was not measured.
type Rounds []float64

// with combines two sets of figures, round by round.
func (r Rounds) with(other Rounds, combine func(a, b float64) float64) (combined Rounds) {
	for i := range min(len(r), len(other)) {
		combined = append(combined, combine(r[i], other[i]))
	}
	return combined
}

// over divides round by round, so that noise which fell on both cancels out.
func (r Rounds) over(other Rounds) Rounds {
	return r.with(other, func(a, b float64) float64 { return a / b })
}

func (r Rounds) median() float64 {
	return slices.Sorted(slices.Values(r))[len(r)/2]
}

// spread is how far the rounds lie from their median, at most, as a share of it.
// The highest quarter and the lowest do not count.
func (r Rounds) spread() float64 {
	cut := len(r) / 4
	sorted := slices.Sorted(slices.Values(r))[cut : len(r)-cut]
	return math.Max(slices.Max(sorted)/r.median()-1, 1-slices.Min(sorted)/r.median())
}

// boldBelow is the ratio under which a figure is marked as a loss. It is the same for every
// figure, so that a reader can tell at a glance why one is bold and another is not.
const boldBelow = 0.95

// asRatio returns the median, in bold if it is a loss.
func (r Rounds) asRatio() string {
	if r == nil {
		return missing
	}
	// Judge by the digits that the reader sees.
	ratio := math.Round(100*r.median()) / 100
	if ratio < boldBelow {
		return fmt.Sprintf("**%.2f**", ratio)
	}
	return fmt.Sprintf("%.2f", ratio)
}

func (r Rounds) asTime() string {
	if r == nil {
		return missing
	}
	if len(r) == 1 {
		return figure(r[0])
	}
	return fmt.Sprintf("%s ±%.0f%%", figure(r.median()), 100*r.spread())
}
