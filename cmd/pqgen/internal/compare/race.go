package compare

// This file runs the rounds of a race. judge.go says what they show.

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

// track is how a race runs candidates and reports progress: with real programs, or in a test with a simulation.
type track interface {
	// time runs some benchmarks on a candidate once, each package's in a new process.
	time(c *candidate, benchmarks []benchmark) ([]result, error)
	// reaches reports whether a benchmark may run the code that a candidate changes.
	reaches(c *candidate, b benchmark) bool
	// test runs the tests on a candidate.
	test(c *candidate) error
	// release frees what was built for a candidate that is unlikely to run again.
	release(c *candidate)

	announce(stage string, round, of int, left time.Duration)
	estimate(first, fresh time.Duration)
}

// errStopped is a track's answer once the user has had enough.
var errStopped = errors.New("stopped")

// race times candidates against a baseline. Among many figures some look like gains by chance, so
// the first rounds only choose what to look at. Fresh rounds alone then give each verdict.
type race struct {
	track
	baseline   *candidate
	candidates []*candidate
	benchmarks []benchmark
	rounds     int

	// inherited holds the working tree's losses to a baseline that is a revision. A candidate is
	// the working tree with one change, so it has those losses wherever it changes nothing.
	inherited []speedup

	verdicts []*verdict
}

func (r *race) run() error {
	if err := r.runFirstRounds(); err != nil {
		return err
	}
	for _, group := range r.groups() {
		v, err := r.settle(group)
		if err != nil {
			return err
		}
		r.verdicts = append(r.verdicts, v)
		for _, c := range group {
			r.release(c)
		}
	}
	return nil
}

// groups returns the candidates for each queue, and the port. Against a revision they all compete.
func (r *race) groups() (groups [][]*candidate) {
	for i, c := range r.candidates {
		if i == 0 || !r.baseline.isRevision && c.queue != r.candidates[i-1].queue {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], c)
	}
	return groups
}

// settle finds a group's verdict. Tests can take far longer than benchmarks, so only a candidate
// that would be advised is tested. If it fails, the next finalist takes its place. If they all
// do, the rest of the group gets its turn in the fresh rounds.
func (r *race) settle(group []*candidate) (*verdict, error) {
	for {
		v := r.shortlist(group)
		if err := r.runFreshRounds(v); err != nil {
			return nil, err
		}
		r.decide(v)
		if v.best == nil {
			return v, nil
		}
		for v.best != nil {
			err := r.test(v.best)
			if err == nil || errors.Is(err, errStopped) {
				return v, err
			}
			v.best.leftOut = err
			r.decide(v)
		}
	}
}

// runFirstRounds stops running a candidate that can gain nowhere, and a benchmark once no
// candidate's gain on it is in doubt.
func (r *race) runFirstRounds() error {
	field, open := slices.Clone(r.candidates), slices.Clone(r.benchmarks)
	var lastTook time.Duration
	for round := 0; round < r.rounds && len(field) > 0 && len(open) > 0; round++ {
		r.announce("round", round+1, r.rounds, lastTook*time.Duration(r.rounds-round))
		started := time.Now()
		if err := r.runRound(field, open, round, firstRounds); err != nil {
			return err
		}
		lastTook = time.Since(started)
		if round == 1 { // the one before included the builds
			r.tellHowLong(lastTook, len(field), len(open))
		}

		// Drop each candidate that failed, or can no longer gain anywhere.
		field = slices.DeleteFunc(field, func(c *candidate) bool {
			isOut := c.leftOut != nil || !slices.ContainsFunc(r.benchmarks, c.mayGainOn)
			if isOut {
				r.release(c)
			}
			return isOut
		})
		// Keep a benchmark open while some candidate may gain on it, and has not yet clearly done
		// so.
		open = slices.DeleteFunc(open, func(b benchmark) bool {
			return !slices.ContainsFunc(field, func(c *candidate) bool {
				s := speedupOf(c.first[b])
				return c.mayGainOn(b) && (s.rounds < leastRounds || !s.isGain())
			})
		})
	}
	return nil
}

// tellHowLong estimates the rest of the race from its second round. Fresh rounds have fewer
// candidates, and fewer benchmarks.
func (r *race) tellHowLong(round time.Duration, candidates, benchmarks int) {
	share := float64(min(candidates, maxFinalists)+1) / float64(candidates+1)
	share *= min(2*maxSuspects/float64(benchmarks), 1)
	r.estimate(round*time.Duration(r.rounds-2), time.Duration(share*float64(round)*float64(r.roundsInALook())))
}

// roundsInALook is how many fresh rounds run before each look at the results. If a look leaves
// doubt, as many run again, up to maxLooks times in all.
func (r *race) roundsInALook() int { return max(r.rounds, leastRounds) }

const maxLooks = 5

// runFreshRounds times the finalists on the suspects, until no figure is in doubt or the looks run
// out.
func (r *race) runFreshRounds(v *verdict) error {
	var lastTook time.Duration
	round := 0
	for look := 1; look <= maxLooks; look++ {
		open := v.inDoubt()
		for end := look * r.roundsInALook(); round < end && len(open) > 0; round++ {
			r.announce("fresh round", round+1, end, lastTook*time.Duration(end-round))
			started := time.Now()
			if err := r.runRound(v.finalists, open, round, freshRounds); err != nil {
				return err
			}
			lastTook = time.Since(started)
		}
	}
	return nil
}

// stage returns where a candidate keeps the rounds of one stage of the race.
type stage func(*candidate) *map[benchmark][]pair

func firstRounds(c *candidate) *map[benchmark][]pair { return &c.first }
func freshRounds(c *candidate) *map[benchmark][]pair { return &c.fresh }

// runRound runs some candidates and the baseline in turn, and pairs their results.
func (r *race) runRound(field []*candidate, open []benchmark, round int, stage stage) (stopped error) {
	field = slices.DeleteFunc(slices.Clone(field), func(c *candidate) bool { return c.leftOut != nil })
	// A candidate runs only the benchmarks that it can affect, and the baseline runs all of those.
	wanted := map[*candidate][]benchmark{}
	for _, b := range open {
		isWanted := false
		for _, c := range field {
			if r.reaches(c, b) {
				wanted[c] = append(wanted[c], b)
				isWanted = true
			}
		}
		if isWanted {
			wanted[r.baseline] = append(wanted[r.baseline], b)
		}
	}

	// Each round starts elsewhere, so that no candidate always follows the same one.
	turns := append(slices.Clone(field), r.baseline)
	start := round % len(turns)
	results := map[*candidate]map[benchmark]result{}
	for _, c := range slices.Concat(turns[start:], turns[:start]) {
		all, err := r.time(c, wanted[c])
		if errors.Is(err, errStopped) {
			stopped = err
			break
		}
		if err != nil && (c == r.baseline || c.isWorkingTree) {
			return fmt.Errorf("%v %w; mend that first", c, err)
		}
		c.leftOut, results[c] = err, map[benchmark]result{}
		for _, one := range all {
			results[c][one.benchmark] = one
		}
	}

	// Pair each time with the baseline's from the same round, so that a slow spell of the machine
	// cancels out.
	for _, c := range field {
		record := stage(c)
		if *record == nil {
			*record = map[benchmark][]pair{}
		}
		for _, b := range wanted[c] {
			if p := (pair{results[c][b], results[r.baseline][b]}); p.own.time > 0 && p.baseline.time > 0 {
				(*record)[b] = append((*record)[b], p)
			}
		}
	}
	return stopped
}
