// Package port rewrites a module's calls of container/heap into calls of functions that
// -interface generates. docs/container-heap.md says what it changes and what it leaves.
package port

import (
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/spec"
)

// Run ports the packages. It reports to out, and hands each package that it must skip
// to warn. progress, if it is not nil, is a terminal.
func Run(cmd *spec.Port, out, progress io.Writer, warn func(error)) error {
	status := func(text string) {
		if progress != nil {
			fmt.Fprint(progress, "\r\x1b[K", text)
		}
	}
	status("loading packages")
	folders, err := load(cmd)
	if status(""); err != nil {
		return err
	}

	// Nothing is written until all is worked out, as one folder's port may read another's files.
	changes, done := make([]change, len(folders)), make(chan bool)
	slots := make(chan bool, runtime.GOMAXPROCS(0))
	for i, f := range folders {
		go func() {
			slots <- true
			changes[i] = f.port()
			done <- <-slots
		}()
	}
	for i := range folders {
		status(fmt.Sprintf("porting package %d of %d", i+1, len(folders)))
		<-done
	}
	status("")

	skipped, pending := 0, 0
	for i, c := range changes {
		if c.err == nil && cmd.Check {
			pending += len(c.files)
			c.err = c.diff(out)
		} else if c.err == nil {
			c.err = c.write()
		}
		if c.err != nil {
			skipped++
			warn(fmt.Errorf("skipped %s: %w", folders[i].name(), c.err))
			continue
		}
		for _, line := range c.report {
			fmt.Fprintln(out, line)
		}
	}
	switch {
	case skipped > 0:
		return fmt.Errorf("%s skipped, and not changed at all", count(skipped, "package"))
	case pending > 0:
		return errors.New(count(pending, "file") + " would change; run pqgen port without -check")
	}
	return nil
}

// port works out a folder's change. Typed elements are only the faster way, so where
// they do not build, it tries without.
func (f *folder) port() change {
	if err := f.fault(); err != nil {
		return change{err: fmt.Errorf("it does not compile: %w", err)}
	}
	c := f.attempt(true)
	if c.err != nil {
		c = f.attempt(false)
	}
	return c
}

func (f *folder) attempt(typed bool) change {
	p := f.plan(typed)
	if p.heaps == nil {
		return change{report: f.left(f.views)}
	}
	sources := p.rewrite()
	if err := p.generate(sources); err != nil {
		return change{err: err}
	}
	after, err := f.check(sources)
	if err != nil {
		return change{err: err}
	}
	if f.cmd.Check {
		after = f.views // so that the report has the lines as they stay
	}
	c := change{report: append(p.report(), f.left(after)...), before: f.sourceOf}
	for _, path := range sources.paths() {
		c.files = append(c.files, gen.File{Path: relative(path), Source: sources[path]})
	}
	return c
}
