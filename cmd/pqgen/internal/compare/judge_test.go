package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/pqgen/pqgen/internal/spec"
)

// simulation is a track on which each process is off by a random factor on each benchmark, and
// each sample by a little more.
type simulation struct {
	*rand.Rand
	noise     float64
	speedups  map[*candidate]map[string]float64 // the true ones; 1 where there is none
	unrelated string                            // the benchmark that runs no changed code
	failing   []string                          // the candidates that fail the tests

	runs   int
	tested []string
}

func (s *simulation) time(c *candidate, benchmarks []benchmark) (results []result, err error) {
	for _, b := range benchmarks {
		time := 100.0
		if speedup, ok := s.speedups[c][b.name]; ok {
			time /= speedup
		}
		ofProcess, ofSample := s.noise*s.NormFloat64(), s.noise/5*s.NormFloat64()
		results = append(results, result{benchmark: b, time: time * math.Exp(ofProcess+ofSample)})
		s.runs++
	}
	return results, nil
}

func (s *simulation) test(c *candidate) error {
	s.tested = append(s.tested, c.label)
	if slices.Contains(s.failing, c.label) {
		return errors.New("fails")
	}
	return nil
}

func (s *simulation) reaches(_ *candidate, b benchmark) bool   { return b.name != s.unrelated }
func (s *simulation) release(*candidate)                       {}
func (s *simulation) announce(string, int, int, time.Duration) {}
func (s *simulation) estimate(time.Duration, time.Duration)    {}

// race returns a race of the candidates c0, c1, … on the benchmarks B0, B1, …. The first candidates have these speedups.
func (s *simulation) race(candidates, benchmarks int, speedups ...map[string]float64) *race {
	r := &race{track: s, baseline: &candidate{}, rounds: 10}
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
	for _, benchmarks := range []int{1, 5, 30, 100} {
		t.Run(fmt.Sprint(benchmarks), func(t *testing.T) {
			t.Parallel()
			useless, _ := advised(t, newSimulation(0.1), 300, benchmarks, nil)
			_, found := advised(t, newSimulation(0.1), 150, benchmarks, map[string]float64{"B0": 1.3})
			t.Logf("%.3f useless, %.3f found", useless, found)
			if useless > 0.02 || found < 0.9 {
				t.Error("want at most 0.02, and at least 0.9")
			}
		})
	}
}

func TestFreshRoundsFindAGainInNoise(t *testing.T) {
	_, found := advised(t, newSimulation(0.25), 300, 1, map[string]float64{"B0": 1.4})
	t.Logf("%.2f of the races find it", found)
	if found < 0.9 {
		t.Error("want at least 0.9")
	}
}

// advice runs a race, and returns it in words.
func advice(t *testing.T, r *race) string {
	prog := &program{cmd: &spec.Compare{Rounds: 10, Patterns: []string{"."}}}
	c := &comparison{runner: runner{program: prog, ctx: context.Background()}, benchmarks: r.benchmarks}
	if err := r.run(); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	c.printFigures(&out, r)
	c.printVerdict(&out, r, r.verdicts[0])
	return out.String()
}

func TestAdvice(t *testing.T) {
	type speedups = []map[string]float64
	for name, c := range map[string]struct {
		noise     float64
		speedups  speedups
		unrelated string
		failing   []string
		want      string
		tested    string
	}{
		"no change":          {want: "no clear gain. Keep it as it is"},
		"a gain":             {speedups: speedups{{"B0": 1.25}, {"B0": 1.5}}, want: "c1 gains on B0 (1.50×).\nIt gives up", tested: "c1"},
		"too small to trust": {speedups: speedups{{"B0": 1.03}}, want: "no clear gain"},
		"a gain and a loss":  {speedups: speedups{{"B0": 2, "B1": 0.8}}, want: "but loses on B1 (0.80×).\ncontainer/heap: whatever may gain also loses"},
		"a lesser gain with no loss": {
			speedups: append(slices.Repeat(speedups{{"B0": 2, "B1": 0.8}}, 3), map[string]float64{"B0": 1.1}),
			want:     "c3 gains on B0 (1.10×)", tested: "c3",
		},
		"a loss in other code": {
			speedups: speedups{{"B0": 2, "B1": 0.9}}, unrelated: "B1",
			want: "B1 runs none of the changed code\n\ncontainer/heap: c0 gains", tested: "c0",
		},
		"every finalist fails": {
			speedups: speedups{{"B0": 5}, {"B0": 4}, {"B0": 3}, {"B0": 2}}, failing: []string{"c0", "c1", "c2"},
			want: "c2 fails\n\ncontainer/heap: c3 gains", tested: "c0 c1 c2 c3",
		},
		"a little noise": {noise: 0.03, want: "no clear gain"},
		"much noise":     {noise: 0.5, want: "just these:\npqgen compare -variants=port '-bench=^B"},
	} {
		s := newSimulation(c.noise)
		s.unrelated, s.failing = c.unrelated, c.failing
		if got := advice(t, s.race(4, 2, c.speedups...)); !strings.Contains(got, c.want) || strings.Join(s.tested, " ") != c.tested {
			t.Errorf("%s: want %q after testing %q; tested %v, and got\n%s", name, c.want, c.tested, s.tested, got)
		}
	}
}

func TestAChangeKeepsTheWorkingTreesLosses(t *testing.T) {
	s := newSimulation(0)
	r := s.race(1, 2, map[string]float64{"B0": 2})
	s.unrelated, r.inherited = "B1", []speedup{{benchmark: r.benchmarks[1], ratio: 0.5}}
	if got := advice(t, r); !strings.Contains(got, "but loses on B1 (0.50×)") || r.verdicts[0].best != nil {
		t.Errorf("got\n%s", got)
	}
}

func TestAdviceNamesALossThatNoiseHides(t *testing.T) {
	s, hidden := newSimulation(0.2), 0
	for range 300 {
		r := s.race(1, 2, map[string]float64{"B0": 1.3, "B1": 0.8})
		got := advice(t, r)
		if r.verdicts[0].best == nil {
			continue
		}
		hidden++
		if !regexp.MustCompile(`A loss is not ruled out on .*B1`).MatchString(got) {
			t.Errorf("the loss is not named in\n%s", got)
		}
	}
	if hidden == 0 {
		t.Error("no race missed the loss, so this shows nothing")
	}
}

func TestNoClearGainStandsBesideNoWideInterval(t *testing.T) {
	s, seen := newSimulation(0.07), 0
	for range 300 {
		got := advice(t, s.race(3, 2, map[string]float64{"B0": 1.04}))
		if !strings.Contains(got, "no clear gain") {
			continue
		}
		seen++
		for _, figure := range regexp.MustCompile(`([\d.]+)× ±(\d+)%`).FindAllStringSubmatch(got, -1) {
			ratio, _ := strconv.ParseFloat(figure[1], 64)
			margin, _ := strconv.ParseFloat(figure[2], 64)
			if ratio*(1+margin/100) > worthwhile {
				t.Fatalf("%s reaches too far in\n%s", figure[0], got)
			}
		}
	}
	if seen == 0 {
		t.Error("no race ended so, so this shows nothing")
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
