package contenders

import (
	"container/heap"
	"runtime"
	"time"
)

// Request is 16 bytes, with a pointer for the collector to scan.
type Request struct {
	Deadline int64
	Body     *byte
}

// Grower is a queue that fills from its zero value.
type Grower interface {
	Push(Request)
	Pop() (Request, bool)
}

// Growers lists the queues whose growth is measured.
var Growers = []struct {
	Name string
	New  func() Grower
}{
	{"container/heap", func() Grower { return new(requestStd) }},
	{"heap", func() Grower { return new(heapRequests) }},
	{"heap/paged", func() Grower { return new(heapPagedRequests) }},
	{"worstcase", func() Grower { return new(worstcaseRequests) }},
	{"worstcase/paged", func() Grower { return new(worstcasePagedRequests) }},
}

// TimeFill pushes the keys, and returns the time of the slowest Push and of them all.
func TimeFill(q Grower, keys []uint32) (slowest, total time.Duration) {
	runtime.GC()
	epoch := time.Now()
	for _, key := range keys {
		q.Push(Request{Deadline: int64(key)})
		now := time.Since(epoch)
		slowest, total = max(slowest, now-total), now
	}
	return slowest, total
}

// WeighBurst pushes the keys, and pops all but a few. It returns the most that the heap grew by,
// garbage included, and the bytes that the queue holds at the end.
func WeighBurst(q Grower, keys []uint32, left int) (peak, held uint64) {
	before := liveBytes()
	var stats runtime.MemStats
	for i, key := range keys {
		q.Push(Request{Deadline: int64(key)})
		if i%4096 == 0 {
			runtime.ReadMemStats(&stats)
			peak = max(peak, stats.HeapAlloc)
		}
	}
	for range len(keys) - left {
		q.Pop()
	}
	after := liveBytes()
	runtime.KeepAlive(q)
	runtime.KeepAlive(keys)
	return peak - before, max(after, before) - before
}

type requestSlice []Request

func (s requestSlice) Len() int           { return len(s) }
func (s requestSlice) Less(i, j int) bool { return s[i].Deadline < s[j].Deadline }
func (s requestSlice) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }
func (s *requestSlice) Push(x any)        { *s = append(*s, x.(Request)) }

func (s *requestSlice) Pop() any {
	last := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return last
}

type requestStd struct{ items requestSlice }

func (q *requestStd) Push(x Request)       { heap.Push(&q.items, x) }
func (q *requestStd) Pop() (Request, bool) { return heap.Pop(&q.items).(Request), true }
