package main

import (
	"container/heap"
	"log"

	"github.com/pqgen/pqgen/tests/bench/report"
	"github.com/pqgen/pqgen/tests/counted"
	"github.com/pqgen/pqgen/tests/inputs"
	"github.com/pqgen/pqgen/tests/reference"
)

// counts collects rows.
type counts []report.Count

func (c *counts) add(keys, contender string, size int, operation string, t counted.Tally) {
	*c = append(*c, report.Count{
		Keys: keys, Contender: contender, Operation: operation, Size: size,
		Comparisons: t.Comparisons(), Moves: t.Moves(), MaxComparisons: t.Max.Comparisons, MaxMoves: t.Max.Moves,
	})
}

func (c *counts) fillDrain(pattern inputs.Pattern, contender string, n int, q counted.Queue) {
	c.add(pattern.Name, contender, n, "Push", counted.Fill(q, pattern.Keys(n, 1)))
	c.add(pattern.Name, contender, n, "Pop", counted.Drain(q))
}

// foreign counts a queue that keeps its own running cost.
func (c *counts) foreign(pattern inputs.Pattern, contender string, n int, push func(uint32), pop func(), total func() counted.Cost) {
	var pushes, pops counted.Tally
	var last counted.Cost
	since := func() counted.Cost {
		before := last
		last = total()
		return counted.Cost{Comparisons: last.Comparisons - before.Comparisons, Moves: last.Moves - before.Moves}
	}
	for _, key := range pattern.Keys(n, 1) {
		push(key)
		pushes.Add(since())
	}
	for range n {
		pop()
		pops.Add(since())
	}
	c.add(pattern.Name, contender, n, "Push", pushes)
	c.add(pattern.Name, contender, n, "Pop", pops)
}

// countingHeap counts for container/heap.
type countingHeap struct {
	inputs.KeyHeap
	cost counted.Cost
}

func (h *countingHeap) Less(i, j int) bool { h.cost.Comparisons++; return h.KeyHeap.Less(i, j) }
func (h *countingHeap) Swap(i, j int)      { h.cost.Moves += 2; h.KeyHeap.Swap(i, j) }
func (h *countingHeap) Push(x any)         { h.cost.Moves++; h.KeyHeap.Push(x) }

func measureCounts() []report.Count {
	var c counts
	for size := 16; size <= 24; size += 2 {
		log.Printf("counts, random, 2^%d", size)
		n := 1 << size
		c.fillDrain(inputs.Random, "amortized", n, &counted.Amortized{})
		c.fillDrain(inputs.Random, "heap/16", n, &counted.WideHeap{})
		c.fillDrain(inputs.Random, "heap/4", n, &counted.Heap{})
		c.fillDrain(inputs.Random, "heap/2", n, &counted.BinaryHeap{})
		std := &countingHeap{}
		c.foreign(inputs.Random, "container/heap", n, func(key uint32) { heap.Push(std, key) }, func() { heap.Pop(std) }, func() counted.Cost { return std.cost })

		items := counted.Items(inputs.Random.Keys(n, 1))
		c.add(inputs.Random.Name, "amortized", n, "Sort", counted.Tally{Calls: n, Sum: counted.Measure(func() { counted.AmortizedSort(items) })})
	}

	const n = 1 << 20
	for _, pattern := range inputs.All[1:] {
		log.Printf("counts, %s", pattern.Name)
		c.fillDrain(pattern, "amortized", n, &counted.Amortized{})
	}
	var held counted.Amortized
	start, stream := inputs.Hold(n, 2*n, false, 1)
	counted.Fill(&held, start)
	pushes, pops := counted.Hold(&held, stream)
	c.add("hold", "amortized", n, "Push", pushes)
	c.add("hold", "amortized", n, "Pop", pops)

	for _, n := range []int{1 << 10, 1 << 20} {
		log.Printf("counts, worst case, n = %d", n)
		comparisons := 0
		published := reference.Queue[uint32]{Less: func(a, b uint32) bool { comparisons++; return a < b }}
		c.foreign(inputs.Shuffled, "published", n, published.Push, func() { published.Pop() }, func() counted.Cost {
			return counted.Cost{Comparisons: comparisons, Moves: published.Moves}
		})
		for _, pattern := range append([]inputs.Pattern{inputs.Shuffled, inputs.Two, inputs.Five, inputs.Sixteen}, inputs.Constructed...) {
			c.fillDrain(pattern, "worstcase", n, &counted.Worstcase{})
		}
	}
	return c
}
