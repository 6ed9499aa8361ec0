package compare

import (
	"cmp"
	"math"
	"slices"
)

// sample is one run of one benchmark.
type sample struct {
	time   float64 // nanoseconds an operation
	allocs uint64
}

func (c *candidate) record(benchmark string, s sample) {
	if c.samples == nil {
		c.samples = map[string][]sample{}
	}
	if !slices.Contains(c.benchmarks, benchmark) {
		c.benchmarks = append(c.benchmarks, benchmark)
	}
	c.samples[benchmark] = append(c.samples[benchmark], s)
}

// typical returns the median time, and the median allocations, of some samples.
func typical(samples []sample) sample {
	var times []float64
	var allocs []uint64
	for _, s := range samples {
		times, allocs = append(times, s.time), append(allocs, s.allocs)
	}
	slices.Sort(times)
	slices.Sort(allocs)
	return sample{times[len(times)/2], allocs[len(allocs)/2]}
}

// speedup is how many times as fast as the baseline a candidate is, on one benchmark.
type speedup struct {
	benchmark string
	rounds    int
	ratio     float64
	spread    float64 // with 99% confidence, the truth is within this factor of ratio
	best      float64 // the ratio of its best round
}

// noticeable is the least gain or loss that counts. Where the linker happens to put a
// function can make nearly this much difference, and does so in every round.
const noticeable = 1.05

func (s speedup) isGain() bool { return s.ratio >= noticeable && s.ratio/s.spread > 1.03 }
func (s speedup) isLoss() bool { return s.ratio <= 1/noticeable && s.ratio*s.spread < 1 }

// against returns a candidate's speedup on each benchmark that both have run.
func (c *candidate) against(baseline *candidate) (all []speedup) {
	for _, name := range c.benchmarks {
		var logs []float64
		for round := range min(len(c.samples[name]), len(baseline.samples[name])) {
			logs = append(logs, math.Log(baseline.samples[name][round].time/c.samples[name][round].time))
		}
		if logs != nil {
			mean, margin := trimmedMean(logs)
			all = append(all, speedup{name, len(logs), math.Exp(mean), math.Exp(margin), math.Exp(slices.Max(logs))})
		}
	}
	return all
}

// studentT holds the two-sided 99% points of Student's t, from one degree of freedom up.
var studentT = []float64{63.66, 9.92, 5.84, 4.60, 4.03, 3.71, 3.50, 3.36, 3.25, 3.17, 3.11, 3.05, 3.01, 2.98, 2.95}

// trimmedMean returns the mean of some values without the highest and lowest fifth, which a
// busy machine spoils, and its margin of error by Tukey and McLaughlin's method.
func trimmedMean(values []float64) (mean, margin float64) {
	sorted := slices.Sorted(slices.Values(values))
	n, cut := len(sorted), len(sorted)/5
	kept := sorted[cut : n-cut]
	if n == 1 {
		return kept[0], math.Inf(1)
	}

	// For the variance, a value that was cut counts as the nearest one that was kept.
	var clamped []float64
	for _, value := range sorted {
		clamped = append(clamped, min(max(value, kept[0]), kept[len(kept)-1]))
	}
	squares, middle := 0.0, meanOf(clamped)
	for _, value := range clamped {
		squares += (value - middle) * (value - middle)
	}
	standardError := math.Sqrt(squares / float64(len(kept)*(len(kept)-1)))
	return meanOf(kept), standardError * studentT[min(len(kept)-1, len(studentT))-1]
}

func meanOf(values []float64) (mean float64) {
	for _, value := range values {
		mean += value / float64(len(values))
	}
	return mean
}

// isClearLoser reports whether more rounds would be wasted: on each benchmark, a candidate
// has lost every one of three rounds or more, or cannot be noticeably ahead.
func isClearLoser(speedups []speedup) bool {
	return !slices.ContainsFunc(speedups, func(s speedup) bool {
		return s.rounds < 3 || s.best >= 1 && s.ratio*s.spread >= noticeable
	})
}

// On a busy machine, noise can hide even a large gain. So a few candidates get a run-off,
// of this many times as many rounds again.
const runOffFactor, maxFinalists = 3, 2

// finalists returns the fastest of the candidates that seem to gain, but not beyond the noise.
func finalists(baseline *candidate, candidates []*candidate) (open []*candidate) {
	isOpen := func(s speedup) bool { return s.ratio >= noticeable && !s.isGain() }
	for _, c := range candidates {
		if slices.ContainsFunc(c.against(baseline), isOpen) {
			open = append(open, c)
		}
	}
	slices.SortStableFunc(open, func(a, b *candidate) int {
		return cmp.Compare(overall(b.against(baseline)), overall(a.against(baseline)))
	})
	return open[:min(len(open), maxFinalists)]
}

// overall returns the geometric mean of some speedups.
func overall(speedups []speedup) float64 {
	var logs []float64
	for _, s := range speedups {
		logs = append(logs, math.Log(s.ratio))
	}
	return math.Exp(meanOf(logs))
}

// winner returns the fastest of the candidates that gain somewhere and lose nowhere, or nil.
// It also returns those that gain on one benchmark and lose on another.
func winner(baseline *candidate, candidates []*candidate) (best *candidate, mixed []*candidate) {
	bestRatio := 1.0
	for _, c := range candidates {
		speedups := c.against(baseline)
		switch {
		case c.leftOut != nil || !slices.ContainsFunc(speedups, speedup.isGain):
		case slices.ContainsFunc(speedups, speedup.isLoss):
			mixed = append(mixed, c)
		case overall(speedups) > bestRatio:
			best, bestRatio = c, overall(speedups)
		}
	}
	return best, mixed
}
