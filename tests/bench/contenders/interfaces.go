package contenders

// Timed is an element whose key only a call can give. It has two types, so that the call is
// not always to the same method.
type Timed interface{ Time() int64 }

// Happening is an event of the simulation, as programs with many kinds of event have it.
type Happening interface {
	Timed
	Serial() int64
	// Happen returns the event that follows from this one.
	Happen(s *shop, random uint32) Happening
}

type (
	purchase struct{ Event }
	refund   struct {
		amount int64
		Event
	}
)

func (p *purchase) Time() int64   { return p.At }
func (p *purchase) Serial() int64 { return p.Seq }
func (r *refund) Time() int64     { return r.At }
func (r *refund) Serial() int64   { return r.Seq }

func (p *purchase) Happen(s *shop, random uint32) Happening {
	return happeningOf(s.serve(p.Event, random))
}

func (r *refund) Happen(s *shop, random uint32) Happening {
	return happeningOf(s.serve(r.Event, random+uint32(r.amount)))
}

func happeningOf(e Event) Happening {
	if e.Customer%4 == 0 {
		return &refund{1, e}
	}
	return &purchase{e}
}

var (
	timedElements    = newElements(func(key uint32, id int) Timed { return happeningOf(Event{int64(key), 0, int32(id)}) })
	deadlineElements = alarmElements
)
