package report

import (
	"fmt"
	"math"
	"slices"
)

// time returns a row, whose Median is NaN if it was not measured.
func (r *Results) time(element, workload string, size int, contender string) Time {
	for _, t := range r.Times {
		if t.Element == element && t.Workload == workload && t.Size == size && t.Contender == contender {
			return t
		}
	}
	return Time{Median: math.NaN()}
}

func (t Time) String() string {
	if math.IsNaN(t.Median) {
		return missing
	}
	return fmt.Sprintf("%s ±%.0f%%", figure(t.Median), 50*t.Spread)
}

func (r *Results) speedup(element, workload string, size int, contender, baseline string) float64 {
	return r.time(element, workload, size, baseline).Median / r.time(element, workload, size, contender).Median
}

// grid returns what the synthetic workloads covered.
func (r *Results) grid() (elements, workloads []string, sizes []int) {
	rows := where(r.Times, func(t Time) bool {
		return !slices.Contains(jobElements, t.Element) && !slices.Contains(merged, t.Element)
	})
	sizes = column(rows, func(t Time) int { return t.Size })
	slices.Sort(sizes)
	return column(rows, func(t Time) string { return t.Element }), column(rows, func(t Time) string { return t.Workload }), sizes
}

func (r *Results) allTimes() *table {
	t := newTable([]string{"Element", "Workload", "n"}, column(r.Times, func(t Time) string { return t.Contender }))
	for _, job := range column(r.Times, func(t Time) Time { return Time{Element: t.Element, Workload: t.Workload, Size: t.Size} }) {
		t.add(func(c string) string { return r.time(job.Element, job.Workload, job.Size, c).String() }, job.Element, job.Workload, power(job.Size))
	}
	return t
}

// headlineTime is the geometric mean of fill-drain and hold.
func (r *Results) headlineTime(element string, size int, contender string) float64 {
	return math.Sqrt(r.time(element, "fill-drain", size, contender).Median * r.time(element, "hold", size, contender).Median)
}

func (r *Results) headline() *table {
	t := newTable([]string{"Variant", "Over"}, []string{"Road map", "2^10", "2^16", "2^20", "2^23"})
	for _, baseline := range []string{"container/heap", "hand"} {
		for _, variant := range ours {
			t.add(func(n string) string {
				if sizeOf(n) == 0 {
					return ratio(r.jobSpeedup("int64+id", jobs[0], variant, baseline))
				}
				return ratio(r.headlineTime("uint32", sizeOf(n), baseline) / r.headlineTime("uint32", sizeOf(n), variant))
			}, "`"+variant+"`", baseline)
		}
	}
	return t
}

func (r *Results) overHand(variant string) *table {
	elements, workloads, sizes := r.grid()
	t := newTable([]string{"Element", "n"}, workloads)
	for _, element := range elements {
		for _, size := range sizes {
			t.add(func(w string) string { return ratio(r.speedup(element, w, size, variant, "hand")) }, element, power(size))
		}
	}
	return t
}

func (r *Results) arities() *table {
	elements, _, sizes := r.grid()
	t := newTable([]string{"Element", "n"}, []string{"heap/2", "heap/4", "heap/8", "heap/16"})
	for _, element := range elements {
		for _, size := range sizes {
			t.add(func(c string) string { return ratio(r.speedup(element, "fill-drain", size, c, "hand")) }, element, power(size))
		}
	}
	return t
}

func (r *Results) memory() *table {
	t := newTable([]string{"Element"}, field)
	for _, element := range column(r.Memory, func(m Memory) string { return m.Element }) {
		t.add(func(c string) string {
			text := figure(where(r.Memory, func(m Memory) bool { return m.Element == element && m.Contender == c })[0].Bytes)
			if hold := r.time(element, "hold", 1<<16, c); !math.IsNaN(hold.Median) {
				return fmt.Sprintf("%s / %.0f", text, hold.Allocs)
			}
			return text + " / " + missing
		}, element)
	}
	return t
}

func (r *Results) latency() *table {
	t := newTable([]string{"Keys", "Queue"}, []string{"p50", "p99.9", "max"})
	for _, row := range r.Latencies {
		values := map[string]float64{"p50": row.P50, "p99.9": row.P999, "max": row.Max}
		t.add(func(c string) string { return fmt.Sprintf("%.0f", values[c]) }, row.Keys, row.Contender)
	}
	return t
}
