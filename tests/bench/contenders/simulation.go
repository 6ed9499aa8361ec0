package contenders

// shop is a simulation of customers who go from one counter to another, and wait their turn at
// each. Its clock has whole ticks, so many events tie, and those happen in the order scheduled.
type shop struct {
	freeAt    []int64 // for each counter
	waited    []int64 // for each customer
	scheduled int64
}

func newShop(customers int) *shop {
	return &shop{freeAt: make([]int64, customers), waited: make([]int64, customers)}
}

// serve sends the customer of an event to a counter, and returns the event of their leaving it.
func (s *shop) serve(e Event, random uint32) Event {
	counter := &s.freeAt[uint64(random)*uint64(len(s.freeAt))>>32]
	start := max(e.At, *counter)
	s.waited[e.Customer] += start - e.At
	*counter = start + 1 + int64(random%100)
	s.scheduled++
	return Event{*counter, s.scheduled, e.Customer}
}
