package report

import (
	"strconv"
	"strings"
)

// merged are the elements that the docs show, of those that stand for sorted runs.
var merged = []string{"int64 runs", "two-key runs", "bytes cursors"}

// job is a workload at one size. A graph has only one, so 0 stands for it.
type job struct {
	title, workload string
	size            int
}

var routes = []job{
	{"Dijkstra, Delaware", "DE.gr", 0},
	{"Dijkstra, Rome", "rome99.gr", 0},
	{"Dijkstra, maze", "maze512-32-9.map", 0},
	{"Dijkstra, arena", "arena.map", 0},
}

func (r *Results) jobSpeedup(element string, j job, contender, baseline string) string {
	for _, t := range r.Times {
		if j.size == 0 && t.Workload == j.workload {
			j.size = t.Size
		}
	}
	return r.speedup(element, j.workload, j.size, contender, baseline)
}

func (r *Results) jobs() *table {
	t := newTable([]string{"Job"}, []string{"`heap`, int64", "`heap`, float64", "`quick`, int64", "`quick`, float64"})
	for _, j := range []job{routes[0], routes[1], routes[2], {"Top 8", "top-k", 8}} {
		t.add(func(column string) string {
			variant, key := variantOf(column)
			return r.jobSpeedup(key+"+id", j, variant, "hand")
		}, j.title)
	}
	return t
}

var (
	mergeInputs = []string{"runs", "stretches", "dominant", "turns"}
	runCounts   = []string{"k = 4", "8", "16", "128"}
)

// countOf returns the number in a column's title, such as "k = 4" or "128".
func countOf(column string) int {
	k, _ := strconv.Atoi(strings.TrimPrefix(column, "k = "))
	return k
}

func (r *Results) merges() *table {
	t := newTable([]string{"Input", "Element"}, runCounts)
	for _, input := range mergeInputs {
		for _, element := range merged {
			t.add(func(k string) string { return r.speedup(element, input, countOf(k), "merge", "hand") }, input, element)
		}
	}
	return t
}

func (r *Results) otherMerges() *table {
	t := newTable([]string{"Input", "Queue"}, runCounts)
	for _, input := range mergeInputs {
		for _, contender := range []string{"heap", "quick", "go-loser"} {
			t.add(func(k string) string { return r.speedup("int64 runs", input, countOf(k), contender, "hand") }, input, contender)
		}
	}
	return t
}

// cursorMerges sets each way to merge beside the loop of a storage engine.
func (r *Results) cursorMerges() *table {
	t := newTable([]string{"Input", "With"}, []string{"k = 4", "8", "128"})
	for _, input := range []string{"runs", "dominant"} {
		for _, way := range [][2]string{
			{"-merge/1", "`-merge`, 1 ahead"}, {"-merge", "`-merge`, 64 ahead"},
			{"merge", "`-variant=merge`"}, {"quick", "`-variant=quick`"},
		} {
			t.add(func(k string) string {
				return r.speedup("bytes cursors", input, countOf(k), way[0], "container/heap")
			}, input, way[1])
		}
	}
	return t
}

// directives has the usual jobs of a heap, each against the code that its directive replaces.
func (r *Results) directives() *table {
	t := newTable([]string{"Job", "With", "Baseline"}, []string{"k = 8", "128", "1024"})
	for _, row := range []struct{ title, element, workload, contender, with, baseline string }{
		{"Keep the best k", "best", "stream", "minmax", "`PushBounded`", "hand"},
		{"Keep the best k", "best", "stream", "heap", "`PushPop`", "hand"},
		{"Merge k iterators", "iterators", "runs", "-merge", "`-merge`", "hand"},
		{"Add to one of k counters", "counters", "stream", "Update", "`Update`", "container/heap"},
		{"The same, mostly to a few", "counters", "zipf", "Update", "`Update`", "container/heap"},
		{"Add to one of k counters", "counters", "stream", "Get+Push", "`Get`, `Push`", "container/heap"},
		{"Queue k, take what is due", "batch", "stream", "PushAll", "`PushAll`, `PopIf`", "hand"},
	} {
		t.add(func(column string) string {
			return r.speedup(row.element, row.workload, countOf(column), row.contender, row.baseline)
		}, row.title, row.with, row.baseline)
	}
	return t
}

func (r *Results) options() *table {
	t := newTable([]string{"Queue", "Workload", "Baseline"}, []string{"2^7", "2^10", "2^16"})
	for _, row := range []struct{ title, element, workload, contender, baseline string }{
		{"Timers: `-index -cache-keys`", "timer", "update", "heap", "hand"},
		{"`-id`", "id", "update", "heap", "container/heap"},
		{"`-id -dense`", "dense", "update", "heap", "hand"},
		{"`-state`, an array", "array", "hold", "heap", "hand"},
		{"`-state`, a function", "struct16", "hold", "heap/func", "generic"},
	} {
		t.add(func(n string) string {
			return r.speedup(row.element, row.workload, sizeOf(n), row.contender, row.baseline)
		}, row.title, row.workload, row.baseline)
	}
	return t
}

func (r *Results) ported() *table {
	t := newTable([]string{"Element"}, []string{"2^6", "2^10", "2^16", "2^20"})
	for _, row := range [][2]string{{"A float and an id", "float64+id"}, {"A pointer that keeps its position", "pointer+index"}} {
		t.add(func(n string) string { return r.headlineSpeedup(row[1], sizeOf(n), "ported", "container/heap") }, row[0])
	}
	return t
}

func (r *Results) portedRoutes() *table {
	t := newTable([]string{"Job"}, []string{"int64+id", "float64+id"})
	for _, j := range routes {
		t.add(func(element string) string { return r.jobSpeedup(element, j, "ported", "container/heap") }, j.title)
	}
	return t
}
