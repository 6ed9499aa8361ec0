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
func measureLatency(rounds int) []report.Latency {
	return slices.Concat(
		timePushes(inputs.Random, true, rounds),
		timePushes(inputs.Reversed, true, rounds),
		timePushes(inputs.Random, false, rounds),
	)
}

func timePushes(pattern inputs.Pattern, grown bool, rounds int) (rows []report.Latency) {
	const n = 1 << 20
	log.Printf("Push latency, %s, after Grow: %t", pattern.Name, grown)
	keys, all := pattern.Keys(n, 1), entrants("uint32", append([]string{"heap/paged", "worstcase/paged"}, field...))
	best := make([][]time.Duration, len(all))
	for range rounds {
		for i, c := range all {
			times := c.PushTimes(keys, grown)
			for call := range best[i] {
				times[call] = min(times[call], best[i][call])
			}
			best[i] = times
		}
	}
	for i, times := range best {
		slices.Sort(times)
		rows = append(rows, report.Latency{
			Keys: pattern.Name, Contender: all[i].Name, Ungrown: !grown,
			P50: float64(times[n/2]), P999: float64(times[n-n/1000]), Max: float64(times[n-1]),
		})
	}
	return rows
}

// measureGrowth fills each queue to n elements without Grow. Unlike measureLatency, it does not
// take each Push at its best, so the slowest includes what the collector and the system added.
func measureGrowth(n, rounds int) []report.Growth {
	contenders.Forget()
	keys := inputs.Random.Keys(n, 1)
	rows := make([]report.Growth, len(contenders.Growers))
	for round := range rounds {
		log.Printf("growth, round %d", round+1)
		for i, grower := range contenders.Growers {
			slowest, total := contenders.TimeFill(grower.New(), keys)
			rows[i].Slowest = append(rows[i].Slowest, float64(slowest))
			rows[i].Fill = append(rows[i].Fill, float64(total))
		}
	}
	for i, grower := range contenders.Growers {
		rows[i].Contender = grower.Name
		rows[i].Peak, rows[i].Held = contenders.WeighBurst(grower.New(), keys, 1000)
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
