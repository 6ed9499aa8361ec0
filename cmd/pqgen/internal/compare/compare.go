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
	if setup.Has("overlay") {
		return errors.New("compare builds with an -overlay of its own; take the one in GOFLAGS out")
	}
	defer con.Status("")
	con.Status("loading packages")
	prog, err := load(cmd)
	if err != nil {
		return err
	}
	candidates, err := prog.candidates(con)
	if err != nil {
		return err
	}

	// Until here there was nothing to clean up after Ctrl-C.
	ctx, release := interrupt.Hold()
	defer release()
	dir, err := os.MkdirTemp("", "pqgen-compare-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	c := &comparison{runner: runner{ctx: ctx, program: prog, setup: setup, dir: dir}, con: con, candidates: candidates}
	err = c.measure()
	con.Status("")
	if ctx.Err() != nil {
		return errors.New("interrupted; no file was changed")
	}
	if errors.Is(err, errNoBenchmark) {
		fmt.Fprint(con.Out, prog.starterBenchmark())
	}
	if err != nil {
		return err
	}
	printFigures(con.Out, c.baseline, candidates)
	printAdvice(con.Out, cmd, c.baseline, candidates)
	return nil
}

// comparison is one run of the command.
type comparison struct {
	runner
	con        *console.Console
	baseline   *candidate // the code as it is
	candidates []*candidate
}

var errNoBenchmark = errors.New("there is no benchmark to compare by")

func (c *comparison) measure() error {
	if err := c.prepareBaseline(); err != nil {
		return err
	}
	started, remaining := time.Now(), c.running()
	for i, one := range remaining {
		c.status(fmt.Sprint("building and testing ", one), time.Since(started), i, len(remaining)-i)
		one.leftOut = c.build(one)
		if one.leftOut == nil {
			one.leftOut = c.test(one)
		}
	}

	if err := c.race("round", c.cmd.Rounds, c.running()); err != nil {
		return err
	}
	return c.race("run-off, round", runOffFactor*c.cmd.Rounds, finalists(c.baseline, c.running()))
}

// race runs some candidates and the baseline in turn, and drops the clear losers as it goes.
func (c *comparison) race(title string, rounds int, field []*candidate) error {
	started, done := time.Now(), 0
	for round := 0; round < rounds && len(field) > 0; round++ {
		// Each round starts elsewhere, so that no candidate always follows the same one.
		turns := append(slices.Clone(field), c.baseline)
		turns = slices.Concat(turns[round%len(turns):], turns[:round%len(turns)])
		for i, one := range turns {
			left := len(turns)*(rounds-round) - i
			c.status(fmt.Sprintf("%s %d of %d", title, round+1, rounds), time.Since(started), done, left)
			one.leftOut = c.benchmark(one)
			done++
		}
		if c.baseline.leftOut != nil {
			return fmt.Errorf("the code as it is %w; mend that first", c.baseline.leftOut)
		}
		for _, one := range field {
			one.dropped = round+1 < rounds && isClearLoser(one.against(c.baseline))
		}
		field = slices.DeleteFunc(field, c.isOut)
	}
	return nil
}

// prepareBaseline builds and runs the code as it is, which also shows how long runs take.
func (c *comparison) prepareBaseline() error {
	c.con.Status("building and testing the code as it is")
	c.baseline = &candidate{}
	err := c.build(c.baseline)
	if err == nil {
		err = c.benchmark(c.baseline)
	}
	if err == nil && c.baseline.benchmarks == nil && c.cmd.Bench != "." {
		return fmt.Errorf("%w: -bench=%s matches none; change it, or start from the one above",
			errNoBenchmark, c.cmd.Bench)
	}
	if err == nil && c.baseline.benchmarks == nil {
		return fmt.Errorf("%w; start from the one above", errNoBenchmark)
	}
	if err == nil {
		err = c.test(c.baseline)
	}
	if err != nil {
		return fmt.Errorf("the code as it is %w; mend that first", err)
	}
	clear(c.baseline.samples) // that was a warm-up
	return nil
}

// running returns the candidates that are still being measured.
func (c *comparison) running() []*candidate {
	return slices.DeleteFunc(slices.Clone(c.candidates), c.isOut)
}

func (c *comparison) isOut(one *candidate) bool {
	return one.leftOut != nil || one.dropped || c.ctx.Err() != nil
}

// status shows progress, and how long the steps that are left may take.
func (c *comparison) status(text string, elapsed time.Duration, done, left int) {
	if done > 0 {
		text += fmt.Sprintf(", about %v left", (elapsed / time.Duration(done) * time.Duration(left)).Round(time.Second))
	}
	c.con.Status(text)
}
