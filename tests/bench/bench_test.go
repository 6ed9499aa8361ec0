package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/tests/bench/contenders"
	"github.com/pqgen/pqgen/tests/bench/report"
)

func TestContendersAgree(t *testing.T) {
	everyone := slices.Concat(field, arities, optionField)
	times, err := measureTimes([]plan{{allElements, allWorkloads, everyone, []int{3}}}, 1)
	// One of the arities is heap itself, and must not be measured twice.
	if want := len(allElements) * len(allWorkloads) * (len(everyone) - 1); err != nil || len(times) != want {
		t.Errorf("got %d rows, want %d: %v", len(times), want, err)
	}
}

func TestJobsAgree(t *testing.T) {
	for _, p := range jobPlans {
		p.sizes = []int{4}
		if times, err := measureTimes([]plan{p}, 1); err != nil || len(times) < 2*len(p.elements) {
			t.Errorf("%v: got %d rows: %v", p, len(times), err)
		}
	}
}

func TestDisagreementStopsTheRun(t *testing.T) {
	answer := func(sum uint64) func() contenders.Outcome {
		return func() contenders.Outcome { return contenders.Outcome{Elapsed: 1, Checksum: sum} }
	}
	_, err := race(report.Time{}, []runner{{"right", answer(1)}, {"wrong", answer(2)}}, 1, 1)
	if err == nil || !strings.Contains(err.Error(), "right and wrong disagree") {
		t.Errorf("got %v, want a disagreement", err)
	}
}

func TestDocsShowTheSavedResults(t *testing.T) {
	results, err := report.Load("results.json")
	if err != nil {
		t.Fatal(err)
	}
	pages, err := results.Pages("../..")
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range pages {
		if got, _ := os.ReadFile(path); string(got) != want {
			t.Errorf("the tables of %s are stale; run make docs", path)
		}
	}
}

func TestOnlyPagesComeBack(t *testing.T) {
	const n = 1 << 17
	for _, g := range measureGrowth(n, 1) {
		if cameBack := g.Held < 16*n/4; cameBack != strings.HasSuffix(g.Contender, "/paged") || g.Peak < 15*n {
			t.Errorf("%s took %d bytes, and holds %d after the fall", g.Contender, g.Peak, g.Held)
		}
	}
}
