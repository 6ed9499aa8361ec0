package compare

import (
	"regexp"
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

// Under -test.v=test2json, package testing starts its own lines with ^V. One names a benchmark
// as that starts, and one follows each result.
var framing = regexp.MustCompile("\x16=== (?:RUN   (\\S+)|NAME  )\n")

// readBenchmarks returns the results in a test program's output. Each is the last thing before
// its frame, so nothing that a benchmark prints can be taken for one.
func readBenchmarks(pkg, output string) (results []result) {
	name, from := "", 0
	for _, frame := range framing.FindAllStringSubmatchIndex(output, -1) {
		printed := output[from:frame[0]]
		if from = frame[1]; frame[2] >= 0 {
			name = output[frame[2]:frame[3]]
			continue
		}
		line := regexp.MustCompile(regexp.QuoteMeta(name) + `(?:-\d+)? *(\t *\d+\t.*)`)
		if found := line.FindAllStringSubmatch(printed, -1); found != nil && name != "" {
			if figures, err := parse.ParseLine("Benchmark" + found[len(found)-1][1]); err == nil {
				results = append(results, result{benchmark{pkg, name}, figures.NsPerOp, figures.AllocsPerOp})
			}
		}
	}
	return results
}

// complaint matches a compiler's error, a test that failed, or a panic.
var complaint = regexp.MustCompile(`(?m)^(?:\S+\.go:\d+:\d+: .*|panic: .*|fatal error: .*)|--- FAIL: \S+`)

// firstComplaint returns the line of a command's output that best says why it failed.
func firstComplaint(output string, err error) string {
	found := complaint.FindAllString(output, 2)
	if len(found) == 0 {
		return spec.Condense(strings.ReplaceAll(output, "\x16", "") + " " + err.Error())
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
