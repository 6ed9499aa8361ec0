// Package console is where a subcommand prints.
package console

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// Console holds a command's streams.
type Console struct {
	Out, Err   io.Writer
	IsTerminal bool // someone is watching Err
}

// Standard returns the console of this process.
func Standard() *Console {
	info, err := os.Stderr.Stat()
	return &Console{Out: os.Stdout, Err: os.Stderr, IsTerminal: err == nil && info.Mode()&os.ModeCharDevice != 0}
}

// Warn prints an error or a warning, as one line.
func (c *Console) Warn(err error) { fmt.Fprintln(c.Err, "pqgen:", err) }

// Status replaces the line of progress on a terminal. "" clears it.
func (c *Console) Status(text string) {
	if c.IsTerminal {
		fmt.Fprint(c.Err, "\r\x1b[K", text)
	}
}

// Relative returns a path from the working directory, if there is one.
func Relative(path string) string {
	here, _ := os.Getwd()
	if rel, err := filepath.Rel(here, path); err == nil {
		return rel
	}
	return path
}
