package compare

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"text/tabwriter"

	"github.com/pqgen/pqgen/internal/spec"
)

// printFigures prints a table for each benchmark, and then what was left out.
func (c *comparison) printFigures(out io.Writer) {
	if rev := c.revision; rev != nil {
		if len(rev.files) == 0 {
			fmt.Fprintf(out, "The working tree does not differ from %s.\n", rev.name)
		}
		if rev.shared != nil {
			fmt.Fprintf(out, "Both sides run the working tree's benchmarks in %s.\n", spec.List(rev.shared))
		}
		if rev.own != nil {
			fmt.Fprintf(out, "Each side runs its own benchmarks, matched by name, in %s.\n", spec.List(rev.own))
		}
		fmt.Fprintln(out)
	}
	for _, b := range c.race.benchmarks {
		c.printTable(out, b)
	}

	var leftOut []string
	for _, b := range c.untimed {
		leftOut = append(leftOut, c.nameOf(b)+" reports no ns/op")
	}
	for _, one := range c.race.candidates {
		if one.leftOut != nil {
			leftOut = append(leftOut, fmt.Sprint(one, " ", one.leftOut))
		}
	}
	if leftOut != nil {
		fmt.Fprintln(out, "Left out:")
		for _, line := range leftOut {
			fmt.Fprintln(out, " ", line)
		}
		fmt.Fprintln(out)
	}
}

func (c *comparison) printTable(out io.Writer, b benchmark) {
	// Fresh rounds replace the first, which flatter whatever they chose.
	pairsOf := func(one *candidate) []pair {
		if len(one.fresh[b]) >= min(len(one.first[b]), 3) {
			return one.fresh[b]
		}
		return one.first[b]
	}
	rows := slices.DeleteFunc(slices.Clone(c.race.candidates), func(one *candidate) bool {
		return one.leftOut != nil || one.first[b] == nil
	})
	if len(rows) == 0 {
		return
	}
	ratio := func(one *candidate) float64 { return speedupOf(pairsOf(one)).ratio }
	slices.SortStableFunc(rows, func(x, y *candidate) int { return cmp.Compare(ratio(y), ratio(x)) })

	when, usual := "now", pairsOf(rows[0])
	if c.revision != nil {
		when = "at " + c.revision.name
	}
	time := medianOf(usual, func(p pair) float64 { return p.baseline.time })
	allocs := medianOf(usual, func(p pair) uint64 { return p.baseline.allocs })
	fmt.Fprintf(out, "%s takes %s ns/op %s. Times as fast:\n", c.nameOf(b), digits(time), when)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, one := range rows {
		s := speedupOf(pairsOf(one))
		remark := s.remark(one.fresh[b] != nil && c.ctx.Err() == nil)
		if own := medianOf(pairsOf(one), func(p pair) uint64 { return p.own.allocs }); own != allocs {
			remark += fmt.Sprintf("; %d allocs/op, not %d", own, allocs)
		}
		margin := s.margin()
		if s.lostEveryRound() {
			margin = "" // it was stopped too soon for one to say much
		}
		fmt.Fprintf(table, "\t%v\t%.2f× %s\t%s\n", one, s.ratio, margin, remark)
	}
	table.Flush()
	fmt.Fprintln(out)
}

// nameOf returns a benchmark's name, with its package if several have benchmarks.
func (c *comparison) nameOf(b benchmark) string {
	isElsewhere := func(other benchmark) bool { return other.pkg != b.pkg }
	if slices.ContainsFunc(slices.Concat(c.race.benchmarks, c.untimed), isElsewhere) {
		return b.pkg + "." + b.name
	}
	return b.name
}

func (s speedup) margin() string {
	if s.spread > 10 {
		return "±?"
	}
	return fmt.Sprintf("±%.0f%%", 100*(s.spread-1))
}

func (s speedup) lostEveryRound() bool { return s.best < 1 && !s.mayGain() && !s.isLoss() }

func (s speedup) remark(isFresh bool) string {
	when := ", in the first rounds"
	if isFresh {
		when = ", confirmed"
	}
	switch {
	case s.isGain():
		return "faster" + when
	case s.isLoss():
		return "slower" + when
	case s.lostEveryRound():
		return fmt.Sprintf("behind in all %d rounds", s.rounds)
	case !s.mayGain():
		return "no faster"
	}
	return "within the noise"
}

// digits gives a time with at least three of them.
func digits(x float64) string {
	return fmt.Sprintf("%.*f", max(0, 2-int(math.Floor(math.Log10(x)))), x)
}
