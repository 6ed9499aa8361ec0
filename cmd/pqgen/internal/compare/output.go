package compare

import (
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/tools/benchmark/parse"

	"github.com/pqgen/pqgen/internal/spec"
)

// figures matches the end of a benchmark's line.
var figures = regexp.MustCompile(`\s\d+\t\s*[\d.e+]+ ns/op.*`)

// readBenchmarks returns the timed results in a test program's output. What a benchmark
// prints comes between its name and its figures, so this joins the two again.
func readBenchmarks(output string) (results []*parse.Benchmark) {
	name := ""
	for line := range strings.Lines(output) {
		if strings.HasPrefix(line, "Benchmark") {
			name = strings.Fields(line)[0]
		}
		result, err := parse.ParseLine(name + figures.FindString(" "+line))
		if err == nil && result.NsPerOp > 0 {
			result.Name = strings.TrimSuffix(result.Name, "-"+strconv.Itoa(runtime.GOMAXPROCS(0)))
			results = append(results, result)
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
		return spec.Condense(output + " " + err.Error())
	}
	text := strings.TrimPrefix(found[0], "--- FAIL: ")
	if len(found) > 1 && strings.HasPrefix(found[1], "panic: ") {
		text += ", with " + found[1]
	}
	return spec.Condense(text)
}
