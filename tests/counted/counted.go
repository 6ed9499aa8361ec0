// Package counted holds each variant exactly as pqgen writes it, plus a counter
// that a tool has put at every comparison and every write to the array. So
// bounds are measured in the shipped code, which pays nothing for it.
//
// The queues are not checked in: make fixtures generates them.
// The counters are global: use one queue at a time.
package counted

//go:generate go run ./instrument

// Item is a key with a payload.
type Item struct{ Key, ID uint32 }

// Queue is what every counted queue can do.
type Queue interface {
	Push(Item)
	Pop() (Item, bool)
	Peek() (Item, bool)
	Replace(Item) (Item, bool)
	Init([]Item)
	Grow(int)
	Len() int
	Validate() error
}

// Cost is a count of comparisons and moves.
type Cost struct{ Comparisons, Moves int }

var total Cost

// Measure returns what run costs.
func Measure(run func()) Cost {
	before := total
	run()
	return Cost{total.Comparisons - before.Comparisons, total.Moves - before.Moves}
}

// Tally sums up the costs of many calls.
type Tally struct {
	Calls    int
	Sum, Max Cost
}

// Add counts one call.
func (t *Tally) Add(c Cost) {
	t.Calls++
	t.Sum = Cost{t.Sum.Comparisons + c.Comparisons, t.Sum.Moves + c.Moves}
	t.Max = Cost{max(t.Max.Comparisons, c.Comparisons), max(t.Max.Moves, c.Moves)}
}

// Comparisons returns the mean for a call.
func (t Tally) Comparisons() float64 { return float64(t.Sum.Comparisons) / float64(t.Calls) }

// Moves returns the mean for a call.
func (t Tally) Moves() float64 { return float64(t.Sum.Moves) / float64(t.Calls) }

// Items gives each key its index as a payload.
func Items(keys []uint32) []Item {
	items := make([]Item, len(keys))
	for i, key := range keys {
		items[i] = Item{key, uint32(i)}
	}
	return items
}

// Fill grows q, then pushes the keys.
func Fill(q Queue, keys []uint32) (pushes Tally) {
	q.Grow(len(keys))
	for i, key := range keys {
		pushes.Add(Measure(func() { q.Push(Item{key, uint32(i)}) }))
	}
	return pushes
}

// Drain pops everything.
func Drain(q Queue) (pops Tally) {
	for q.Len() > 0 {
		pops.Add(Measure(func() { q.Pop() }))
	}
	return pops
}

// Hold pops once before it pushes each key.
func Hold(q Queue, keys []uint32) (pushes, pops Tally) {
	for i, key := range keys {
		pops.Add(Measure(func() { q.Pop() }))
		pushes.Add(Measure(func() { q.Push(Item{key, uint32(i)}) }))
	}
	return pushes, pops
}

// The instrumented files call these.

func compared(result bool) bool {
	total.Comparisons++
	return result
}

func moved(x Item) Item {
	total.Moves++
	return x
}

func movedAll(s []Item) []Item {
	total.Moves += len(s)
	return s
}
