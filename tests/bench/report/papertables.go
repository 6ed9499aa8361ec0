package report

import "math"

var paperSizes = []string{"2^10", "2^16", "2^20"}

// overBoth gives a contender's speed over each of two baselines.
func overBoth(contender, first, second float64) string {
	if math.IsNaN(contender) {
		return missing
	}
	return ratio(first/contender) + " / " + ratio(second/contender)
}

// paper has the paper's two queues on every element.
func (r *Results) paper() *table {
	t := newTable([]string{"Variant", "Element"}, paperSizes)
	for _, variant := range []string{"worstcase", "amortized"} {
		for _, element := range []string{"uint32", "float64", "int64+id", "float64+id", "struct16", "pointer+index", "pointer", "string", "struct256"} {
			t.add(func(n string) string {
				time := func(contender string) float64 { return r.headlineTime(element, sizeOf(n), contender) }
				return overBoth(time(variant), time("hand"), time("container/heap"))
			}, "`"+variant+"`", element)
		}
	}
	return t
}

// wins has the jobs that their bounds are for.
func (r *Results) wins() *table {
	t := newTable([]string{"Variant", "Workload", "Element"}, paperSizes)
	for _, row := range [][3]string{
		{"worstcase", "descending", "uint32"},
		{"worstcase", "descending", "pointer"},
		{"worstcase", "descending", "string"},
		{"amortized", "fill-drain", "struct256"},
		{"amortized", "fill-drain", "struct1024"},
	} {
		t.add(func(n string) string {
			time := func(contender string) float64 { return r.time(row[2], row[1], sizeOf(n), contender).Median }
			return overBoth(time(row[0]), time("hand"), time("heap"))
		}, "`"+row[0]+"`", row[1], row[2])
	}
	return t
}
