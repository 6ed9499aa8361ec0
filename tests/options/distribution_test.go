package options

import (
	"strings"
	"testing"
)

// TestSortingByDistribution gives quick the keys that are hardest to deal into cells.
func TestSortingByDistribution(t *testing.T) {
	t.Parallel()
	var lines [][]string
	for _, flags := range []string{
		"-name=ints -type=Keyed[int64] -by=Key",
		"-name=uints -type=Keyed[uint64] -by=-Key",
		"-name=bytes -type=Keyed[int8] -by=Key",
		"-name=floats -type=Keyed[float64] -by=Key",
		"-name=pointers -type=*Keyed[float32] -by=Key",
	} {
		lines = append(lines, strings.Fields("-variant=quick -methods=+Clone "+flags))
	}
	runModel(t, module(t, "1.24", lines), "distribution", "checkAll(t)\n")
}
