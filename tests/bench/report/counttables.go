package report

import (
	"fmt"
	"slices"
)

func (r *Results) count(keys, contender, operation string, size int) []Count {
	return where(r.Counts, func(c Count) bool {
		return c.Keys == keys && c.Contender == contender && c.Operation == operation && c.Size == size
	})
}

func (r *Results) mean(keys, contender, operation string, size int) string {
	for _, c := range r.count(keys, contender, operation, size) {
		return fmt.Sprintf("%.2f / %.0f", c.Moves, c.Comparisons)
	}
	return missing
}

// bySize returns a table with a column for each size that random keys were counted at.
func (r *Results) bySize(labels ...string) (*table, map[string]int) {
	var columns []string
	sizes := map[string]int{}
	for _, size := range column(where(r.Counts, func(c Count) bool { return c.Keys == "random" }), func(c Count) int { return c.Size }) {
		columns, sizes[power(size)] = append(columns, power(size)), size
	}
	return newTable(labels, columns), sizes
}

func (r *Results) claims() *table {
	t, sizes := r.bySize("Operation", "The paper's bound")
	for _, claim := range [][2]string{{"Push", "O(1) / O(1)"}, {"Pop", "O(1) / O(log n)"}, {"Sort", "O(1) / O(log n) an element"}} {
		t.add(func(n string) string { return r.mean("random", "amortized", claim[0], sizes[n]) }, claim[0], claim[1])
	}
	return t
}

func (r *Results) popCounts() *table {
	t, sizes := r.bySize("Pop of")
	for _, contender := range []string{"heap/16", "heap/4", "container/heap"} {
		t.add(func(n string) string { return r.mean("random", contender, "Pop", sizes[n]) }, contender)
	}
	return t
}

func (r *Results) inputCounts() *table {
	t := newTable([]string{"Keys"}, []string{"Push", "Pop"})
	for _, keys := range column(r.Counts, func(c Count) string { return c.Keys }) {
		if keys != "random" {
			t.add(func(operation string) string { return r.mean(keys, "amortized", operation, 1<<20) }, keys)
		}
	}
	return t
}

func (r *Results) worstCounts() *table {
	t := newTable([]string{"Queue", "Keys"}, []string{"Push, 2^10", "Push, 2^20", "Pop, 2^10", "Pop, 2^20"})
	for _, row := range where(r.Counts, func(c Count) bool { return c.Size == 1<<10 && c.Operation == "Push" }) {
		if !slices.Contains([]string{"shuffled", "2 values", "16 values", "planted, falling"}, row.Keys) {
			continue // the others cost no more
		}
		t.add(func(column string) string {
			for _, c := range r.Counts {
				if c.Keys == row.Keys && c.Contender == row.Contender && c.Operation+", "+power(c.Size) == column {
					return fmt.Sprintf("%d / %d", c.MaxMoves, c.MaxComparisons)
				}
			}
			return missing
		}, row.Contender, row.Keys)
	}
	return t
}
