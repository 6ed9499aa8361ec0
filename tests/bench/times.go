package main

import (
	"fmt"
	"log"
	"math/bits"
	"runtime"
	"slices"

	"github.com/pqgen/pqgen/tests/bench/contenders"
	"github.com/pqgen/pqgen/tests/bench/report"
)

// heat is one job, and everyone who runs it.
type heat struct {
	element, workload string
	size              int
	contenders        []string
}

// heats merges plans, so that each cell is measured once, and a job's contenders
// all meet in the same rounds.
func heats(plans []plan) []*heat {
	var all []*heat
	for _, p := range plans {
		for _, element := range p.elements {
			for _, workload := range p.workloads {
				for _, log2 := range p.sizes {
					i := slices.IndexFunc(all, func(h *heat) bool {
						return h.element == element && h.workload == workload && h.size == 1<<log2
					})
					if i < 0 {
						i, all = len(all), append(all, &heat{element: element, workload: workload, size: 1 << log2})
					}
					for _, name := range p.contenders {
						all[i].contenders = append(all[i].contenders, report.CanonicalName(element, name))
					}
				}
			}
		}
	}
	return all
}

func entrants(element string, names []string) []contenders.Contender {
	return slices.DeleteFunc(slices.Clone(contenders.Elements[element]), func(c contenders.Contender) bool {
		return !slices.Contains(names, c.Name)
	})
}

func measureTimes(plans []plan, rounds int) ([]report.Time, error) {
	var times []report.Time
	all := heats(plans)
	for i, h := range all {
		log.Printf("[%d/%d] %s, %s, 2^%d", i+1, len(all), h.element, h.workload, bits.Len(uint(h.size))-1)
		job, steps := newJob(h.workload, h.size)
		if job == nil || !runs(h.element, h.workload) {
			return nil, fmt.Errorf("there is no job %s for %s; see -h for the names", h.workload, h.element)
		}
		job.Ungrown = slices.Contains(jobElements, h.element)
		var runners []runner
		for _, c := range entrants(h.element, h.contenders) {
			runners = append(runners, runner{c.Name, func() contenders.Outcome { return c.Run(job) }})
		}
		if runners == nil {
			return nil, fmt.Errorf("nothing to run for %s, %s; see -h for the names", h.element, h.workload)
		}
		rounds := rounds
		if h.size >= 1<<20 {
			rounds = min(rounds, 5) // each is long enough to average noise out
		}
		raced, err := race(report.Time{Element: h.element, Workload: h.workload, Size: h.size}, runners, rounds, steps)
		if err != nil {
			return nil, err
		}
		times = append(times, raced...)
		contenders.Forget()
	}
	return times, nil
}

type runner struct {
	name string
	run  func() contenders.Outcome
}

// race runs each runner once a round, so that noise falls on all alike, and
// checks that their answers agree.
func race(row report.Time, runners []runner, rounds, steps int) ([]report.Time, error) {
	rows := slices.Repeat([]report.Time{row}, len(runners))
	var answer uint64
	for round := range rounds {
		for turn := range runners {
			// Each round starts elsewhere, so that no runner is always the first.
			i := (round + turn) % len(runners)
			runtime.GC()
			outcome := runners[i].run()
			if round == 0 && i == 0 {
				answer = outcome.Checksum
			}
			if outcome.Checksum != answer {
				const format = "%s, %s, n = %d: %s and %s disagree"
				return nil, fmt.Errorf(format, row.Element, row.Workload, row.Size, runners[0].name, runners[i].name)
			}
			rows[i].Contender = runners[i].name
			rows[i].Rounds = append(rows[i].Rounds, float64(outcome.Elapsed)/float64(steps))
			rows[i].Allocs = float64(outcome.Mallocs) / float64(steps)
		}
	}
	return rows, nil
}
