package compare

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

// recorded returns a candidate with these times, for the benchmarks A, B and so on.
func recorded(times ...[]float64) *candidate {
	c := &candidate{}
	for i, rounds := range times {
		for _, time := range rounds {
			c.record(string(rune('A'+i)), sample{time: time})
		}
	}
	return c
}

func scaled(times []float64, factor float64) (out []float64) {
	for _, time := range times {
		out = append(out, time*factor)
	}
	return out
}

func TestJudging(t *testing.T) {
	quiet := []float64{100, 101, 99, 100, 102, 100, 99, 101, 100, 100}
	again := []float64{101, 99, 100, 102, 100, 100, 101, 99, 100, 101}
	busy := []float64{70, 120, 85, 140, 75, 66, 110, 80, 95, 72}
	spoilt := []float64{70, 71, 240, 69, 70, 72, 70, 69, 71, 70}
	baseline := recorded(quiet, quiet)
	for name, c := range map[string]struct {
		*candidate
		want string
	}{
		"itself":             {recorded(again, again), "no clear gain"},
		"a gain":             {recorded(scaled(again, 0.8), again), "gains on A (1.25×).\nIt gives up"},
		"too small to trust": {recorded(scaled(again, 0.97), again), "no clear gain"},
		"within the noise":   {recorded(busy, again), "no clear gain"},
		"one spoilt round":   {recorded(spoilt, again), "gains on A (1.43×).\nIt gives up"},
		"a gain and a loss":  {recorded(scaled(again, 0.5), scaled(again, 1.25)), "but loses on B (0.80×).\ncontainer/heap: no clear gain"},
		"one round":          {recorded([]float64{50}), "no clear gain"},
	} {
		var out strings.Builder
		printAdvice(&out, &spec.Compare{Rounds: 10}, baseline, []*candidate{c.candidate})
		if !strings.Contains(out.String(), c.want) {
			t.Errorf("%s: want %q in\n%s", name, c.want, &out)
		}
	}

	for want, times := range map[bool][]float64{true: {130, 150, 110}, false: {130, 90, 120}} {
		if isClearLoser(recorded(times).against(baseline)) != want || isClearLoser(recorded(times[:2]).against(baseline)) {
			t.Errorf("%v: want dropped: %v, and only from the third round", times, want)
		}
	}
}

// advisedOfThousand counts how often a change is advised, where each time is off by a random
// factor. One of ten candidates has a true speedup, and the others are the baseline again.
func advisedOfThousand(speedup, noise float64) (advised int) {
	r := rand.New(rand.NewPCG(1, 1))
	run := func(c *candidate, rounds int, time float64) {
		for range rounds {
			c.record("A", sample{time: time * math.Exp(noise*r.NormFloat64())})
		}
	}
	for range 1000 {
		baseline, all := &candidate{}, []*candidate{{}, {}, {}, {}, {}, {}, {}, {}, {}, {}}
		race := func(rounds int, field []*candidate) {
			run(baseline, rounds, 100)
			for _, c := range field {
				if c == all[0] {
					run(c, rounds, 100/speedup)
				} else {
					run(c, rounds, 100)
				}
			}
		}
		race(10, all)
		race(10*runOffFactor, finalists(baseline, all))
		if best, _ := winner(baseline, all); best != nil {
			advised++
		}
	}
	return advised
}

func TestNoiseIsSeldomAdvised(t *testing.T) {
	if advised := advisedOfThousand(1, 0.1); advised > 20 {
		t.Errorf("%d runs of 1000 advise a change", advised)
	}
}

func TestRunOffFindsAGainInNoise(t *testing.T) {
	if advised := advisedOfThousand(1.4, 0.25); advised < 900 {
		t.Errorf("only %d runs of 1000 advise a change", advised)
	}
}

func TestReadBenchmarks(t *testing.T) {
	const output = "goos: linux\nBenchmarkA/x \t     100\t        12.5 ns/op\t  8 B/op\t 1 allocs/op\n" +
		"BenchmarkB \tchatter\nmore 3\n      5\t  2000 ns/op\t  0 B/op\t 0 allocs/op\nPASS\n"
	var got []sample
	for _, result := range readBenchmarks(output) {
		got = append(got, sample{result.NsPerOp, result.AllocsPerOp})
	}
	if !slices.Equal(got, []sample{{12.5, 1}, {2000, 0}}) {
		t.Errorf("got %v", got)
	}
}
