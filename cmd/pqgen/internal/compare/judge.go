package compare

// This file turns the rounds of a race into verdicts.

import (
	"cmp"
	"math"
	"slices"
)

const (
	maxFinalists = 3
	maxSuspects  = 3 // benchmarks that seem to gain, and as many that seem to lose
)

// verdict is what a race finds for one group of candidates.
type verdict struct {
	group []*candidate

	// The first rounds choose these.
	finalists []*candidate
	suspects  []benchmark

	// The fresh rounds give the rest.
	gains, losses map[*candidate][]speedup
	best          *candidate // or nil
}

// shortlist chooses the candidates that seem to gain the most, and the benchmarks on which those
// seem to differ the most from the baseline.
func (r *race) shortlist(group []*candidate) *verdict {
	v := &verdict{group: group}
	// A candidate's promise is how much it seems to gain, summed over the benchmarks.
	promise, seemsToLose := map[*candidate]float64{}, map[*candidate]bool{}
	for _, c := range group {
		for _, b := range r.benchmarks {
			s := speedupOf(c.first[b])
			promise[c] += math.Pow(max(s.evidence(), 0), 3) // cubed, so that one large gain outweighs much noise
			seemsToLose[c] = seemsToLose[c] || s.isLoss()
		}
	}
	ranked := slices.DeleteFunc(slices.Clone(group), func(c *candidate) bool {
		if c.isWorkingTree {
			return false // its losses are to be confirmed too
		}
		return c.leftOut != nil || promise[c] == 0 || !slices.ContainsFunc(r.benchmarks, c.mayGainOn)
	})
	slices.SortStableFunc(ranked, func(a, b *candidate) int { return cmp.Compare(promise[b], promise[a]) })

	// Those that also lose somewhere must not crowd out all that do not.
	if clean := slices.IndexFunc(ranked, func(c *candidate) bool { return !seemsToLose[c] }); clean >= maxFinalists {
		ranked[maxFinalists-1] = ranked[clean]
	}
	v.finalists = ranked[:min(len(ranked), maxFinalists)]

	chosen := slices.Concat(r.mostLikely(v.finalists, +1), r.mostLikely(v.finalists, -1))
	for _, b := range r.benchmarks {
		if slices.Contains(chosen, b) {
			v.suspects = append(v.suspects, b)
		}
	}
	return v
}

// mayGainOn reports whether the first rounds leave room for a gain on a benchmark.
func (c *candidate) mayGainOn(b benchmark) bool {
	return c.first[b] != nil && speedupOf(c.first[b]).mayGain()
}

// mostLikely returns the benchmarks on which some candidates seem to gain the most, or with a
// negative sign to lose the most: the first two of each candidate, and more up to maxSuspects.
func (r *race) mostLikely(candidates []*candidate, sign float64) (chosen []benchmark) {
	var lists [][]benchmark
	for _, c := range candidates {
		size := map[benchmark]float64{}
		for b, pairs := range c.first {
			size[b] = sign * speedupOf(pairs).evidence()
		}
		list := slices.DeleteFunc(slices.Clone(r.benchmarks), func(b benchmark) bool { return size[b] <= 0 })
		slices.SortStableFunc(list, func(a, b benchmark) int { return cmp.Compare(size[b], size[a]) })
		lists = append(lists, list)
	}
	for place := range maxSuspects {
		for _, list := range lists {
			hasRoom := place < 2 || len(chosen) < maxSuspects
			if hasRoom && place < len(list) && !slices.Contains(chosen, list[place]) {
				chosen = append(chosen, list[place])
			}
		}
	}
	return chosen
}

// inDoubt returns the suspects that need more fresh rounds: those on which some finalist has had
// none, or shows neither a clear difference nor clearly none.
func (v *verdict) inDoubt() []benchmark {
	return slices.DeleteFunc(slices.Clone(v.suspects), func(b benchmark) bool {
		return !slices.ContainsFunc(v.finalists, func(c *candidate) bool {
			if c.leftOut != nil || c.first[b] == nil {
				return false
			}
			s := speedupOf(c.fresh[b])
			return !s.isGain() && !s.isLoss() && (s.isNoticeable() || s.mayBeWorthwhile())
		})
	})
}

// decide finds the fastest finalist that gains somewhere and loses nowhere.
func (r *race) decide(v *verdict) {
	v.gains, v.losses, v.best = map[*candidate][]speedup{}, map[*candidate][]speedup{}, nil
	for _, c := range v.finalists {
		if c.leftOut != nil {
			continue
		}
		for _, b := range v.suspects {
			if s := speedupOf(c.fresh[b]); s.isGain() {
				v.gains[c] = append(v.gains[c], s)
			} else if s.isLoss() {
				v.losses[c] = append(v.losses[c], s)
			}
		}
		// Where a candidate changes nothing, it loses just as the working tree does.
		for _, s := range r.inherited {
			if !r.reaches(c, s.benchmark) {
				v.losses[c] = append(v.losses[c], s)
			}
		}
	}
	for _, c := range v.finalists {
		isClean := v.gains[c] != nil && v.losses[c] == nil
		if isClean && (v.best == nil || v.overall(c) > v.overall(v.best)) {
			v.best = c
		}
	}
}

// overall returns the sum of the logarithms of a finalist's ratios, wherever some finalist gains.
func (v *verdict) overall(c *candidate) (sum float64) {
	for _, b := range v.suspects {
		gainsHere := func(other *candidate) bool { return speedupOf(other.fresh[b]).isGain() }
		if slices.ContainsFunc(v.finalists, gainsHere) {
			sum += math.Log(speedupOf(c.fresh[b]).ratio)
		}
	}
	return sum
}

// shownRounds returns the rounds behind the figure that is printed for a benchmark. Fresh rounds
// replace the first, which flatter whatever they chose.
func (c *candidate) shownRounds(b benchmark) []pair {
	if len(c.fresh[b]) >= min(len(c.first[b]), leastRounds) {
		return c.fresh[b]
	}
	return c.first[b]
}

// figuresWhere returns those of a candidate's printed figures that pass a test, the lowest first.
func (r *race) figuresWhere(c *candidate, test func(speedup) bool) (figures []speedup) {
	for _, b := range r.benchmarks {
		if s := speedupOf(c.shownRounds(b)); c.leftOut == nil && s.rounds > 0 && test(s) {
			figures = append(figures, s)
		}
	}
	slices.SortStableFunc(figures, func(a, b speedup) int { return cmp.Compare(a.ratio, b.ratio) })
	return figures
}

// unsettled returns the candidates for which noise may hide a worthwhile gain, the most promising
// first. It leaves out those that are known to lose somewhere, and reports whether there are such.
func (r *race) unsettled(v *verdict) (open []*candidate, someAlsoLose bool) {
	highest := map[*candidate]float64{}
	for _, c := range v.group {
		figures := r.figuresWhere(c, speedup.mayBeWorthwhile)
		if v.losses[c] != nil {
			someAlsoLose = someAlsoLose || figures != nil
		} else if figures != nil {
			open = append(open, c)
			highest[c] = figures[len(figures)-1].ratio
		}
	}
	slices.SortStableFunc(open, func(a, b *candidate) int { return cmp.Compare(highest[b], highest[a]) })
	return open, someAlsoLose
}
