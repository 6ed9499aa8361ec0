package compare

import (
	"cmp"
	"math"
	"slices"
)

// pair is one round of one benchmark, on a candidate and on the baseline.
type pair struct{ own, baseline result }

// speedup is how many times as fast as the baseline a candidate is, on one benchmark.
type speedup struct {
	benchmark
	rounds int
	ratio  float64
	spread float64 // with 99% confidence, the truth is within this factor of ratio
	doubt  float64 // the same for one standard error
	best   float64 // the ratio of its best round
}

func speedupOf(pairs []pair) speedup {
	if len(pairs) == 0 {
		return speedup{ratio: 1, spread: math.Inf(1), doubt: math.Inf(1)}
	}
	var logs []float64
	for _, p := range pairs {
		logs = append(logs, math.Log(p.baseline.time/p.own.time))
	}
	mean, standardError, margin := trimmedMean(logs)
	return speedup{
		benchmark: pairs[0].own.benchmark, rounds: len(logs),
		ratio: math.Exp(mean), spread: math.Exp(margin), doubt: math.Exp(standardError), best: math.Exp(slices.Max(logs)),
	}
}

const (
	// noticeable is the least gain or loss that counts. Where the linker happens to put a
	// function can make nearly this much difference, and does so in every round.
	noticeable = 1.05
	// worthwhile is a gain that a verdict of "no clear gain" must not have missed.
	worthwhile = 1.2
	// caution widens the interval of a gain or a loss, as several are put to the test, and more than once.
	caution = 1.4
)

func (s speedup) isGain() bool {
	return s.ratio >= noticeable && s.ratio/math.Pow(s.spread, caution) > 1.03
}

func (s speedup) isLoss() bool {
	return s.ratio <= 1/noticeable && s.ratio*math.Pow(s.spread, caution) < 1
}

// mayGain reports whether more rounds could yet show a gain. They cannot once there are three, if
// the interval rules it out, or if every one was lost and the noise hides nothing worthwhile.
func (s speedup) mayGain() bool {
	return s.rounds < 3 || s.ratio*s.spread >= noticeable && (s.best >= 1 || s.ratio*s.blur() >= worthwhile)
}

func (s speedup) isNoticeable() bool { return s.ratio >= noticeable || s.ratio <= 1/noticeable }

// blur is the factor by which noise may hide a gain.
func (s speedup) blur() float64 { return math.Pow(s.doubt, 3) }

// likely returns the logarithm of the ratio, less one standard error: positive for what looks
// like a gain, negative for a loss, and 0 for what looks like noise.
func (s speedup) likely() float64 {
	if !s.isNoticeable() {
		return 0
	}
	size := math.Abs(math.Log(s.ratio))
	if s.rounds > 1 {
		size = max(size-math.Log(s.doubt), 0)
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
var studentT = []float64{63.66, 9.92, 5.84, 4.60, 4.03, 3.71, 3.50, 3.36, 3.25, 3.17, 3.11, 3.05, 3.01, 2.98, 2.95}

// trimmedMean returns the mean of some values without the highest and lowest fifth, which a
// busy machine spoils, and its standard error and 99% margin by Tukey and McLaughlin's method.
func trimmedMean(values []float64) (mean, standardError, margin float64) {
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
	standardError = math.Sqrt(squares / float64(len(kept)*(len(kept)-1)))
	return meanOf(kept), standardError, standardError * studentT[min(len(kept)-1, len(studentT))-1]
}

func meanOf(values []float64) (mean float64) {
	for _, value := range values {
		mean += value / float64(len(values))
	}
	return mean
}
