package compare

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
	unrelated     []benchmark // that seemed to lose, but run none of the changed code
	best          *candidate  // or nil
	noisy         []speedup   // where noise may hide a gain
}

// shortlist chooses the candidates that seem to gain the most, and the benchmarks on which those
// seem to differ the most from the baseline.
func (r *race) shortlist(group []*candidate) *verdict {
	v := &verdict{group: group, gains: map[*candidate][]speedup{}, losses: map[*candidate][]speedup{}}
	promise, seemsToLose := map[*candidate]float64{}, map[*candidate]bool{}
	for _, c := range group {
		for _, b := range r.benchmarks {
			s := speedupOf(c.first[b])
			promise[c] += math.Pow(max(s.likely(), 0), 3) // one large gain outweighs much noise
			seemsToLose[c] = seemsToLose[c] || s.isLoss()
		}
	}
	ranked := slices.DeleteFunc(slices.Clone(group), func(c *candidate) bool {
		return c.leftOut != nil || promise[c] == 0 || !slices.ContainsFunc(r.benchmarks, c.mayGainOn)
	})
	slices.SortStableFunc(ranked, func(a, b *candidate) int { return cmp.Compare(promise[b], promise[a]) })

	// Those that also lose somewhere must not crowd out all that do not.
	if clean := slices.IndexFunc(ranked, func(c *candidate) bool { return !seemsToLose[c] }); clean >= maxFinalists {
		ranked[maxFinalists-1] = ranked[clean]
	}
	v.finalists = ranked[:min(len(ranked), maxFinalists)]
	if slices.Contains(group, r.workingTree) && !slices.Contains(v.finalists, r.workingTree) {
		v.finalists = append(v.finalists, r.workingTree)
	}
	chosen := slices.Concat(r.mostLikely(v.finalists, +1), r.mostLikely(v.finalists, -1))
	for _, b := range r.benchmarks {
		if slices.Contains(chosen, b) {
			v.suspects = append(v.suspects, b)
		}
	}
	return v
}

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
			size[b] = sign * speedupOf(pairs).likely()
		}
		list := slices.DeleteFunc(slices.Clone(r.benchmarks), func(b benchmark) bool { return size[b] <= 0 })
		slices.SortStableFunc(list, func(a, b benchmark) int { return cmp.Compare(size[b], size[a]) })
		lists = append(lists, list)
	}
	for place := range maxSuspects {
		for _, list := range lists {
			if place < len(list) && !slices.Contains(chosen, list[place]) && (place < 2 || len(chosen) < maxSuspects) {
				chosen = append(chosen, list[place])
			}
		}
	}
	return chosen
}

// inDoubt returns the finalists and suspects that need more fresh rounds.
func (v *verdict) inDoubt() (field []*candidate, open []benchmark) {
	field = slices.DeleteFunc(slices.Clone(v.finalists), isLeftOut)
	return field, slices.DeleteFunc(slices.Clone(v.suspects), func(b benchmark) bool {
		return !slices.ContainsFunc(field, func(c *candidate) bool {
			s := speedupOf(c.fresh[b])
			return c.fresh == nil || s.isNoticeable() && !s.isGain() && !s.isLoss()
		})
	})
}

// decide finds the fastest finalist that gains somewhere and loses nowhere.
func (r *race) decide(v *verdict) {
	for _, c := range slices.DeleteFunc(slices.Clone(v.finalists), isLeftOut) {
		for _, b := range v.suspects {
			if s := speedupOf(c.fresh[b]); s.isGain() {
				v.gains[c] = append(v.gains[c], s)
			} else if s.isLoss() {
				v.losses[c] = append(v.losses[c], s)
			}
		}
	}
	r.dropUnrelatedLosses(v)

	isClean := func(c *candidate) bool { return v.gains[c] != nil && v.losses[c] == nil }
	for _, c := range v.finalists {
		// If the working tree beats the revision already, a further change must beat that too.
		isNeedless := c != r.workingTree && isClean(r.workingTree) && !v.gainsOn(c, r.workingTree)
		if isClean(c) && !isNeedless && (v.best == nil || v.overall(c) > v.overall(v.best)) {
			v.best = c
		}
	}
	if v.best == nil {
		v.noisy = r.noisy(v)
	}
}

// dropUnrelatedLosses keeps a benchmark that does not use the change from vetoing a gain on one that does.
func (r *race) dropUnrelatedLosses(v *verdict) {
	type question struct {
		*queue
		benchmark
	}
	answers := map[question]bool{}
	for _, c := range v.finalists {
		avoids := func(s speedup) bool {
			q := question{c.queue, s.benchmark}
			if _, known := answers[q]; !known || c.queue == nil {
				answers[q] = r.avoids(c, s.benchmark)
			}
			return answers[q]
		}
		isRelated := func(s speedup) bool { return !avoids(s) }
		if v.gains[c] == nil || v.losses[c] == nil || slices.ContainsFunc(v.losses[c], isRelated) ||
			!slices.ContainsFunc(v.gains[c], isRelated) {
			continue
		}
		for _, s := range v.losses[c] {
			if !slices.Contains(v.unrelated, s.benchmark) {
				v.unrelated = append(v.unrelated, s.benchmark)
			}
		}
		delete(v.losses, c)
	}
}

// gainsOn reports whether one finalist is faster than another on some benchmark.
func (v *verdict) gainsOn(c, other *candidate) bool {
	return slices.ContainsFunc(v.suspects, func(b benchmark) bool {
		var pairs []pair
		for i := range min(len(c.fresh[b]), len(other.fresh[b])) {
			pairs = append(pairs, pair{c.fresh[b][i].own, other.fresh[b][i].own})
		}
		return speedupOf(pairs).isGain()
	})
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

// noisy returns a typical figure of each benchmark whose noise may hide a worthwhile gain.
func (r *race) noisy(v *verdict) (all []speedup) {
	for _, b := range r.benchmarks {
		var figures []speedup
		for _, c := range v.group {
			if c.leftOut == nil && c.first[b] != nil && v.losses[c] == nil {
				figures = append(figures, speedupOf(slices.Concat(c.first[b], c.fresh[b])))
			}
		}
		mayBeWorthwhile := func(s speedup) bool { return s.ratio*s.blur() >= worthwhile }
		if slices.ContainsFunc(figures, mayBeWorthwhile) && medianOf(figures, speedup.blur) >= worthwhile {
			slices.SortFunc(figures, func(a, b speedup) int { return cmp.Compare(a.doubt, b.doubt) })
			all = append(all, figures[len(figures)/2])
		}
	}
	return all
}
