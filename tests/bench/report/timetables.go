package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"
)

// CanonicalName returns the one name under which a queue is measured: heap/d is heap,
// where d is the default arity for the element. A default arity never changes.
func CanonicalName(element, contender string) string {
	defaults := map[string]int{"struct16": 8, "int64+id": 8, "struct1024": 16}
	if contender == fmt.Sprint("heap/", cmp.Or(defaults[element], 4)) {
		return "heap"
	}
	return contender
}

// time returns a row, which has no Rounds if it was not measured.
func (r *Results) time(element, workload string, size int, contender string) Time {
	contender = CanonicalName(element, contender)
	for _, t := range r.Times {
		if t.Element == element && t.Workload == workload && t.Size == size && t.Contender == contender {
			return t
		}
	}
	return Time{}
}

// speedup returns the cell that says how many times as fast as a baseline a contender is.
func (r *Results) speedup(element, workload string, size int, contender, baseline string) string {
	rounds := func(name string) Rounds { return r.time(element, workload, size, name).Rounds }
	return rounds(baseline).over(rounds(contender)).asRatio()
}

func (r *Results) allTimes() *table {
	t := newTable([]string{"Element", "Workload", "n"}, column(r.Times, func(t Time) string { return t.Contender }))
	type race struct {
		element, workload string
		size              int
	}
	for _, job := range column(r.Times, func(t Time) race { return race{t.Element, t.Workload, t.Size} }) {
		t.add(func(contender string) string {
			return r.time(job.element, job.workload, job.size, contender).Rounds.asTime()
		}, job.element, job.workload, power(job.size))
	}
	return t
}

// headlineTime is the geometric mean of fill-drain and hold.
func (r *Results) headlineTime(element string, size int, contender string) Rounds {
	fillDrain, hold := r.time(element, "fill-drain", size, contender), r.time(element, "hold", size, contender)
	return fillDrain.Rounds.with(hold.Rounds, func(a, b float64) float64 { return math.Sqrt(a * b) })
}

func (r *Results) headlineSpeedup(element string, size int, contender, baseline string) string {
	return r.headlineTime(element, size, baseline).over(r.headlineTime(element, size, contender)).asRatio()
}

var (
	gridElements = []string{"uint32", "float64", "struct16", "pointer", "string", "struct256"}
	gridSizes    = []string{"2^10", "2^16", "2^20"}
)

// sideBySide returns a column for heap, quick and std under each of some titles.
func sideBySide(titles ...string) (columns []string) {
	for _, title := range titles {
		for _, variant := range []string{"heap", "quick", "std"} {
			columns = append(columns, fmt.Sprintf("`%s`, %s", variant, title))
		}
	}
	return columns
}

// variantOf splits a column's title, such as "`heap`, hold".
func variantOf(column string) (variant, rest string) {
	variant, rest, _ = strings.Cut(column[1:], "`, ")
	return variant, rest
}

func (r *Results) byElement() *table {
	t := newTable([]string{"Element", "n"}, sideBySide("fill-drain", "hold"))
	for _, element := range gridElements {
		for _, n := range gridSizes {
			t.add(func(column string) string {
				variant, workload := variantOf(column)
				return r.speedup(element, workload, sizeOf(n), variant, "hand")
			}, element, n)
		}
	}
	return t
}

func (r *Results) byWorkload() *table {
	t := newTable([]string{"Workload", "n"}, sideBySide("uint32", "pointer"))
	for _, workload := range []string{"descending", "ties", "exponential", "clustered", "outliers", "top-k", "merge"} {
		for _, n := range []string{"2^10", "2^20"} {
			t.add(func(column string) string {
				variant, element := variantOf(column)
				return r.speedup(element, workload, sizeOf(n), variant, "hand")
			}, workload, n)
		}
	}
	return t
}

func (r *Results) arities() *table {
	t := newTable([]string{"Element", "n"}, []string{"heap/2", "heap/4", "heap/8", "heap/16"})
	for _, element := range gridElements {
		for _, n := range []string{"2^10", "2^16"} {
			t.add(func(contender string) string {
				return r.speedup(element, "fill-drain", sizeOf(n), contender, "hand")
			}, element, n)
		}
	}
	return t
}

func (r *Results) memory() *table {
	t := newTable([]string{"Element"}, field)
	for _, element := range column(r.Memory, func(m Memory) string { return m.Element }) {
		t.add(func(c string) string {
			text := figure(where(r.Memory, func(m Memory) bool { return m.Element == element && m.Contender == c })[0].Bytes)
			if hold := r.time(element, "hold", 1<<16, c); hold.Rounds != nil {
				return fmt.Sprintf("%s / %.0f", text, hold.Allocs)
			}
			return text + " / " + missing
		}, element)
	}
	return t
}

func (r *Results) latency() *table {
	t := newTable([]string{"Keys", "After Grow", "Queue"}, []string{"Median", "99.9th percentile", "Slowest"})
	for _, row := range r.Latencies {
		values := map[string]float64{"Median": row.P50, "99.9th percentile": row.P999, "Slowest": row.Max}
		t.add(func(c string) string { return fmt.Sprintf("%.0f", values[c]) }, row.Keys, fmt.Sprint(!row.Ungrown), row.Contender)
	}
	return t
}

// typicalSpread says how far the ratios against the hand-written heap vary between rounds.
func (r *Results) typicalSpread() string {
	var spreads Rounds
	for _, t := range r.Times {
		if ratios := r.time(t.Element, t.Workload, t.Size, "hand").Rounds.over(t.Rounds); len(ratios) > 1 && t.Contender != "hand" {
			spreads = append(spreads, ratios.spread())
		}
	}
	if spreads == nil {
		return ""
	}
	return fmt.Sprintf(". The median spread of a ratio is ±%.0f%%.", 100*spreads.median())
}
