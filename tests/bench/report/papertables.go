package report

// paper has the paper's two queues, against both baselines.
func (r *Results) paper() *table {
	t := newTable([]string{"Variant", "Element", "Against"}, gridSizes)
	for _, variant := range []string{"worstcase", "amortized"} {
		for _, element := range []string{"uint32", "pointer"} {
			for _, baseline := range []string{"hand", "container/heap"} {
				t.add(func(n string) string {
					return r.headlineSpeedup(element, sizeOf(n), variant, baseline)
				}, "`"+variant+"`", element, baseline)
			}
		}
	}
	return t
}

// wins has the jobs that their bounds are for, beside the heaps that one could take instead.
func (r *Results) wins() *table {
	t := newTable([]string{"Workload", "Element", "Queue"}, gridSizes)
	add := func(workload, element string, contenders ...string) {
		for _, contender := range contenders {
			t.add(func(n string) string {
				return r.speedup(element, workload, sizeOf(n), contender, "hand")
			}, workload, element, contender)
		}
	}
	for _, element := range []string{"uint32", "string"} {
		add("descending", element, "worstcase", "heap/16")
	}
	add("fill-drain", "struct1024", "amortized", "heap")
	return t
}
