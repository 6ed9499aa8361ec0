package compare

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

// track is how a race runs candidates and reports progress: with real programs, or in a test with a simulation.
type track interface {
	// time runs those of some benchmarks that a candidate can affect, for some rounds.
	time(c *candidate, benchmarks []benchmark, rounds int) ([]result, error)
	// release says that a candidate will not run again.
	release(c *candidate)
	// avoids reports whether a benchmark is sure not to run the code that a candidate changes.
	avoids(c *candidate, b benchmark) bool

	announce(stage string, round, of int, left time.Duration)
	estimate(first, fresh time.Duration)
}

// errStopped is a track's answer once the user has had enough.
var errStopped = errors.New("stopped")

// race times candidates against a baseline. Among many figures some look like gains by chance, so
// the first rounds only choose what to look at. Fresh rounds alone then give each verdict.
type race struct {
	track
	baseline    *candidate
	workingTree *candidate // among the candidates, if the baseline is a revision
	candidates  []*candidate
	benchmarks  []benchmark
	rounds      int
	batch       int // rounds that one process runs

	verdicts []*verdict
}

func (r *race) run() error {
	if err := r.runFirstRounds(); err != nil {
		return err
	}
	finalists := map[*candidate]bool{}
	for _, group := range r.groups() {
		v := r.shortlist(group)
		r.verdicts = append(r.verdicts, v)
		for _, c := range v.finalists {
			finalists[c] = true
		}
	}
	for _, c := range r.candidates {
		if !finalists[c] {
			r.release(c)
		}
	}
	for _, v := range r.verdicts {
		if err := r.runFreshRounds(v); err != nil {
			return err
		}
		r.decide(v)
	}
	return nil
}

// groups returns the candidates for each queue, and the port. Against a revision they all compete.
func (r *race) groups() (groups [][]*candidate) {
	for i, c := range r.candidates {
		if i == 0 || r.workingTree == nil && c.queue != r.candidates[i-1].queue {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], c)
	}
	return groups
}

// runFirstRounds stops running a candidate that can gain nowhere, and a benchmark once no
// candidate's gain on it is in doubt.
func (r *race) runFirstRounds() error {
	field, open := slices.DeleteFunc(slices.Clone(r.candidates), isLeftOut), slices.Clone(r.benchmarks)
	var each time.Duration // how long the last round took
	for done := 0; done < r.rounds && len(field) > 0 && len(open) > 0; {
		rounds, started := min(r.batch, r.rounds-done), time.Now()
		r.announce("round", done+1, r.rounds, each*time.Duration(r.rounds-done))
		if err := r.runRounds(field, open, done, rounds, firstRounds); err != nil {
			return err
		}
		each = time.Since(started) / time.Duration(rounds)
		if done += rounds; done == rounds {
			// Fresh rounds have fewer candidates, and fewer benchmarks.
			share := float64(min(len(field), maxFinalists)+1) / float64(len(field)+1)
			share *= min(2*maxSuspects/float64(len(open)), 1)
			r.estimate(each*time.Duration(r.rounds-done), time.Duration(share*float64(each)*float64(r.roundsInALook())))
		}

		inDoubt := map[benchmark]bool{}
		field = slices.DeleteFunc(field, func(c *candidate) bool {
			mayGain := false
			for b, pairs := range c.first {
				s := speedupOf(pairs)
				mayGain = mayGain || s.mayGain()
				inDoubt[b] = inDoubt[b] || c.leftOut == nil && s.mayGain() && (s.rounds < 3 || !s.isGain())
			}
			if mayGain && c.leftOut == nil {
				return false
			}
			if c != r.workingTree { // whose loss is still to be confirmed
				r.release(c)
			}
			return true
		})
		open = slices.DeleteFunc(open, func(b benchmark) bool { return !inDoubt[b] })
	}
	return nil
}

func isLeftOut(c *candidate) bool { return c.leftOut != nil }

// roundsInALook is how many fresh rounds run before each look at the results. If a look leaves
// doubt, as many run again, up to maxLooks times in all.
func (r *race) roundsInALook() int { return max(r.rounds, 3) }

const maxLooks = 5

func (r *race) runFreshRounds(v *verdict) error {
	var each time.Duration
	for done, look := 0, 1; look <= maxLooks; look++ {
		field, open := v.inDoubt()
		for end := look * r.roundsInALook(); done < end && len(open) > 0; {
			rounds, started := min(r.batch, end-done), time.Now()
			r.announce("fresh round", done+1, end, each*time.Duration(end-done))
			if err := r.runRounds(field, open, done, rounds, freshRounds); err != nil {
				return err
			}
			each, done = time.Since(started)/time.Duration(rounds), done+rounds
		}
	}
	for _, c := range v.finalists {
		r.release(c)
	}
	return nil
}

// stage returns where a candidate keeps the rounds of one stage of the race.
type stage func(*candidate) *map[benchmark][]pair

func firstRounds(c *candidate) *map[benchmark][]pair { return &c.first }
func freshRounds(c *candidate) *map[benchmark][]pair { return &c.fresh }

// runRounds runs some candidates and the baseline in turn, and pairs their results.
func (r *race) runRounds(field []*candidate, open []benchmark, done, rounds int, stage stage) error {
	// Each time starts elsewhere, so that no candidate always follows the same one.
	turns := append(slices.DeleteFunc(slices.Clone(field), isLeftOut), r.baseline)
	start := done / r.batch % len(turns)
	results := map[*candidate]map[benchmark][]result{}
	var stopped error
	for _, c := range slices.Concat(turns[start:], turns[:start]) {
		all, err := r.time(c, open, rounds)
		if errors.Is(err, errStopped) {
			stopped = err
			break
		} else if err != nil && (c == r.baseline || c == r.workingTree) {
			return fmt.Errorf("%v %w; mend that first", c, err)
		}
		c.leftOut, results[c] = err, map[benchmark][]result{}
		for _, one := range all {
			if one.time > 0 {
				results[c][one.benchmark] = append(results[c][one.benchmark], one)
			}
		}
	}

	for _, c := range field {
		record := stage(c)
		if *record == nil {
			*record = map[benchmark][]pair{}
		}
		for _, b := range open {
			own, baseline := results[c][b], results[r.baseline][b]
			for i := range min(len(own), len(baseline)) {
				(*record)[b] = append((*record)[b], pair{own[i], baseline[i]})
			}
		}
	}
	return stopped
}
