// Package report turns the benchmark's results into tables and charts.
package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
)

// Results is everything that one run measured.
type Results struct {
	Machine   string
	Times     []Time
	Memory    []Memory
	Latencies []Latency
	Growth    []Growth
	Counts    []Count
}

// Time is one contender on one job.
type Time struct {
	Element, Workload string
	Size              int
	Contender         string
	Rounds            Rounds  // nanoseconds a step
	Allocs            float64 // a step
}

// Memory is the bytes that a contender holds for an element.
type Memory struct {
	Element, Contender string
	Bytes              float64
}

// Latency is the time of single Push calls, in nanoseconds.
type Latency struct {
	Keys, Contender string
	Ungrown         bool // the queue started from its zero value
	P50, P999, Max  float64
}

// Growth is one fill without Grow, and the fall after it.
type Growth struct {
	Contender     string
	Slowest, Fill Rounds // nanoseconds for the slowest Push, and for them all
	Peak, Held    uint64 // bytes, at the most and after the fall
}

// Count is the comparisons and moves of one operation.
type Count struct {
	Keys, Contender, Operation string
	Size                       int
	Comparisons, Moves         float64 // means
	MaxComparisons, MaxMoves   int
}

// longFraction matches the digits of a number that are only noise.
var longFraction = regexp.MustCompile(`(\.\d{3})\d+([,}\]])`)

// Save writes the results as JSON, a row to a line.
func (r *Results) Save(path string) error {
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	data = bytes.ReplaceAll(longFraction.ReplaceAll(data, []byte("$1$2")), []byte("},{"), []byte("},\n{"))
	return os.WriteFile(path, append(data, '\n'), 0o666)
}

// Load reads what Save wrote.
func Load(path string) (*Results, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var r Results
	if err := json.Unmarshal(data, &r); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &r, nil
}

// column returns the distinct values of one field, in order of appearance.
func column[Row any, V comparable](rows []Row, field func(Row) V) []V {
	var values []V
	for _, row := range rows {
		if !slices.Contains(values, field(row)) {
			values = append(values, field(row))
		}
	}
	return values
}

func where[Row any](rows []Row, keep func(Row) bool) []Row {
	return slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return !keep(row) })
}
