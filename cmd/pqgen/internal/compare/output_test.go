package compare

import (
	"slices"
	"testing"
)

func TestReadBenchmarks(t *testing.T) {
	const output = "goos: linux\n\x16=== RUN   BenchmarkA\nBenchmarkA\n" +
		"\x16=== RUN   BenchmarkA/n-2\nBenchmarkA/n-2\nBenchmarking 5 items\nBenchmarkA/n-2 \t 1\t 99 ns/op\n" +
		"no line end: BenchmarkA/n-2-2 \t     100\t        12.5 ns/op\t  8 B/op\t 1 allocs/op\n\x16=== NAME  \n" +
		"BenchmarkA/n-2-2 \t     100\t        13 ns/op\t  8 B/op\t 1 allocs/op\n\x16=== NAME  \n" +
		"\x16=== RUN   BenchmarkSkipped\nBenchmarkSkipped\nBenchmarkSkipped \t 1\t 5 ns/op\n" +
		"\x16=== RUN   BenchmarkB\nBenchmarkB\nBenchmarkB \t      5\t  2000 ns/job\t  0 B/op\t 0 allocs/op\n\x16=== NAME  \n\x16PASS\n"
	a, b := benchmark{"m", "BenchmarkA/n-2"}, benchmark{"m", "BenchmarkB"}
	if got := readBenchmarks("m", output); !slices.Equal(got, []result{{a, 12.5, 1}, {a, 13, 1}, {b, 0, 0}}) {
		t.Errorf("got %v", got)
	}
}
