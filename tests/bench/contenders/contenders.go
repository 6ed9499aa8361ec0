// Package contenders holds every queue in the benchmark, for every element.
//
// Each pair of queue and element gets its own copy of the timed loops, stamped
// from loops.go.tmpl, so that calls are as direct as in a user's program. Run
// go generate first: the copies and our queues are not checked in.
package contenders

//go:generate go run ./stamp

import "time"

// Kernel is a timed loop.
type Kernel int

// The kernels. Start is pushed before the clock runs, unless it is all there is.
const (
	FillDrain Kernel = iota // push Start, then pop it all
	PushOnly                // push Start
	Hold                    // Pop, then Push, for each of Stream
	TopK                    // PushPop each of Stream
	Merge                   // Replace with each of Stream
	Runs                    // merge the Runs, by Peek and Replace
	Update                  // Pop, push that id again, and change the key of another, for each of Stream
	Simulate                // a shop of Size customers, with a random number from Stream for each event
)

// Job is a kernel and its input. FillDrain and PushOnly take Start in batches
// of Size, so that a small queue does not see the same keys over and over.
type Job struct {
	Kernel        Kernel
	Size          int
	Ungrown       bool // the queue starts from its zero value
	Start, Stream []uint32
	Runs          [][]uint32
}

// Outcome is one run of a job.
type Outcome struct {
	Elapsed  time.Duration
	Checksum uint64 // of the keys that came out, in order
	Mallocs  uint64
}

// Contender is one queue for one element.
type Contender struct {
	Name string
	// Run runs a job on a new queue.
	Run func(job *Job) Outcome
	// Footprint returns the bytes that a queue holds after keys are pushed
	// without Grow. What the elements point to does not count.
	Footprint func(keys []uint32) uint64
	// PushTimes times each push of keys on its own, after Grow or from the zero value.
	PushTimes func(keys []uint32, grown bool) []time.Duration
}

// Elements lists the contenders for each element's name.
var Elements = map[string][]Contender{}

// Router is one queue running Dijkstra's algorithm.
type Router struct {
	Name string
	// Sum returns the sum of the distances from a node to all that it reaches.
	Sum func(graph *Graph, source int32, dist []int64) int64
}

// Routers lists the contenders for Dijkstra's algorithm, for each element's name.
var Routers = map[string][]Router{}
