package main

import (
	"log"
	"slices"
	"time"

	"github.com/pqgen/pqgen/tests/bench/contenders"
	"github.com/pqgen/pqgen/tests/bench/report"
	"github.com/pqgen/pqgen/tests/inputs"
)

// measureLatency times single Push calls. Each call counts at its best over the
// rounds: a slow Push is slow every time, and an interrupt is not.
func measureLatency(rounds int) (rows []report.Latency) {
	const n = 1 << 20
	for _, pattern := range []inputs.Pattern{inputs.Random, inputs.Reversed} {
		log.Printf("Push latency, %s", pattern.Name)
		keys, all := pattern.Keys(n, 1), entrants("uint32", field)
		best := make([][]time.Duration, len(all))
		for range rounds {
			for i, c := range all {
				times := c.PushTimes(keys)
				for call := range best[i] {
					times[call] = min(times[call], best[i][call])
				}
				best[i] = times
			}
		}
		for i, times := range best {
			slices.Sort(times)
			rows = append(rows, report.Latency{
				Keys: pattern.Name, Contender: all[i].Name,
				P50: float64(times[n/2]), P999: float64(times[n-n/1000]), Max: float64(times[n-1]),
			})
		}
	}
	return rows
}

// measureMemory weighs queues that grew by themselves.
func measureMemory() (rows []report.Memory) {
	keys := inputs.Random.Keys(100000, 1)
	for _, element := range allElements {
		log.Printf("memory, %s", element)
		for _, c := range entrants(element, field) {
			rows = append(rows, report.Memory{Element: element, Contender: c.Name, Bytes: float64(c.Footprint(keys)) / float64(len(keys))})
		}
		contenders.Forget()
	}
	return rows
}
