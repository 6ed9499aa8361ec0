package report

import (
	"fmt"
	"strconv"
	"strings"
)

// jobElements are those of the real jobs and of the options, and are not in the grid.
var jobElements = []string{"int64+id", "float64+id", "pointer+index", "array", "id", "dense", "timer"}

// merged are the elements that stand for sorted runs.
var merged = []string{"int64 runs", "float64 runs", "two-key runs", "int64 cursors", "bytes cursors", "func cursors"}

// job is a workload at one size. A graph has only one, so 0 stands for it.
type job struct {
	title, workload string
	size            int
}

var jobs = []job{
	{"Dijkstra, Delaware", "DE.gr", 0},
	{"Dijkstra, Rome", "rome99.gr", 0},
	{"Dijkstra, maze", "maze512-32-9.map", 0},
	{"Dijkstra, arena", "arena.map", 0},
	{"Top 8", "top-k", 8},
	{"Hold, 2^4", "hold", 1 << 4},
	{"Hold, 2^6", "hold", 1 << 6},
	{"Hold, 2^10", "hold", 1 << 10},
	{"Hold, 2^16", "hold", 1 << 16},
	{"Fill-drain, 2^4", "fill-drain", 1 << 4},
	{"Fill-drain, 2^6", "fill-drain", 1 << 6},
	{"Fill-drain, 2^10", "fill-drain", 1 << 10},
	{"Fill-drain, 2^16", "fill-drain", 1 << 16},
}

func (r *Results) jobSpeedup(element string, j job, contender, baseline string) float64 {
	for _, t := range r.Times {
		if j.size == 0 && t.Workload == j.workload {
			j.size = t.Size
		}
	}
	return r.speedup(element, j.workload, j.size, contender, baseline)
}

func (r *Results) jobs() *table {
	t := newTable([]string{"Job"}, []string{"`heap`, int64", "`heap`, float64", "`quick`, int64", "`quick`, float64"})
	for _, j := range jobs {
		t.add(func(column string) string {
			variant, key, _ := strings.Cut(column[1:], "`, ")
			return ratio(r.jobSpeedup(key+"+id", j, variant, "hand"))
		}, j.title)
	}
	return t
}

// merges has a row for each element, stretch and contender.
func (r *Results) merges(contenders ...string) *table {
	t := newTable([]string{"Queue", "Element", "Stretch"}, []string{"k = 2", "4", "16", "128", "1024"})
	for _, contender := range contenders {
		for _, element := range merged {
			for _, w := range [][2]string{{"runs", "1"}, {"stretches", "16"}} {
				t.add(func(column string) string {
					k, _ := strconv.Atoi(strings.TrimPrefix(column, "k = "))
					return ratio(r.speedup(element, w[0], k, contender, "hand"))
				}, contender, element, w[1])
			}
		}
	}
	return t
}

func (r *Results) options() *table {
	t := newTable([]string{"Queue", "Workload", "Baseline"}, []string{"2^7", "2^10", "2^16"})
	for _, row := range []struct{ title, element, workload, contender, baseline string }{
		{"Timers: `-index -cache-keys`", "timer", "update", "heap", "hand"},
		{"`-id`", "id", "update", "heap", "container/heap"},
		{"`-id -dense`", "dense", "update", "heap", "hand"},
		{"`-state`, an array", "array", "fill-drain", "heap", "hand"},
		{"`-state`, an array", "array", "hold", "heap", "hand"},
		{"`-state`, a function", "struct16", "fill-drain", "heap/func", "generic"},
		{"`-state`, a function", "struct16", "hold", "heap/func", "generic"},
	} {
		t.add(func(n string) string {
			return ratio(r.speedup(row.element, row.workload, sizeOf(n), row.contender, row.baseline))
		}, row.title, row.workload, row.baseline)
	}
	return t
}

func (r *Results) ported() *table {
	t := newTable([]string{"Element", "Workload"}, []string{"2^6", "2^10", "2^16", "2^20"})
	for _, element := range []string{"float64+id", "pointer+index"} {
		for _, workload := range []string{"fill-drain", "hold"} {
			t.add(func(n string) string {
				return ratio(r.speedup(element, workload, sizeOf(n), "ported", "container/heap"))
			}, element, workload)
		}
	}
	return t
}

// losses lists the grid's cells, from 2^10 up, that are under 0.9 of hand's speed.
func (r *Results) losses() *table {
	elements, workloads, sizes := r.grid()
	t := newTable([]string{"Variant", "Element", "Workloads and sizes"}, nil)
	for _, variant := range []string{"heap", "quick", "std"} {
		for _, element := range elements {
			var cells []string
			for _, workload := range workloads {
				for _, size := range sizes {
					if x := r.speedup(element, workload, size, variant, "hand"); size >= 1<<10 && x < 0.895 {
						cells = append(cells, fmt.Sprintf("%s %s: %.2f", workload, power(size), x))
					}
				}
			}
			if cells != nil {
				t.rows = append(t.rows, []string{"`" + variant + "`", element, strings.Join(cells, "; ")})
			}
		}
	}
	return t
}
