package contenders

import (
	"runtime"
	"time"
)

// timed runs a loop that returns its checksum.
func timed(loop func() uint64) Outcome {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	checksum := loop()
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	return Outcome{elapsed, checksum, after.Mallocs - before.Mallocs}
}

func liveBytes() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// elements turns keys into elements, and remembers the last two results: every
// contender needs the same ones, and none changes them.
type elements[T any] struct {
	from  func(key uint32, id int) T
	keys  [2][]uint32
	made  [2][]T
	older int
}

func (e *elements[T]) of(keys []uint32) []T {
	if len(keys) == 0 {
		return nil
	}
	for i, known := range e.keys {
		if len(known) == len(keys) && &known[0] == &keys[0] {
			e.older = 1 - i
			return e.made[i]
		}
	}
	made := make([]T, len(keys))
	for i, key := range keys {
		made[i] = e.from(key, i)
	}
	e.keys[e.older], e.made[e.older], e.older = keys, made, 1-e.older
	runtime.GC() // now, rather than in a timed loop
	return made
}

// forgetters drop the remembered elements.
var forgetters []func()

func newElements[T any](from func(key uint32, id int) T) *elements[T] {
	e := &elements[T]{from: from}
	forgetters = append(forgetters, func() { *e = elements[T]{from: from} })
	return e
}

// Forget frees the elements made for earlier jobs.
func Forget() {
	for _, forget := range forgetters {
		forget()
	}
}
