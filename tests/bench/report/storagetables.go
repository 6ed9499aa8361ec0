package report

import "fmt"

// cachedKeys has each far key without -cache-keys, with it, and copied into a struct by hand.
func (r *Results) cachedKeys() *table {
	suffixes := map[string]string{"Plain": "", "`-cache-keys`": "/cached", "Copied by hand": "/copied"}
	t := newTable([]string{"The key", "Variant"}, []string{"Plain", "`-cache-keys`", "Copied by hand"})
	for _, key := range []struct{ title, element, workload string }{
		{"An interface's method", "interface", "hold"},
		{"A time behind a pointer", "deadline", "hold"},
		{"An array in the state", "distance", "hold"},
		{"A whole simulation, with interface events", "interface events", "simulation"},
	} {
		for _, variant := range []string{"heap", "quick"} {
			t.add(func(column string) string {
				at := func(n int) string { return r.speedup(key.element, key.workload, n, variant+suffixes[column], "hand") }
				if at(1<<10) == missing {
					return missing
				}
				return at(1<<10) + " / " + at(1<<16)
			}, key.title, "`"+variant+"`")
		}
	}
	return t
}

// paged has the speed that each variant keeps under -paged.
func (r *Results) paged() *table {
	t := newTable([]string{"Variant", "Element"}, gridSizes)
	for _, variant := range []string{"heap", "std", "worstcase", "minmax"} {
		for _, element := range [][2]string{{"uint32", "`uint32`"}, {"struct16", "16 bytes"}} {
			t.add(func(n string) string {
				return r.speedup(element[0], "hold", sizeOf(n), variant+"/paged", variant)
			}, "`"+variant+"`", element[1])
		}
	}
	return t
}

func (r *Results) growth() *table {
	const slowest, fill, peak, held = "The slowest Push", "The whole fill", "Peak memory", "Held after the fall"
	t := newTable([]string{"Queue"}, []string{slowest, fill, peak, held})
	for _, g := range r.Growth {
		cells := map[string]string{
			slowest: figure(g.Slowest.median()/1e6) + " ms",
			fill:    figure(g.Fill.median()/1e6) + " ms",
			peak:    figure(float64(g.Peak)/(1<<20)) + " MiB",
			held:    figure(float64(g.Held)/(1<<20)) + " MiB",
		}
		t.add(func(column string) string { return cells[column] }, fmt.Sprintf("`%s`", label(g.Contender)))
	}
	return t
}
