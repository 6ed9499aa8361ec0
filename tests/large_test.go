//go:build fixtures

package tests

import (
	"slices"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/templates/amortized"
	"github.com/pqgen/pqgen/templates/quick"
	"github.com/pqgen/pqgen/tests/inputs"
)

// plainLimit is the size of the amortized variant's largest plain heap.
const plainLimit = 1 << 16

// pastTuning is beyond the last size at which the sifts of any fixture change
// course: the 131,072 items that count as cached, and 4 times the 26,214 pointers.
const pastTuning = 132000

// TestLarge takes every queue past the sizes at which its tuning or mode changes.
func TestLarge(t *testing.T) {
	slow(t)
	each(t, subjects, func(t *testing.T, s subject) {
		c := newChecker(t, s)
		c.fill(inputs.Random.Keys(pastTuning, 1))
		for size := pastTuning; size > 0; size /= 2 {
			c.popTo(size)
			mix(c, inputs.Random.Keys(min(size, 1000), 2))
		}
		c.popTo(0)
	})
}

// TestAmortizedModes compares each amortized queue with its generic twin where the paper's
// structure runs. Up to plainLimit, both are a plain heap.
func TestAmortizedModes(t *testing.T) {
	others := func(s subject) bool { return !strings.HasPrefix(s.name, "amortized") || s.template == nil }
	each(t, slices.DeleteFunc(slices.Clone(subjects), others), func(t *testing.T, s subject) {
		for _, mode := range []struct {
			structured bool
			keys, more []uint32
		}{
			{true, inputs.Random.Keys(plainLimit+12000, 1), inputs.Random.Keys(8000, 2)},
			{true, inputs.Sixteen.Keys(plainLimit+12000, 1), inputs.Sixteen.Keys(8000, 2)},
			{false, append(repeat(inputs.Common, plainLimit+9000), inputs.Thousand.Keys(3000, 1)...), inputs.SomeBelow.Keys(8000, 2)},
		} {
			c := newChecker(t, s)
			c.fill(mode.keys)
			mix(c, mode.more)
			c.popTo(plainLimit + 1000)
			c.check()
			if array := c.q.state(); array[1].Key < array[0].Key != mode.structured {
				t.Errorf("the queue is not in the mode under test (structured: %v)", mode.structured)
			}
		}
	})
}

func TestAmortizedPatterns(t *testing.T) {
	slow(t)
	t.Parallel()
	for _, pattern := range inputs.All {
		t.Run(pattern.Name, func(t *testing.T) {
			t.Parallel()
			c := newChecker(t, variants[2])
			c.fill(pattern.Keys(140000, 1))
			mix(c, pattern.Keys(30000, 2))
			c.popTo(1000)
			c.init(pattern.Keys(100000, 3))
			c.popTo(60000)
		})
	}
}

// traced is the order of a twin that records its rare paths. Only tests that do
// not run in parallel use it.
type traced struct{ roomy }

var paths map[string]int

func (traced) Trace(path string) { paths[path]++ }

type tracedRanked struct{ ranked }

func (tracedRanked) Trace(path string) { paths[path]++ }

