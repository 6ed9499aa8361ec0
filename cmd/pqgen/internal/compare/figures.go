package compare

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"
)

// printFigures prints a table for each benchmark, and then the candidates that were left out.
func printFigures(out io.Writer, baseline *candidate, candidates []*candidate) {
	type row struct {
		*candidate
		speedup
	}
	for _, name := range baseline.benchmarks {
		var rows []row
		for _, c := range candidates {
			for _, s := range c.against(baseline) {
				if s.benchmark == name && c.leftOut == nil {
					rows = append(rows, row{c, s})
				}
			}
		}
		if rows == nil {
			continue
		}
		slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(b.ratio, a.ratio) })

		now := typical(baseline.samples[name])
		fmt.Fprintf(out, "%s takes %s ns/op now. Times as fast:\n", name, digits(now.time))
		table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
		for _, r := range rows {
			cells := []string{"", r.candidate.String(), r.speedup.String(), remarks(r.candidate, r.speedup, now)}
			fmt.Fprintln(table, strings.Join(cells, "\t"))
		}
		table.Flush()
		fmt.Fprintln(out)
	}

	hasHeading := false
	for _, c := range candidates {
		if c.leftOut == nil {
			continue
		}
		if !hasHeading {
			fmt.Fprintln(out, "Left out:")
			hasHeading = true
		}
		fmt.Fprintf(out, "  %v %v\n", c, c.leftOut)
	}
	if hasHeading {
		fmt.Fprintln(out)
	}
}

func (s speedup) String() string {
	if s.spread > 10 {
		return fmt.Sprintf("%.2f× ±?", s.ratio)
	}
	return fmt.Sprintf("%.2f× ±%.0f%%", s.ratio, 100*(s.spread-1))
}

func remarks(c *candidate, s speedup, now sample) string {
	text := "within the noise"
	switch {
	case s.isGain():
		text = "faster"
	case s.isLoss():
		text = "slower"
	case c.dropped:
		text = "no faster"
	}
	if c.dropped {
		text += fmt.Sprintf(", dropped after %d rounds", s.rounds)
	}
	if allocs := typical(c.samples[s.benchmark]).allocs; allocs != now.allocs {
		text += fmt.Sprintf("; %d allocs/op, not %d", allocs, now.allocs)
	}
	return text
}

// digits gives a time with at least three of them.
func digits(x float64) string {
	return fmt.Sprintf("%.*f", max(0, 2-int(math.Floor(math.Log10(x)))), x)
}
