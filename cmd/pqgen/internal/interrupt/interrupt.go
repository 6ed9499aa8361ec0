// Package interrupt lets a command choose where to stop when it is asked to.
package interrupt

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// Hold keeps Ctrl-C and the like from ending the process until release is called. They
// cancel the context instead.
func Hold() (ctx context.Context, release context.CancelFunc) {
	return signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
}