// TestRarePaths proves that each path ran in a template. The generated queue
// beside it holds the same array throughout, so it took the same path.
func TestRarePaths(t *testing.T) {
	slow(t)
	scenarios := []struct {
		name, want string
		run        func(*checker)
	}{
		{
			"amortized past 2^20",
			"plain outgrown, rebuild: grown, rebuild: shrunk, rebuilt structured, rebuilt plain, B1 joins Q, I_m leaves Q, " +
				"pull by cutoff, bucket split, bucket compacted, bucket released, S rebalanced",
			func(c *checker) {
				c.fill(inputs.Random.Keys(1<<20+50000, 1))
				c.popTo(0)
			},
		},
		{
			"amortized hold",
			"rebuild: threshold",
			func(c *checker) {
				start, stream := inputs.Hold(100000, 100000, false, 1)
				c.init(start)
				for _, key := range stream {
					c.replace(key)
				}
			},
		},
		{
			"amortized with live replacements",
			"rebuild: singles full",
			func(c *checker) {
				c.init(inputs.Random.Keys(190000, 1))
				for _, key := range inputs.Random.Keys(60000, 2) {
					c.replace(1<<30 + key/8) // just below the threshold
				}
			},
		},
		{
			"amortized with few values",
			"pull one by one, threshold lowered",
			func(c *checker) {
				c.init(inputs.Sixteen.Keys(150000, 1))
				c.popTo(100000)
				c.init(append(repeat(inputs.Common, 80000), inputs.Thousand.Keys(30000, 1)...))
				c.popTo(60000)
			},
		},
		{
			"amortized against its samples",
			"threshold found exactly, median of medians, bucket split exactly",
			func(c *checker) {
				c.init(againstAmortized(190000))
				c.popTo(50000)

				start, stream := againstBuckets()
				c.init(start)
				for _, key := range stream {
					c.replace(key)
				}
			},
		},
		{
			"amortized into pairs and out",
			"plain to paired, paired to plain, paired to structured, popped from p_L",
			func(c *checker) {
				c.fill(repeat(inputs.Common, plainLimit+500))
				mix(c, inputs.SomeBelow.Keys(5000, 1))
				c.popTo(plainLimit - 10)
				c.fill(repeat(inputs.Common, 20))
				c.fill(inputs.Random.Keys(80000, 1))
			},
		},
		{
			"amortized from singles to pairs",
			"rebuilt structured, rebuilt paired",
			func(c *checker) {
				c.init(append(repeat(inputs.Common, 70000), inputs.Thousand.Keys(30000, 1)...))
				c.fill(repeat(inputs.Common, 200000))
				c.popTo(200000)
			},
		},
		{
			"amortized with a frame of pairs",
			"rebuild: plain pairs outgrown, pairs rebuilt structured, pairs rebuilt plain, pull by cutoff, bucket split, " +
				"bucket released, rebuild: threshold, rebuild: shrunk, B1 joins Q, I_m leaves Q",
			func(c *checker) {
				c.fill(repeat(inputs.Common, 500000))
				start, stream := inputs.Hold(140000, 120000, false, 1)
				for _, key := range start {
					c.push(key / 4)
				}
				c.popTo(560000)
				for _, key := range start[:80000] {
					c.push(key / 4)
				}
				for _, key := range stream {
					c.replace(key / 4)
				}
				mix(c, inputs.SomeBelow.Keys(20000, 1))
				c.popTo(490000)
			},
		},
		{
			"quick with falling keys",
			"cut, thin, slide",
			func(c *checker) {
				c.fill(inputs.Reversed.Keys(5000, 1))
				for _, key := range inputs.Sorted.Keys(20000, 1) {
					c.replace(key)
				}
			},
		},
		{
			"quick with uneven keys",
			"too uneven",
			func(c *checker) {
				c.init(inputs.Clustered.Keys(20000, 1))
				c.popTo(0)
			},
		},
		{
			"quick against its pivots",
			"exact median, median of medians",
			func(c *checker) {
				c.init(againstQuick(20000))
				c.popTo(0)
			},
		},
	}
	for _, scenario := range scenarios {
		t.Run(scenario.name, func(t *testing.T) {
			s := variants[2]
			s.template = func() queue[item] { return &amortized.Queue[item, traced]{} }
			if strings.HasPrefix(scenario.name, "quick") {
				s = variants[3]
				s.template = func() queue[item] { return &quick.Queue[item, tracedRanked]{} }
			}
			paths = map[string]int{}
			c := newChecker(t, s)
			scenario.run(c)
			c.check()
			for path := range strings.SplitSeq(scenario.want, ", ") {
				if paths[path] == 0 {
					t.Errorf("%q never ran; these did: %v", path, paths)
				}
			}
		})
	}
}
