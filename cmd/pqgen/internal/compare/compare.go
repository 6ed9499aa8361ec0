// Package compare measures each variant, and the port, on the user's own benchmarks.
// docs/compare.md says what it tries, and how it judges.
package compare

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/cmd/pqgen/internal/interrupt"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/spec"
)

// Run compares, and prints its figures and its advice.
func Run(cmd *spec.Compare, setup gocmd.Setup, con *console.Console) error {
	if err := takeTestFlags(cmd, setup); err != nil {
		return err
	}
	progress := startProgress(con)
	defer progress.stop()
	progress.show("loading packages")
	prog, err := load(cmd)
	if err != nil {
		return err
	}
	c := &comparison{runner: runner{program: prog, setup: setup}, progress: progress, con: con}
	if cmd.Base != "" {
		if c.revision, err = readRevision(cmd.Base, prog.module.Root); err != nil {
			return err
		}
	}
	if c.race.candidates, err = prog.candidates(con, progress); err != nil {
		return err
	}

	// Until here there was nothing to clean up after Ctrl-C.
	ctx, release := interrupt.Hold()
	defer release()
	if c.dir, err = os.MkdirTemp(setup.TempDir, "pqgen-compare-"); err != nil {
		return err
	}
	defer os.RemoveAll(c.dir)
	c.ctx, c.dir = ctx, absolute(c.dir)

	err = c.measure()
	progress.stop()
	if ctx.Err() != nil {
		c.printFigures(con.Out)
		return errors.New("interrupted; no file was changed")
	}
	if err != nil {
		return err
	}
	c.printFigures(con.Out)
	if !slices.ContainsFunc(c.race.candidates, (*candidate).isMeasured) {
		return errors.New("nothing could be measured, as no benchmark ran with a change that passed the tests; " +
			"name a package whose benchmarks use the queue, or mend what is left out above")
	}
	c.printAdvice(con.Out)
	return nil
}

// takeTestFlags adds to the command's own flags those of GOFLAGS, as go test would.
func takeTestFlags(cmd *spec.Compare, setup gocmd.Setup) error {
	if _, given := setup.Value("overlay"); given {
		return errors.New("compare builds with an -overlay of its own; take the one in GOFLAGS out")
	}
	for _, name := range spec.TestFlags {
		_, isOwn := cmd.TestFlags[name]
		if value, given := setup.Value(name); given && !isOwn {
			if err := cmd.SetTestFlag(name, value); err != nil {
				return fmt.Errorf("-%s in GOFLAGS: %w", name, err)
			}
		}
	}
	return nil
}

// comparison is one run of the command.
type comparison struct {
	runner
	race     race
	revision *revision // of -base, or nil
	untimed  []benchmark
	progress *progress
	con      *console.Console
}

func (c *comparison) measure() error {
	asItIs := &candidate{label: "the working tree"}
	if err := c.prepareCodeAsItIs(asItIs); err != nil {
		return fmt.Errorf("the code as it is %w", err)
	}
	if c.race.benchmarks == nil {
		return c.explainNoBenchmark()
	}
	if err := c.test(asItIs); err != nil {
		return fmt.Errorf("the code as it is %w", c.withWayOut(err))
	}
	c.race.baseline = asItIs
	if c.revision != nil {
		if err := c.prepareRevision(); err != nil {
			return err
		}
		c.race.workingTree = asItIs
		c.race.candidates = slices.Insert(c.race.candidates, 0, asItIs)
	}

	for i, one := range c.race.candidates {
		if one == asItIs || one.leftOut != nil {
			continue
		}
		c.progress.show(fmt.Sprintf("building and testing %v (%d of %d)", one, i+1, len(c.race.candidates)))
		err := c.build(one)
		if err == nil {
			err = c.test(one)
		}
		if c.ctx.Err() != nil {
			return c.ctx.Err()
		}
		if one.leftOut = err; err != nil {
			c.release(one)
		}
	}
	c.race.rounds, c.race.track = c.cmd.Rounds, c
	return c.race.run()
}

// prepareCodeAsItIs builds it and runs its benchmarks once, which shows what there is and how long it takes.
func (c *comparison) prepareCodeAsItIs(asItIs *candidate) error {
	c.progress.show("building and testing the code as it is")
	if err := c.build(asItIs); err != nil {
		return fmt.Errorf("%w; mend that first", err)
	}
	results, err := c.warmUp(asItIs)
	for _, r := range results {
		if r.time > 0 {
			c.race.benchmarks = append(c.race.benchmarks, r.benchmark)
		} else {
			c.untimed = append(c.untimed, r.benchmark)
		}
	}
	c.race.batch = c.samplesPerProcess()
	return c.withWayOut(err)
}

// The methods below, with release and avoids, implement track.

func (c *comparison) time(one *candidate, benchmarks []benchmark, rounds int) ([]result, error) {
	results, err := c.benchmark(one, benchmarks, rounds)
	if c.ctx.Err() != nil {
		return nil, errStopped
	}
	return results, err
}

func (c *comparison) announce(stage string, round, of int, left time.Duration) {
	text := fmt.Sprintf("%s %d of %d", stage, round, of)
	if left > 0 {
		text += fmt.Sprintf(", about %v left in this stage", left.Round(time.Second))
	}
	c.progress.show(text)
}

func (c *comparison) estimate(first, fresh time.Duration) {
	const format = "the first rounds will take at most about %v more, " +
		"and confirming a gain about %v, or up to %v if it is small"
	c.progress.say(fmt.Sprintf(format, first.Round(time.Second), fresh.Round(time.Second),
		(maxLooks * fresh).Round(time.Second)))
}
