// Timers is a timer queue, in which a timer can be moved or cancelled.
package main

//go:generate go tool pqgen -type=*timer -by=due -stable -index=position

import (
	"fmt"
	"time"
)

type timer struct {
	name     string
	due      time.Time
	position int // the queue keeps this
}

func main() {
	noon := time.Date(2030, 1, 1, 12, 0, 0, 0, time.UTC)
	var q timerQueue
	start := func(name string, delay time.Duration) *timer {
		t := &timer{name: name, due: noon.Add(delay)}
		q.Push(t)
		return t
	}
	heartbeat := start("heartbeat", time.Second)
	timeout := start("timeout", 30*time.Second)
	start("flush", 5*time.Second)
	start("report", 5*time.Second)

	heartbeat.due = heartbeat.due.Add(10 * time.Second)
	q.Fix(heartbeat)
	q.Remove(timeout)

	for t := range q.Drain() {
		fmt.Println(t.due.Format(time.TimeOnly), t.name)
	}
}
