package main

// plan is a grid of jobs: every element, workload and size, for these contenders.
type plan struct {
	elements, workloads, contenders []string
	sizes                           []int // powers of two
}

var (
	allElements  = []string{"uint32", "float64", "struct16", "pointer", "string", "struct256"}
	allWorkloads = []string{"fill-drain", "hold", "descending", "ties", "top-k", "merge"}
	headline     = allWorkloads[:2]
	field        = []string{"hand", "container/heap", "generic", "gods", "heap", "quick", "worstcase", "amortized"}
	fastField    = []string{"hand", "container/heap", "heap", "quick"}
	arities      = []string{"heap/2", "heap/4", "heap/8", "heap/16"}
)

// defaultPlans take a few minutes.
var defaultPlans = []plan{
	{allElements[:1], allWorkloads, field, []int{6, 10, 16, 20}},
	{allElements[:1], headline, fastField, []int{23}},
	{allElements[1:], allWorkloads, fastField, []int{10, 16}},
}

// fullPlans are what docs/performance.md publishes.
var fullPlans = []plan{
	{allElements, allWorkloads, field, []int{6, 10, 16}},
	{allElements[:1], headline, field, []int{13, 18, 23}},
	{allElements[:1], allWorkloads, field, []int{20}},
	{allElements[1:], allWorkloads, fastField, []int{20}},
	{allElements[:1], allWorkloads[2:], fastField, []int{23}},
	{allElements[1:5], headline, []string{"hand", "heap", "quick"}, []int{23}},
	{allElements[:5], headline[:1], append([]string{"hand"}, arities...), []int{10, 16, 20}},
	{[]string{"struct256", "struct1024"}, headline[:1], append([]string{"hand", "container/heap", "quick", "amortized"}, arities...), []int{10, 16, 20}},
}
