package contenders

import (
	"container/heap"
	"fmt"
	"iter"
	"slices"
)

// The usual jobs of a heap, each by one directive and by its baseline. stamp has the specs.
func init() {
	Elements["best"] = []Contender{{Name: "hand", Run: bestByHand}, {Name: "minmax", Run: bestByMinmax}, {Name: "heap", Run: bestByHeap}}
	Elements["iterators"] = []Contender{{Name: "hand", Run: mergeByPull}, {Name: "-merge", Run: mergeByFunction}}
	Elements["counters"] = []Contender{
		{Name: "container/heap", Run: countByStd},
		{Name: "Update", Run: countByUpdate},
		{Name: "Get+Push", Run: countByPush},
	}
	Elements["batch"] = []Contender{{Name: "hand", Run: batchByHand}, {Name: "PushAll", Run: batchByPushAll}}
}

// streamLength is how many keys a top-k sees before it starts afresh.
const streamLength = 1 << 16

func bestByHand(job *Job) Outcome {
	keys, k := intKeyElements.of(job.Stream), job.Size
	var q intKeyHand
	return timed(func() (sum uint64) {
		for stream := range slices.Chunk(keys, streamLength) {
			q.Clear()
			for _, x := range stream {
				if len(q.items) < k {
					q.Push(x)
				} else if q.items[0].Key < x.Key {
					q.down(x)
				}
			}
			sum = sum*31 + uint64(q.items[0].Key)
		}
		return sum
	})
}

func bestByMinmax(job *Job) Outcome {
	keys, k := intKeyElements.of(job.Stream), job.Size
	var q bestQueue
	return timed(func() (sum uint64) {
		for stream := range slices.Chunk(keys, streamLength) {
			q.Clear()
			for _, x := range stream {
				q.PushBounded(x, k)
			}
			worst, _ := q.PeekLast()
			sum = sum*31 + uint64(worst.Key)
		}
		return sum
	})
}

func bestByHeap(job *Job) Outcome {
	keys, k := intKeyElements.of(job.Stream), job.Size
	var q intKeyOurHeapQueue
	return timed(func() (sum uint64) {
		for stream := range slices.Chunk(keys, streamLength) {
			q.Clear()
			for _, x := range stream {
				if q.Len() < k {
					q.Push(x)
				} else {
					q.PushPop(x)
				}
			}
			worst, _ := q.Peek()
			sum = sum*31 + uint64(worst.Key)
		}
		return sum
	})
}

func iterators(job *Job) (runs []iter.Seq[IntKey]) {
	for id, keys := range job.Runs {
		var run []IntKey
		for _, key := range keys {
			run = append(run, IntKey{int64(key), int32(id)})
		}
		runs = append(runs, slices.Values(run))
	}
	return runs
}

func mergeByPull(job *Job) Outcome {
	runs := iterators(job)
	return timed(func() (sum uint64) {
		var q intKeyHand
		var next []func() (IntKey, bool)
		for _, run := range runs {
			pull, stop := iter.Pull(run)
			defer stop()
			first, _ := pull()
			next = append(next, pull)
			q.Push(first)
		}
		for x, ok := q.Peek(); ok; x, ok = q.Peek() {
			sum = sum*31 + uint64(x.Key)
			if following, more := next[x.ID](); more {
				q.Replace(following)
			} else {
				q.Pop()
			}
		}
		return sum
	})
}

func mergeByFunction(job *Job) Outcome {
	runs := iterators(job)
	return timed(func() (sum uint64) {
		for x := range mergeKeys(64, runs...) {
			sum = sum*31 + uint64(x.Key)
		}
		return sum
	})
}

// Counter is an entry in a table of counters, the least of which is the first to go.
type Counter struct {
	Name         string
	Count, Error int64
}

// namesOf returns the counters' names, and the one that each step increments.
func namesOf(job *Job) (names, steps []string) {
	for id := range job.Size {
		names = append(names, fmt.Sprintf("name-%06d", id))
	}
	for _, key := range job.Stream {
		steps = append(steps, names[int(key)%job.Size])
	}
	return names, steps
}

// tracked is a Counter that knows its position, as container/heap's example has it.
type tracked struct {
	Counter
	pos int
}

type trackedHeap []*tracked

func (h trackedHeap) Len() int           { return len(h) }
func (h trackedHeap) Less(i, j int) bool { return h[i].Count < h[j].Count }
func (h trackedHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i]; h[i].pos, h[j].pos = i, j }
func (h *trackedHeap) Push(x any)        { x.(*tracked).pos = len(*h); *h = append(*h, x.(*tracked)) }

func (h *trackedHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func countByStd(job *Job) Outcome {
	names, steps := namesOf(job)
	var h trackedHeap
	byName := map[string]*tracked{}
	for i, name := range names {
		byName[name] = &tracked{Counter: Counter{Name: name, Count: int64(job.Start[i] >> 16)}}
		heap.Push(&h, byName[name])
	}
	return timed(func() uint64 {
		for _, name := range steps {
			c := byName[name]
			c.Count++
			heap.Fix(&h, c.pos)
		}
		return uint64(h[0].Count)
	})
}

func counters(job *Job) (q *counterQueue, steps []string) {
	names, steps := namesOf(job)
	q = new(counterQueue)
	for i, name := range names {
		q.Push(Counter{Name: name, Count: int64(job.Start[i] >> 16)})
	}
	return q, steps
}

func countByUpdate(job *Job) Outcome {
	q, steps := counters(job)
	return timed(func() uint64 {
		for _, name := range steps {
			q.Update(name, func(c Counter) Counter { c.Count++; return c })
		}
		least, _ := q.Peek()
		return uint64(least.Count)
	})
}

func countByPush(job *Job) Outcome {
	q, steps := counters(job)
	return timed(func() uint64 {
		for _, name := range steps {
			c, _ := q.Get(name)
			c.Count++
			q.Push(c)
		}
		least, _ := q.Peek()
		return uint64(least.Count)
	})
}

// isDue is true of about one random key in sixteen.
func isDue(x IntKey) bool { return x.Key < 1<<28 }

func batchByHand(job *Job) Outcome {
	keys := intKeyElements.of(job.Stream)
	var q intKeyHand
	return timed(func() (sum uint64) {
		for batch := range slices.Chunk(keys, job.Size) {
			q.Clear()
			for _, x := range batch {
				q.Push(x)
			}
			for len(q.items) > 0 && isDue(q.items[0]) {
				x, _ := q.Pop()
				sum = sum*31 + uint64(x.Key)
			}
		}
		return sum
	})
}

func batchByPushAll(job *Job) Outcome {
	keys := intKeyElements.of(job.Stream)
	var q batchQueue
	return timed(func() (sum uint64) {
		for batch := range slices.Chunk(keys, job.Size) {
			q.Clear()
			q.PushAll(batch...)
			for x, ok := q.PopIf(isDue); ok; x, ok = q.PopIf(isDue) {
				sum = sum*31 + uint64(x.Key)
			}
		}
		return sum
	})
}
