// Delay is a queue of jobs that fall due later, safe for concurrent use. One timer waits for
// the earliest, and a job can be cancelled until it runs. With -paged, a burst of jobs causes no
// long pause under the lock, and the jobs' memory comes back afterwards.
package main

//go:generate go tool pqgen -type=job -by=due -id=name -paged -methods=Push,Peek,Delete,PopIf

import (
	"context"
	"fmt"
	"sync"
	"time"
)

type job struct {
	name string
	due  time.Time
}

type delayQueue struct {
	mu      sync.Mutex
	jobs    jobQueue
	changed chan struct{} // wakes Next, whose timer may now be too long
}

func newDelayQueue() *delayQueue { return &delayQueue{changed: make(chan struct{}, 1)} }

// Schedule adds a job, or moves the one of that name.
func (d *delayQueue) Schedule(name string, due time.Time) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.jobs.Push(job{name, due})
	select {
	case d.changed <- struct{}{}:
	default:
	}
}

// Cancel reports whether the job was still waiting.
func (d *delayQueue) Cancel(name string) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	_, waiting := d.jobs.Delete(name)
	return waiting
}

// Next waits until a job is due. One goroutine at a time may call it.
func (d *delayQueue) Next(ctx context.Context) (job, error) {
	for {
		now := time.Now()
		d.mu.Lock()
		ready, isReady := d.jobs.PopIf(func(j job) bool { return !j.due.After(now) })
		earliest, isWaiting := d.jobs.Peek()
		d.mu.Unlock()
		if isReady {
			return ready, nil
		}

		var timer <-chan time.Time // nil waits for ever
		if isWaiting {
			timer = time.After(earliest.due.Sub(now))
		}
		select {
		case <-timer:
		case <-d.changed:
		case <-ctx.Done():
			return job{}, ctx.Err()
		}
	}
}

func main() {
	d, start := newDelayQueue(), time.Now()
	d.Schedule("report", start.Add(30*time.Millisecond))
	d.Schedule("retry", start.Add(20*time.Millisecond))
	d.Schedule("flush", start.Add(10*time.Millisecond))
	fmt.Println("cancelled retry:", d.Cancel("retry"))

	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	for {
		next, err := d.Next(ctx)
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(next.name)
		if next.name == "report" {
			stop()
		}
	}
}
