package contenders

import (
	"bytes"
	"container/heap"
	"iter"
)

// A storage engine merges cursors with container/heap. These set -merge beside that loop.
func init() {
	Elements["bytes cursors"] = append(Elements["bytes cursors"],
		Contender{Name: "container/heap", Run: mergeCursorsByStd},
		Contender{Name: "-merge/1", Run: mergeCursorsAhead(1)},
		Contender{Name: "-merge", Run: mergeCursorsAhead(64)})
}

type cursorHeap []*Cursor

func (h cursorHeap) Len() int           { return len(h) }
func (h cursorHeap) Less(i, j int) bool { return bytes.Compare(h[i].Bytes, h[j].Bytes) < 0 }
func (h cursorHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *cursorHeap) Push(x any)        { *h = append(*h, x.(*Cursor)) }

func (h *cursorHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func mergeCursorsByStd(job *Job) Outcome {
	all := cursors(job.Runs)
	return timed(func() (sum uint64) {
		var h cursorHeap
		for _, c := range all {
			c.NextBytes()
			heap.Push(&h, c)
		}
		for len(h) > 0 {
			sum = sum*31 + uint64(h[0].Bytes[keySize-1])
			if h[0].NextBytes() {
				heap.Fix(&h, 0)
			} else {
				heap.Pop(&h)
			}
		}
		return sum
	})
}

func mergeCursorsAhead(ahead int) func(*Job) Outcome {
	return func(job *Job) Outcome {
		var runs []iter.Seq[[]byte]
		for _, c := range cursors(job.Runs) {
			runs = append(runs, func(yield func([]byte) bool) {
				for c.NextBytes() && yield(c.Bytes) {
				}
			})
		}
		return timed(func() (sum uint64) {
			for key := range mergeBytes(ahead, runs...) {
				sum = sum*31 + uint64(key[keySize-1])
			}
			return sum
		})
	}
}
