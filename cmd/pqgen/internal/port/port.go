// Package port rewrites a module's calls of container/heap into calls of functions that
// -interface generates. docs/container-heap.md says what it changes and what it leaves.
//
// A port must change no result. So it works in memory until the new package is known to compile,
// and it leaves any call for which it cannot prove that the meaning stays, with the reason. For each
// folder it finds the calls, gives each a directive, edits the text, generates, and type-checks.
package port

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/cmd/pqgen/internal/interrupt"
	"github.com/pqgen/pqgen/internal/spec"
)

const nothingToPort = `These packages do not call container/heap, so there is nothing to port.
A hand-written heap can be replaced too: write a queue's directive, change the calls,
run go generate, and check the result with pqgen compare -base=HEAD.
`

// Run ports the packages, or with -check prints how it would.
func Run(cmd *spec.Port, con *console.Console) error {
	changes, err := Plan(cmd, con)
	if err != nil {
		return err
	}

	// From here on, Ctrl-C takes effect between packages.
	interrupted, release := interrupt.Hold()
	defer release()
	skipped, pending := 0, 0
	for i, c := range changes {
		if interrupted.Err() != nil {
			const format = "interrupted; the packages above are done, and the last %s not changed at all"
			return fmt.Errorf(format, count(len(changes)-i, "package"))
		}
		err := c.Err
		if err == nil && cmd.Check {
			pending += len(c.Files)
			err = c.diff(con.Out)
		} else if err == nil {
			err = c.write()
		}
		if isHalfWritten(err) {
			return fmt.Errorf("%s is only partly ported: %w; restore those files", c.Package, err)
		}
		if err != nil {
			skipped++
			con.Warn(fmt.Errorf("skipped %s: %w", c.Package, err))
			continue
		}
		for _, line := range c.report {
			io.WriteString(con.Out, line+"\n")
		}
	}
	switch {
	case skipped > 0:
		return fmt.Errorf("%s skipped, and not changed at all", count(skipped, "package"))
	case !slices.ContainsFunc(changes, func(c Change) bool { return c.knowsHeap }):
		io.WriteString(con.Out, nothingToPort)
	case pending > 0:
		return errors.New(count(pending, "file") + " would change; run pqgen port without -check")
	}
	return nil
}

// Plan works out the change to each package, and writes nothing. It does so for all before
// any is written, as one package's port may read another's files.
func Plan(cmd *spec.Port, con *console.Console) ([]Change, error) {
	defer con.Status("")
	con.Status("loading packages")
	folders, err := load(cmd)
	if err != nil {
		return nil, err
	}

	changes := make([]Change, len(folders))
	// Folders do not depend on each other, so port as many at once as there are processors.
	done, running := make(chan bool), make(chan bool, runtime.GOMAXPROCS(0))
	for i, f := range folders {
		go func() {
			running <- true
			changes[i] = f.port()
			<-running
			done <- true
		}()
	}
	for i := range folders {
		con.Status(fmt.Sprintf("porting package %d of %d", i+1, len(folders)))
		<-done
	}
	return changes, checkOnly(cmd.Only, folders)
}
