package compare

// This file prints the figures of a race.

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"
)

// printFigures prints a table for each benchmark, and then what was left out.
func (c *comparison) printFigures(out io.Writer, r *race) {
	for _, b := range r.benchmarks {
		c.printTable(out, r, b)
	}

	leftOut := c.notTimed
	c.notTimed = nil // a second race need not say it again
	for _, b := range r.benchmarks {
		isRunBy := func(one *candidate) bool { return r.reaches(one, b) }
		if c.ctx.Err() == nil && !slices.ContainsFunc(r.candidates, isRunBy) {
			leftOut = append(leftOut, c.nameOf(b)+" runs none of the changed code")
		}
	}
	for _, one := range r.candidates {
		if one.leftOut != nil {
			leftOut = append(leftOut, fmt.Sprint(one, " ", one.leftOut))
		}
	}
	printLeftOut(out, leftOut)
}

func printLeftOut(out io.Writer, lines []string) {
	if lines != nil {
		fmt.Fprintf(out, "Left out:\n  %s\n\n", strings.Join(lines, "\n  "))
	}
}

// printTable prints one benchmark's row for each candidate, the fastest first.
func (c *comparison) printTable(out io.Writer, r *race, b benchmark) {
	rows := slices.DeleteFunc(slices.Clone(r.candidates), func(one *candidate) bool {
		return one.leftOut != nil || one.first[b] == nil
	})
	if len(rows) == 0 {
		return
	}
	ratio := func(one *candidate) float64 { return speedupOf(one.shownRounds(b)).ratio }
	slices.SortStableFunc(rows, func(x, y *candidate) int { return cmp.Compare(ratio(y), ratio(x)) })

	when, usual := "now", rows[0].shownRounds(b)
	if r.baseline.isRevision {
		when = "at " + r.baseline.label
	}
	time := medianOf(usual, func(p pair) float64 { return p.baseline.time })
	allocs := medianOf(usual, func(p pair) uint64 { return p.baseline.allocs })
	fmt.Fprintf(out, "%s takes %s ns/op %s. Times as fast:\n", c.nameOf(b), digits(time), when)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, one := range rows {
		s := speedupOf(one.shownRounds(b))
		remark := s.remark(one.fresh[b] != nil && c.ctx.Err() == nil)
		if own := medianOf(one.shownRounds(b), func(p pair) uint64 { return p.own.allocs }); own != allocs {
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
	if slices.ContainsFunc(slices.Concat(c.benchmarks, c.untimed), isElsewhere) {
		return b.pkg + "." + b.name
	}
	return b.name
}

// margin gives the 99% interval as a percentage.
func (s speedup) margin() string {
	if s.ci99 > 10 {
		return "±?"
	}
	return fmt.Sprintf("±%.0f%%", 100*(s.ci99-1))
}

// lostEveryRound reports whether a candidate was stopped for being behind, before its loss was proved.
func (s speedup) lostEveryRound() bool { return s.isFarBehind() && !s.isLoss() }

// remark says in words what a figure shows.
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
