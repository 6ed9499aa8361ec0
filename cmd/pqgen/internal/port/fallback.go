package port

// This file ports one folder. If the whole of that fails, it falls back to the heaps that work.

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/replace"
	"github.com/pqgen/pqgen/internal/spec"
)

// port works out a folder's change.
func (f *folder) port() Change {
	c := Change{Package: f.name(), before: f.sourceOf}
	if err := f.fault(); err != nil {
		c.Err = fmt.Errorf("it does not compile: %w", err)
		return c
	}
	c.Err = guard(func() error {
		f.findUses()
		r, err := f.portWhatWorks(f.groupByHeap())
		if err != nil {
			return err
		}
		if f.cmd.Check {
			r.views = f.views // so that the report has the lines as they stay
		}
		c.report = append(r.report(r.views), f.left(r.views)...)
		c.knowsHeap = f.uses != nil || c.report != nil || slices.ContainsFunc(f.files, isPorted)
		for _, path := range r.sources.paths() {
			c.Files = append(c.Files, replace.File{Path: console.Relative(path), Source: r.sources[path]})
		}
		return nil
	})
	return c
}

// isPorted reports whether a file is the output of -interface.
func isPorted(f *file) bool { return bytes.Contains(f.text, []byte(spec.HeaderPrefix+" -interface=")) }

// result is a plan that has been carried out in memory, and checked.
type result struct {
	*plan
	sources sources
	views   []*packages.Package // as they would be
}

// portWhatWorks ports all the heaps if it can. If not, it adds one at a time, with typed
// elements and then without. It leaves the calls of one that fails both ways.
func (f *folder) portWhatWorks(heaps []*heap) (result, error) {
	if r, err := f.attempt(heaps); err == nil {
		return r, nil
	}
	var accepted []*heap
	for _, h := range heaps {
		_, err := f.attempt(append(slices.Clip(accepted), h))
		if err != nil && h.untyped == "" {
			h.untyped = causeOf(err)
			_, err = f.attempt(append(slices.Clip(accepted), h))
		}
		if err == nil {
			accepted = append(accepted, h)
			continue
		}
		for _, u := range h.calls {
			u.left = causeOf(err)
		}
	}
	return f.attempt(accepted)
}

// attempt ports some heaps in memory, and type-checks the result.
func (f *folder) attempt(heaps []*heap) (r result, err error) {
	err = guard(func() (err error) {
		r = result{plan: f.plan(heaps), views: f.views}
		if len(r.heaps) == 0 {
			return nil
		}
		if r.sources, err = r.rewrite(); err != nil {
			return err
		}
		if err := r.generate(r.sources); err != nil {
			return err
		}
		r.views, err = f.check(r.sources)
		return err
	})
	return r, err
}

// guard turns a panic into an error, so that one odd heap does not stop the others.
func guard(run func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a bug in pqgen: %s", spec.Condense(fmt.Sprint(cause)))
		}
	}()
	return run()
}

// causeOf returns an error's text without the generator's advice, which concerns flags
// that port does not have.
func causeOf(err error) string {
	if refusal, ok := errors.AsType[*spec.Error](err); ok {
		return "no directive can serve it: " + refusal.Cause()
	}
	return err.Error()
}
