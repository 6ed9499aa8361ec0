package compare

import (
	"slices"
	"testing"
)

func TestReadBenchmarks(t *testing.T) {
	const chatter = "Benchmarking 5 items\nBenchmarkA/n-2-2 \t 1\t 99 ns/op\n7\t 3 apples\nno line end: "
	const output = "goos: linux\n" + chatter + "BenchmarkA/n-2-2 \t" + chatter + "     100\t        12.5 ns/op\t  8 B/op\t 1 allocs/op\n" +
		"--- BENCH: BenchmarkA/n-2-2\n    a_test.go:9: a log\n" +
		chatter + "BenchmarkB-2     \t      5\t  2000 ns/job\t  0 B/op\t 0 allocs/op\nPASS\n"
	a, b := benchmark{"m", "BenchmarkA/n-2"}, benchmark{"m", "BenchmarkB"}
	got := resultsFor([]benchmark{a, b}, readBenchmarks("m", output))
	if !slices.Equal(got, []result{{a, 12.5, 1}, {b, 0, 0}}) {
		t.Errorf("got %v", got)
	}
}
