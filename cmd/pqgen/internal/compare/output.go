package compare

// This file reads what a test program prints.

import (
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/benchmark/parse"

	"github.com/pqgen/pqgen/internal/spec"
)

// benchmark names one benchmark or sub-benchmark.
type benchmark struct{ pkg, name string }

// result is one run of one benchmark.
type result struct {
	benchmark
	time   float64 // nanoseconds an operation; 0 if it reports none
	allocs uint64
}

// benchmarkPiece matches a benchmark's name as package testing prints it, or else its figures.
var benchmarkPiece = regexp.MustCompile(`(Benchmark\S*) *\t| *\d+\t *[\d.]+ \S+.*\n`)

// readBenchmarks returns the results in a test program's output, under the names that it prints.
//
// Package testing prints a name, runs the benchmark, and then prints the figures. The benchmark
// may print anything in between, even lines that look like results. So names and figures pair off
// like brackets, and only figures with the columns of -benchmem count.
func readBenchmarks(pkg, output string) (results []result) {
	var names []string // that wait for their figures
	for _, piece := range benchmarkPiece.FindAllStringSubmatch(output, -1) {
		if piece[1] != "" {
			names = append(names, piece[1])
			continue
		}
		hasMemory := strings.Contains(piece[0], " allocs/op")
		if len(names) == 0 || !hasMemory && !strings.Contains(piece[0], " ns/op") {
			continue
		}
		b := benchmark{pkg, names[len(names)-1]}
		names = names[:len(names)-1]
		if figures, err := parse.ParseLine("Benchmark " + piece[0]); err == nil && hasMemory {
			results = slices.DeleteFunc(results, func(earlier result) bool { return earlier.benchmark == b })
			results = append(results, result{b, figures.NsPerOp, figures.AllocsPerOp})
		}
	}
	return results
}

// procsSuffix ends each printed name, unless the program runs on one processor.
var procsSuffix = regexp.MustCompile(`-\d+$`)

// withoutProcs takes that suffix off the results of a whole run, if they all have the same one.
func withoutProcs(results []result) []result {
	for _, r := range results {
		if runtime.GOMAXPROCS(0) == 1 || procsSuffix.FindString(r.name) != procsSuffix.FindString(results[0].name) {
			return results
		}
	}
	for i := range results {
		results[i].name = procsSuffix.ReplaceAllString(results[i].name, "")
	}
	return results
}

// resultsFor returns the results of some benchmarks, whose names have no such suffix.
func resultsFor(wanted []benchmark, results []result) (found []result) {
	for _, r := range results {
		if !slices.Contains(wanted, r.benchmark) {
			r.name = procsSuffix.ReplaceAllString(r.name, "")
		}
		if slices.Contains(wanted, r.benchmark) {
			found = append(found, r)
		}
	}
	return found
}

// complaint matches a compiler's error, a test that failed, or a panic.
var complaint = regexp.MustCompile(`(?m)^(?:\S+\.go:\d+:\d+: .*|panic: .*|fatal error: .*)|--- FAIL: \S+`)

// firstComplaint returns the line of a command's output that best says why it failed.
func firstComplaint(output string, err error) string {
	found := complaint.FindAllString(output, 2)
	if len(found) == 0 {
		return spec.Condense(output + " " + err.Error())
	}
	text := strings.TrimPrefix(found[0], "--- FAIL: ")
	if len(found) > 1 && strings.HasPrefix(found[1], "panic: ") {
		text += ", with " + found[1]
	}
	return spec.Condense(text)
}

var failedTest = regexp.MustCompile(`--- FAIL: ([\pL\pN_]+)`)

// failedTests returns the functions that an output says have failed.
func failedTests(output string) (names []string) {
	for _, match := range failedTest.FindAllStringSubmatch(output, -1) {
		if !slices.Contains(names, match[1]) {
			names = append(names, match[1])
		}
	}
	return names
}
