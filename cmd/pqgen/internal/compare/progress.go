package compare

// This file tells the user what compare is doing.

import (
	"fmt"
	"sync"
	"time"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
)

// progressEvery is how often a log gets a line. A terminal has one line that is kept up to date.
const progressEvery = 20 * time.Second

// progress says what compare is doing.
type progress struct {
	con   *console.Console
	mu    sync.Mutex
	text  string // "" while there is nothing to say
	timer *time.Timer
}

func startProgress(con *console.Console) *progress {
	p, started := &progress{con: con}, time.Now()
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(progressEvery, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		if p.text != "" && !con.IsTerminal {
			fmt.Fprintf(con.Err, "pqgen: after %v, %s\n", time.Since(started).Round(time.Second), p.text)
		}
		p.timer.Reset(progressEvery)
	})
	return p
}

// show replaces the text.
func (p *progress) show(text string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.text = text
	p.con.Status(text)
}

// say prints a line that stays.
func (p *progress) say(text string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.con.Status("")
	fmt.Fprintln(p.con.Err, "pqgen:", text)
}

func (p *progress) stop() {
	p.show("")
	p.timer.Stop()
}
