package compare

// This file is the statistics: from the rounds of one benchmark to a ratio and its interval.

import (
	"cmp"
	"math"
	"slices"
)

// pair is one round of one benchmark, on a candidate and on the baseline. Each time comes from a
// process of its own, so that the noise between processes shows in the spread of the pairs.
type pair struct{ own, baseline result }

// speedup is how many times as fast as the baseline a candidate is, on one benchmark. Its
// errors are factors, since the statistics are done on the logarithms of the ratios.
type speedup struct {
	benchmark
	rounds    int
	ratio     float64
	stdErr    float64 // one standard error
	ci99      float64 // with 99% confidence, the truth lies between ratio/ci99 and ratio×ci99
	bestRound float64 // the highest ratio of any round
}

func speedupOf(pairs []pair) speedup {
	if len(pairs) == 0 {
		return speedup{ratio: 1, stdErr: math.Inf(1), ci99: math.Inf(1)}
	}
	var logs []float64
	for _, p := range pairs {
		logs = append(logs, math.Log(p.baseline.time/p.own.time))
	}
	mean, stdErr, ci99 := trimmedMean(logs)
	return speedup{
		benchmark: pairs[0].own.benchmark,
		rounds:    len(logs),
		ratio:     math.Exp(mean),
		stdErr:    math.Exp(stdErr),
		ci99:      math.Exp(ci99),
		bestRound: math.Exp(slices.Max(logs)),
	}
}

const (
	// noticeable is the least gain or loss that counts. Where the linker happens to put a
	// function can make nearly this much difference, and does so in every round.
	noticeable = 1.05
	// leastProvenGain is what even the low end of a gain's interval must exceed.
	leastProvenGain = 1.03
	// worthwhile is a gain that a verdict of "no clear gain" must not have missed.
	worthwhile = 1.2
	// widening stretches the interval of a gain or a loss, as several are put to the test, and more than once.
	widening = 1.4
	// leastRounds is how many it takes before a figure can settle anything.
	leastRounds = 3
)

func (s speedup) lowerBound() float64 { return s.ratio / s.ci99 }
func (s speedup) upperBound() float64 { return s.ratio * s.ci99 }

func (s speedup) isGain() bool {
	return s.ratio >= noticeable && s.ratio/math.Pow(s.ci99, widening) > leastProvenGain
}

func (s speedup) isLoss() bool {
	return s.ratio <= 1/noticeable && s.ratio*math.Pow(s.ci99, widening) < 1
}

func (s speedup) isNoticeable() bool { return s.ratio >= noticeable || s.ratio <= 1/noticeable }

// mayGain reports whether more rounds could yet show a gain.
func (s speedup) mayGain() bool {
	return s.rounds < leastRounds || s.upperBound() >= noticeable && !s.isFarBehind()
}

// isFarBehind reports whether a candidate lost every round, by so much that three standard errors
// would not make a worthwhile gain of it. That shows sooner than the interval, which is very wide
// while the rounds are few.
func (s speedup) isFarBehind() bool {
	return s.rounds >= leastRounds && s.bestRound < 1 && s.ratio*math.Pow(s.stdErr, 3) < worthwhile
}

// mayBeWorthwhile reports whether the figure leaves room for a worthwhile gain. It allows for
// the rounding of what is printed.
func (s speedup) mayBeWorthwhile() bool { return s.upperBound() >= worthwhile-0.01 && !s.isFarBehind() }

// mayLose reports whether the figure leaves room for a loss that counts.
func (s speedup) mayLose() bool { return s.lowerBound() < 1/noticeable }

// evidence returns the logarithm of the ratio, brought one standard error closer to 0. It is
// positive for what looks like a gain, negative for a loss, and 0 for what looks like noise.
func (s speedup) evidence() float64 {
	if !s.isNoticeable() {
		return 0
	}
	size := math.Abs(math.Log(s.ratio))
	if s.rounds > 1 {
		size = max(size-math.Log(s.stdErr), 0)
	}
	return math.Copysign(size, math.Log(s.ratio))
}

// medianOf returns the median of one figure of some things.
func medianOf[Thing any, Figure cmp.Ordered](things []Thing, figure func(Thing) Figure) Figure {
	var figures []Figure
	for _, thing := range things {
		figures = append(figures, figure(thing))
	}
	slices.Sort(figures)
	return figures[len(figures)/2]
}

// studentT holds the two-sided 99% points of Student's t, from one degree of freedom up.
// The last also serves for more, where it is slightly too cautious.
var studentT = []float64{
	63.66, 9.92, 5.84, 4.60, 4.03, 3.71, 3.50, 3.36, 3.25, 3.17, 3.11, 3.05, 3.01, 2.98, 2.95,
	2.92, 2.90, 2.88, 2.86, 2.85, 2.83, 2.82, 2.81, 2.80, 2.79, 2.78, 2.77, 2.76, 2.76, 2.75,
}

// trimmedMean returns the mean of some values without the highest and lowest fifth, which a
// busy machine spoils, and its standard error and half its 99% interval, by Tukey and McLaughlin's method.
func trimmedMean(values []float64) (mean, stdErr, ci99 float64) {
	sorted := slices.Sorted(slices.Values(values))
	n, cut := len(sorted), len(sorted)/5
	kept := sorted[cut : n-cut]
	if n == 1 {
		return kept[0], math.Inf(1), math.Inf(1)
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
	stdErr = math.Sqrt(squares / float64(len(kept)*(len(kept)-1)))
	return meanOf(kept), stdErr, stdErr * studentT[min(len(kept)-1, len(studentT))-1]
}

func meanOf(values []float64) (mean float64) {
	for _, value := range values {
		mean += value / float64(len(values))
	}
	return mean
}
