package main

import (
	"math/rand/v2"
	"slices"

	"github.com/pqgen/pqgen/tests/bench/contenders"
	"github.com/pqgen/pqgen/tests/inputs"
)

// minSteps is enough steps to time, and too many for a branch predictor to learn.
const minSteps = 1 << 18

// newJob returns a workload's job for a queue of n elements, and its steps.
func newJob(workload string, n int) (job *contenders.Job, steps int) {
	const seed = 1
	steps = max(n, minSteps)
	job = &contenders.Job{Size: n}
	switch workload {
	case "fill-drain":
		job.Kernel, job.Start = contenders.FillDrain, inputs.Random.Keys(steps, seed)
	case "exponential", "clustered", "outliers":
		pattern := inputs.Skewed[slices.IndexFunc(inputs.Skewed, func(p inputs.Pattern) bool { return p.Name == workload })]
		job.Kernel = contenders.FillDrain
		for batch := range uint64(steps / n) {
			job.Start = append(job.Start, pattern.Keys(n, seed+batch)...)
		}
	case "ties":
		job.Kernel, job.Start = contenders.FillDrain, inputs.Sixteen.Keys(steps, seed)
	case "descending":
		job.Kernel, job.Start = contenders.PushOnly, inputs.Reversed.Keys(steps, seed)
	case "hold":
		job.Kernel = contenders.Hold
		job.Start, job.Stream = inputs.Hold(n, steps, false, seed)
	case "merge":
		job.Kernel = contenders.Merge
		job.Start, job.Stream = inputs.Hold(n, steps, true, seed)
	case "top-k":
		steps = max(4*n, minSteps)
		job.Kernel, job.Start, job.Stream = contenders.TopK, inputs.Random.Keys(n, seed), inputs.Random.Keys(steps, seed+1)
	case "runs":
		job.Kernel, job.Runs = contenders.Runs, inputs.Runs(n, steps, 1, seed)
	case "stretches":
		job.Kernel, job.Runs = contenders.Runs, inputs.Runs(n, steps, 16, seed)
	case "dominant":
		r := inputs.Rand(seed)
		job.Kernel, job.Runs = contenders.Runs, deal(n, steps, func(int) int {
			if r.IntN(10) > 0 {
				return 0
			}
			return 1 + r.IntN(n-1)
		})
	case "turns":
		job.Kernel, job.Runs = contenders.Runs, deal(n, steps, func(key int) int { return key % n })
	case "stream":
		steps = 8 * minSteps
		job.Start, job.Stream = inputs.Random.Keys(n, seed), inputs.Random.Keys(steps, seed+1)
	case "zipf":
		steps = 8 * minSteps
		job.Start = make([]uint32, n)
		zipf := rand.NewZipf(inputs.Rand(seed), 1.1, 1, uint64(n-1))
		for range steps {
			job.Stream = append(job.Stream, uint32(zipf.Uint64()))
		}
	case "simulation":
		job.Kernel, job.Start, job.Stream = contenders.Simulate, inputs.Random.Keys(n, seed), inputs.Random.Keys(steps, seed+1)
	case "update":
		job.Kernel, job.Start, job.Stream = contenders.Update, inputs.Random.Keys(n, seed), inputs.Random.Keys(3*steps, seed+1)
	default:
		return nil, 0
	}
	return job, steps
}

// deal hands out the keys below n to k runs: one to each, and then as runOf says.
func deal(k, n int, runOf func(key int) int) [][]uint32 {
	runs := make([][]uint32, k)
	for key := range n {
		run := key
		if key >= k {
			run = runOf(key)
		}
		runs[run] = append(runs[run], uint32(key))
	}
	return runs
}
