package contenders

import (
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"time"

	"github.com/pqgen/pqgen/examples/dijkstra/dimacs"
)

// Pair is the 16-byte struct.
type Pair struct{ Key, Value int64 }

// IntKey is a key with a payload, as most real queues hold.
type IntKey struct {
	Key int64
	ID  int32
}

// FloatKey is the same with a float.
type FloatKey struct {
	Key float64
	ID  int32
}

// Timer is 64 bytes, and knows its place in a queue.
type Timer struct {
	Key     int64
	Pos     int
	ID      int32
	Payload [5]int64
}

// Item is a key with a payload and a position, as in container/heap's example.
type Item struct {
	Key int64
	Pos int
	ID  int32
}

// Task is ordered, through a pointer, by two fields.
type Task struct {
	Deadline int64
	Priority int32
	ID       int32
}

// compareTasks is a three-way comparison as people write one, with a branch for each answer.
func compareTasks(a, b *Task) int {
	switch {
	case a.Deadline < b.Deadline:
		return -1
	case a.Deadline > b.Deadline:
		return 1
	}
	return cmp.Compare(a.Priority, b.Priority)
}

// Event is ordered by its time, and then by when it was scheduled.
type Event struct {
	At, Seq  int64
	Customer int32
}

// Node is in the frontier of an A* search.
type Node struct {
	F, H float64
	ID   int32
}

// Alarm has a time with a reading of the monotonic clock, as one from time.Now has.
type Alarm struct {
	Due time.Time
	ID  int32
}

var epoch = time.Now()

// Record is the 256-byte struct.
type Record struct {
	Key     int64
	Payload [31]int64
}

// Page is the 1 KiB struct.
type Page struct {
	Key     int64
	Payload [127]int64
}

// Graph is the input of a Router.
type Graph = dimacs.Graph

// Each element is made from a key, and keeps the keys' order.
var (
	uint32Elements   = newElements(func(key uint32, _ int) uint32 { return key })
	float64Elements  = newElements(func(key uint32, _ int) float64 { return float64(key) })
	pairElements     = newElements(func(key uint32, id int) Pair { return Pair{int64(key), int64(id)} })
	intKeyElements   = newElements(func(key uint32, id int) IntKey { return IntKey{int64(key), int32(id)} })
	floatKeyElements = newElements(func(key uint32, id int) FloatKey { return FloatKey{float64(key), int32(id)} })
	taskElements     = newElements(func(key uint32, id int) *Task { return &Task{int64(key >> 8), int32(key & 0xff), int32(id)} })
	itemElements     = newElements(func(key uint32, id int) *Item { return &Item{Key: int64(key), ID: int32(id)} })
	recordElements   = newElements(func(key uint32, id int) Record { return Record{int64(key), [31]int64{int64(id)}} })
	pageElements     = newElements(func(key uint32, id int) Page { return Page{int64(key), [127]int64{int64(id)}} })
	eventElements    = newElements(func(key uint32, id int) Event { return Event{int64(key), int64(id), int32(id)} })
	nodeElements     = newElements(func(key uint32, id int) Node { return Node{float64(key), float64(id % 1000), int32(id)} })
	alarmElements    = newElements(func(key uint32, id int) *Alarm { return &Alarm{epoch.Add(time.Duration(key)), int32(id)} })
	calledElements   = taskElements
	stringElements   = newElements(func(key uint32, _ int) string {
		return "job-" + hex.EncodeToString(binary.BigEndian.AppendUint32(nil, key))
	})
)
