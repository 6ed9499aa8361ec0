package report

import "fmt"

// orders are the kinds of order, each with the element that stands for it.
var orders = []struct{ title, element string }{
	{"One number", "int64+id"},
	{"Two integers", "two int64"},
	{"Two floats, in `-less`", "two floats"},
	{"A `time.Time`", "time"},
	{"A function that branches", "function"},
	{"A string", "string"},
	{"One number in 256 bytes", "struct256"},
}

var orderSizes = []string{"2^4", "2^10", "2^16"}

// choice names the variant to try first. That is the default, unless quick gains a tenth on it.
func (r *Results) choice() *table {
	t := newTable([]string{"The order"}, orderSizes)
	for _, order := range orders {
		t.add(func(column string) string {
			n, best := sizeOf(column), "heap"
			gain := r.headlineTime(order.element, n, "heap").over(r.headlineTime(order.element, n, "quick"))
			if gain == nil {
				return missing
			} else if gain.median() >= 1.1 {
				best = "quick"
			}
			return fmt.Sprintf("`%s` %s", best, r.headlineSpeedup(order.element, n, best, "hand"))
		}, order.title)
	}
	return t
}

// byOrder has both variants on the orders that are more than one number.
func (r *Results) byOrder() *table {
	var columns []string
	for _, variant := range []string{"heap", "quick"} {
		for _, n := range orderSizes {
			columns = append(columns, fmt.Sprintf("`%s`, %s", variant, n))
		}
	}
	t := newTable([]string{"The order", "Workload"}, columns)
	add := func(title, element, workload string) {
		t.add(func(column string) string {
			variant, n := variantOf(column)
			return r.speedup(element, workload, sizeOf(n), variant, "hand")
		}, title, workload)
	}
	for _, order := range orders[1:5] {
		add(order.title, order.element, "hold")
		add(order.title, order.element, "fill-drain")
	}
	add(orders[1].title, orders[1].element, "simulation")
	return t
}

// headline is the README's table.
func (r *Results) headline() *table {
	elements := map[string]string{"One number": "int64+id", "With a tie-break": "two int64", "A time": "time"}
	t := newTable([]string{"Variant", "Against"}, []string{"One number", "With a tie-break", "A time", "Whole search"})
	for _, baseline := range [][2]string{{"container/heap", "`container/heap`"}, {"hand", "a hand-written heap"}} {
		for _, variant := range ours {
			t.add(func(column string) string {
				if element, alone := elements[column]; alone {
					return r.headlineSpeedup(element, 1<<10, variant, baseline[0])
				}
				return r.jobSpeedup("int64+id", routes[0], variant, baseline[0])
			}, "`"+variant+"`", baseline[1])
		}
	}
	return t
}
