package compare

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pqgen/pqgen/internal/spec"
)

// simulation is a track on which each time is off by a random factor.
type simulation struct {
	*rand.Rand
	noise     float64
	speedups  map[*candidate]map[string]float64 // the true ones; 1 where there is none
	unrelated string                            // the benchmark that runs no changed code
	runs      int
}

func (s *simulation) time(c *candidate, benchmarks []benchmark, rounds int) (results []result, err error) {
	for _, b := range benchmarks {
		time := 100.0
		if speedup, ok := s.speedups[c][b.name]; ok {
			time /= speedup
		}
		for range rounds {
			results, s.runs = append(results, result{benchmark: b, time: time * math.Exp(s.noise*s.NormFloat64())}), s.runs+1
		}
	}
	return results, nil
}

func (s *simulation) avoids(_ *candidate, b benchmark) bool    { return b.name == s.unrelated }
func (s *simulation) release(*candidate)                       {}
func (s *simulation) announce(string, int, int, time.Duration) {}
func (s *simulation) estimate(time.Duration, time.Duration)    {}

// race returns a race of the candidates c0, c1, … on the benchmarks B0, B1, …. The first candidates have these speedups.
func (s *simulation) race(candidates, benchmarks int, speedups ...map[string]float64) *race {
	r := &race{track: s, baseline: &candidate{}, rounds: 10, batch: 1}
	s.speedups = map[*candidate]map[string]float64{}
	for i := range candidates {
		r.candidates = append(r.candidates, &candidate{label: fmt.Sprint("c", i)})
		if i < len(speedups) {
			s.speedups[r.candidates[i]] = speedups[i]
		}
	}
	for i := range benchmarks {
		r.benchmarks = append(r.benchmarks, benchmark{name: fmt.Sprint("B", i)})
	}
	return r
}

func newSimulation(noise float64) *simulation {
	return &simulation{Rand: rand.New(rand.NewPCG(1, 1)), noise: noise}
}

// advised returns the share of some races in which a change is advised, and in which it is the first candidate.
func advised(t *testing.T, s *simulation, races, benchmarks int, speedups map[string]float64) (some, first float64) {
	for range races {
		r := s.race(9, benchmarks, speedups)
		if err := r.run(); err != nil {
			t.Fatal(err)
		}
		if best := r.verdicts[0].best; best == r.candidates[0] {
			some, first = some+1, first+1
		} else if best != nil {
			some++
		}
	}
	return some / float64(races), first / float64(races)
}

func TestVerdictsHoldWithManyBenchmarks(t *testing.T) {
	if testing.Short() {
		t.Skip("it simulates thousands of races")
	}
	for _, benchmarks := range []int{1, 10, 30, 100} {
		t.Run(fmt.Sprint(benchmarks), func(t *testing.T) {
			t.Parallel()
			useless, _ := advised(t, newSimulation(0.1), 300, benchmarks, nil)
			_, found := advised(t, newSimulation(0.1), 150, benchmarks, map[string]float64{"B0": 1.3})
			if t.Logf("%.3f useless, %.3f found", useless, found); useless > 0.02 || found < 0.9 {
				t.Error("want at most 0.02, and at least 0.9")
			}
		})
	}
}

func TestFreshRoundsFindAGainInNoise(t *testing.T) {
	if _, found := advised(t, newSimulation(0.25), 300, 1, map[string]float64{"B0": 1.4}); found < 0.9 {
		t.Errorf("only %.2f of the races find it", found)
	}
}

func TestAdvice(t *testing.T) {
	type speedups = []map[string]float64
	for name, c := range map[string]struct {
		noise     float64
		speedups  speedups
		base      bool
		unrelated string
		want      string
	}{
		"no change":          {want: "no clear gain. Keep it as it is"},
		"a gain":             {speedups: speedups{{"B0": 1.25}, {"B0": 1.5}}, want: "c1 gains on B0 (1.50×).\nIt gives up"},
		"too small to trust": {speedups: speedups{{"B0": 1.03}}, want: "no clear gain"},
		"a gain and a loss":  {speedups: speedups{{"B0": 2, "B1": 0.8}}, want: "but loses on B1 (0.80×).\ncontainer/heap: no clear gain"},
		"a lesser gain with no loss": {
			speedups: append(slices.Repeat(speedups{{"B0": 2, "B1": 0.8}}, 3), map[string]float64{"B0": 1.1}),
			want:     "c3 gains on B0 (1.10×)",
		},
		"a loss in other code": {speedups: speedups{{"B0": 2, "B1": 0.9}}, unrelated: "B1", want: "changed code.\ncontainer/heap: c0 gains"},
		"a little noise":       {noise: 0.05, want: "no clear gain"},
		"much noise":           {noise: 0.5, want: "too noisy to tell, on B0 (±"},

		"a slower working tree": {
			base: true, speedups: slices.Repeat(speedups{{"B0": 0.74}}, 4),
			want: "loses to HEAD on B0 (0.74×).\nAgainst HEAD: no clear gain. Nothing beats",
		},
		"a faster working tree": {base: true, speedups: speedups{{"B0": 1.5}, {"B0": 1.52}}, want: "the working tree gains on B0 (1.50×)"},
		"a change on top of it": {base: true, speedups: speedups{{"B0": 0.8}, {"B0": 1.2}}, want: "(0.80×).\nAgainst HEAD: c1 gains"},
	} {
		s := newSimulation(c.noise)
		s.unrelated = c.unrelated
		all := &comparison{race: *s.race(4, 2, c.speedups...)}
		all.program, all.ctx = &program{cmd: &spec.Compare{Rounds: 10}}, context.Background()
		if c.base {
			all.race.workingTree, all.revision = all.race.candidates[0], &revision{name: "HEAD"}
		}
		var out strings.Builder
		err := all.race.run()
		if all.printAdvice(&out); err != nil || !strings.Contains(out.String(), c.want) {
			t.Errorf("%s: want %q in\n%s%v", name, c.want, &out, err)
		}
	}
}

func TestWhatIsSettledIsNotRunAgain(t *testing.T) {
	s := newSimulation(0)
	if err := s.race(9, 100, map[string]float64{"B0": 1.3}).run(); err != nil {
		t.Fatal(err)
	}
	// Three first rounds of everything, and ten fresh ones of the gain.
	if want := 3*10*100 + 10*2; s.runs != want {
		t.Errorf("%d runs, want %d", s.runs, want)
	}
}
