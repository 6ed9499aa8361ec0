package main

import "slices"

// plan is a grid of jobs: every element, workload and size, for these contenders.
type plan struct {
	elements, workloads, contenders []string
	sizes                           []int // powers of two
}

var (
	allElements    = []string{"uint32", "float64", "struct16", "pointer", "string", "struct256"}
	jobElements    = []string{"int64+id", "float64+id"}
	orders         = []string{"two int64", "two floats", "time", "function"}
	updated        = []string{"id", "dense", "timer"}
	merged         = []string{"int64 runs", "float64 runs", "two-key runs", "int64 cursors", "bytes cursors", "func cursors"}
	streamed       = []string{"best", "counters", "batch"}
	directiveField = []string{"hand", "container/heap", "minmax", "heap", "-merge", "-merge/1", "Update", "Get+Push", "PushAll"}
	merges         = []string{"runs", "stretches", "dominant", "turns"}
	mergeField     = []string{"hand", "go-loser", "heap", "quick", "merge"}
	cursorField    = []string{"container/heap", "quick", "merge", "-merge", "-merge/1"}
	allWorkloads   = []string{"fill-drain", "hold", "descending", "ties", "top-k", "merge"}
	skewed         = []string{"exponential", "clustered", "outliers"}
	routeField     = []string{"hand", "container/heap", "ported", "heap", "quick", "worstcase", "amortized"}
	gridField      = []string{"hand", "heap", "quick", "std"}
	headline       = allWorkloads[:2]
	field          = []string{"hand", "container/heap", "generic", "gods", "heap", "quick", "worstcase", "amortized"}
	fastField      = []string{"hand", "container/heap", "heap", "quick"}
	arities        = []string{"heap/2", "heap/4", "heap/8", "heap/16"}
	optionField    = []string{"std", "heap/func", "ported"}
	paperField     = []string{"hand", "container/heap", "heap", "worstcase", "amortized"}
	farKeys        = []string{"interface", "deadline", "distance", "interface events"}
	keyField       = []string{"hand", "heap", "quick", "heap/cached", "quick/cached", "heap/copied", "quick/copied"}
	pagedField     = []string{"heap", "worstcase", "std", "minmax", "heap/paged", "worstcase/paged", "std/paged", "minmax/paged"}
	otherElements  = []string{"pointer+index", "struct1024"}
)

// runs reports whether an element has a loop for a workload.
func runs(element, workload string) bool {
	switch {
	case workload == "simulation":
		return element == "two int64" || element == "interface events"
	case slices.Contains(farKeys, element):
		return workload == "hold" && element != "interface events"
	case workload == "zipf":
		return element == "counters"
	case element == "array":
		return slices.Contains(headline, workload)
	case element == "iterators":
		return slices.Contains(merges, workload)
	case slices.Contains(streamed, element) || workload == "stream":
		return slices.Contains(streamed, element) && workload == "stream"
	case slices.Contains(merges, workload) || slices.Contains(merged, element):
		return slices.Contains(merges, workload) && slices.Contains(merged, element)
	}
	return slices.Contains(updated, element) == (workload == "update")
}

// jobPlans are the jobs of real programs, and those of pqgen's options.
var jobPlans = []plan{
	{streamed, []string{"stream"}, directiveField, []int{3, 7, 10}},
	{[]string{"counters"}, []string{"zipf"}, directiveField, []int{3, 7, 10}},
	{orders, headline, fastField, []int{4, 10, 16}},
	{orders[:1], []string{"simulation"}, fastField, []int{4, 10, 16}},
	{farKeys[:3], []string{"hold"}, keyField, []int{10, 16}},
	{farKeys[3:], []string{"simulation"}, keyField, []int{10, 16}},
	{[]string{"uint32", "struct16"}, []string{"hold"}, pagedField, []int{10, 16, 20}},
	{[]string{"bytes cursors"}, merges, cursorField, []int{2, 3, 7}},
	{[]string{"iterators"}, merges[:2], directiveField, []int{3, 7, 10}},
	{jobElements, []string{"top-k"}, fastField, []int{3}},
	{merged, merges, []string{"hand", "merge"}, []int{1, 2, 3, 4, 7}},
	{merged[:1], merges, mergeField, []int{1, 2, 4, 7}},
	{jobElements, headline, fastField, []int{4, 10, 16}},
	{updated, []string{"update"}, fastField, []int{7, 10, 16}},
	{[]string{"array"}, headline, fastField, []int{10, 16}},
	{[]string{"float64+id", "pointer+index"}, headline, []string{"container/heap", "ported"}, []int{6, 10, 16}},
}

// defaultPlans take a few minutes.
var defaultPlans = slices.Concat(jobPlans, []plan{
	{allElements[:1], allWorkloads, slices.Concat(field, optionField), []int{6, 10, 16}},
	{jobElements, headline, paperField, []int{10, 16}},
	{allElements[:1], headline, fastField, []int{20, 22}},
	{allElements[1:], allWorkloads, fastField, []int{10, 16}},
})

// fullPlans are what the docs publish.
var fullPlans = slices.Concat(jobPlans, []plan{
	{allElements[:1], headline, field, []int{6, 10, 13, 16, 18, 20, 22}},
	{allElements, headline, gridField, []int{10, 16, 20}},
	{[]string{"string", "struct256"}, headline, gridField, []int{4}},
	{slices.Concat(orders, jobElements[:1]), headline, paperField, []int{10}},
	{[]string{"uint32", "pointer"}, slices.Concat(allWorkloads[2:], skewed), gridField, []int{10, 20}},
	{allElements, headline[:1], arities, []int{10, 16}},
	{allElements, headline[1:], field, []int{16}},
	{[]string{"struct16"}, headline, []string{"generic", "heap/func"}, []int{10, 16}},
	{[]string{"float64+id", "pointer+index"}, headline, []string{"container/heap", "ported"}, []int{20}},
	{[]string{"uint32", "pointer", "string", "struct256"}, headline, paperField, []int{10, 16, 20}},
	{[]string{"uint32", "pointer", "string"}, []string{"descending"}, []string{"hand", "heap", "heap/16", "worstcase"}, []int{10, 16, 20}},
	{[]string{"struct1024"}, headline[:1], []string{"hand", "heap", "amortized"}, []int{10, 16, 20}},
})
