// Package interrupt lets a command choose where to stop when it is asked to.
package interrupt

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// Hold keeps Ctrl-C, a reader that has gone and the like from ending the process until release
// is called. They cancel the context instead. Under nohup, a hang-up stays ignored.
func Hold() (ctx context.Context, release context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGPIPE}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	return signal.NotifyContext(context.Background(), signals...)
}
