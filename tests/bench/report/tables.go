package report

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

const missing = "–"

var (
	ours  = []string{"heap", "quick", "worstcase", "amortized"}
	field = append([]string{"hand", "generic", "container/heap", "gods"}, ours...)
)

// table is a Markdown table. Rows with no figure in them are left out.
type table struct {
	header []string
	labels int // leading columns that hold text
	rows   [][]string
}

func newTable(labels []string, columns []string) *table {
	return &table{header: slices.Concat(labels, columns), labels: len(labels)}
}

// add adds a row, with a cell for each column.
func (t *table) add(cell func(column string) string, labels ...string) {
	row := labels
	for _, column := range t.header[t.labels:] {
		row = append(row, cell(column))
	}
	if slices.ContainsFunc(row[t.labels:], func(text string) bool { return text != missing }) {
		t.rows = append(t.rows, row)
	}
}

func (t *table) String() string {
	if len(t.rows) == 0 {
		return ""
	}
	text := "| " + strings.Join(t.header, " | ") + " |\n|" + strings.Repeat("---|", t.labels) + strings.Repeat("--:|", len(t.header)-t.labels) + "\n"
	for _, row := range t.rows {
		text += "| " + strings.Join(row, " | ") + " |\n"
	}
	return text
}

func power(n int) string {
	if n&(n-1) != 0 {
		return fmt.Sprint(n)
	}
	return fmt.Sprint("2^", bits.Len(uint(n))-1)
}

// sizeOf undoes [power], for a power of two. It is 0 for any other text.
func sizeOf(text string) int {
	var exponent int
	if _, err := fmt.Sscanf(text, "2^%d", &exponent); err != nil {
		return 0
	}
	return 1 << exponent
}

// figure gives three digits, or all of a longer whole number.
func figure(x float64) string {
	if x >= 99.95 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.1f", x)
}

// section is a table, under the name by which the docs ask for it.
type section struct {
	name, title, text string
}

func (r *Results) sections() []section {
	return []section{
		{"machine", "Machine", r.Machine + r.typicalSpread() + "\n"},
		{"all", "Nanoseconds a step", r.allTimes().String()},
		{"headline", "Fill-drain and hold at 2^10, and a search: times as fast as", r.headline().String()},
		{"choice", "The variant to try first: times as fast as hand", r.choice().String()},
		{"orders", "By order: times as fast as hand", r.byOrder().String()},
		{"elements", "Times as fast as hand", r.byElement().String()},
		{"workloads", "Times as fast as hand", r.byWorkload().String()},
		{"arity", "Arities: times as fast as hand", r.arities().String()},
		{"jobs", "Real jobs: times as fast as hand", r.jobs().String()},
		{"directives", "One directive for each job: times as fast as the baseline", r.directives().String()},
		{"merge", "Merging k runs: times as fast as hand", r.merges().String()},
		{"othermerges", "The same for others", r.otherMerges().String()},
		{"cursors", "Merging k cursors: times as fast as container/heap", r.cursorMerges().String()},
		{"ported", "pqgen port: times as fast as container/heap", r.ported().String()},
		{"portedroutes", "The same, for a whole search", r.portedRoutes().String()},
		{"paper", "The paper's queues, fill-drain and hold: times as fast as", r.paper().String()},
		{"wins", "The jobs of their bounds: times as fast as hand", r.wins().String()},
		{"options", "Options: times as fast as their baselines", r.options().String()},
		{"keys", "Far keys at 2^10 / 2^16: times as fast as hand", r.cachedKeys().String()},
		{"paged", "-paged, on hold: times as fast as the same queue without it", r.paged().String()},
		{"growth", "Filling to 2^23 without Grow, and falling to 1,000", r.growth().String()},
		{"memory", "Bytes an element / allocations a step", r.memory().String()},
		{"latency", "Nanoseconds for one Push, clock included", r.latency().String()},
		{"claims", "amortized: moves / comparisons", r.claims().String()},
		{"moves", "Pop: moves / comparisons", r.popCounts().String()},
		{"inputs", "amortized at 2^20: moves / comparisons", r.inputCounts().String()},
		{"worstcase", "The costliest call: moves / comparisons", r.worstCounts().String()},
	}
}

// String returns the tables that have a title and something to show.
func (r *Results) String() string {
	var out strings.Builder
	for _, s := range r.sections() {
		if s.title != "" && s.text != "" {
			fmt.Fprintf(&out, "\n%s\n\n%s", s.title, s.text)
		}
	}
	return out.String()
}
