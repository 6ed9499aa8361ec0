// Package compare measures each variant, and the port, on the user's own benchmarks.
// docs/compare.md says what it tries, and how it judges.
//
// A candidate is one version of the code, and the baseline is the one that it must beat. A round
// times each of them once, and a race is all the rounds. No file of the user's is ever changed.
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
	c := newComparison(prog, setup, progress, con)
	if cmd.Base != "" {
		repo, err := openRepository(prog.module.Root, cmd.Base)
		if err != nil {
			return err
		}
		c.revision = &revision{repository: repo, candidate: candidate{label: cmd.Base, isRevision: true}}
	}
	if c.changes, err = prog.candidates(con, progress); err != nil {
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
	if ctx.Err() != nil {
		return errors.New("interrupted; no file was changed")
	}
	return err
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
	workingTree *candidate
	revision    *revision // of -base, or nil
	changes     []*candidate
	coverage    coverage

	benchmarks []benchmark // that can be compared
	untimed    []benchmark // that report no ns/op
	notTimed   []string    // a line for each benchmark that is left out

	progress *progress
	con      *console.Console
}

func newComparison(prog *program, setup gocmd.Setup, progress *progress, con *console.Console) *comparison {
	c := &comparison{runner: runner{program: prog, setup: setup}, progress: progress, con: con}
	c.workingTree = &candidate{label: "the working tree", isWorkingTree: true}
	c.testsTook, c.benchmarksTook = map[*testProgram]time.Duration{}, map[*testProgram]time.Duration{}
	c.coverage.ran, c.coverage.answers = map[benchmark]map[string]bool{}, map[question]bool{}
	c.coverage.spent = map[*testProgram]time.Duration{}
	return c
}

// measure does the cheap and decisive work first: the tests of the code as it is, then the working
// tree against the revision, and only then the changes.
func (c *comparison) measure() error {
	if err := c.prepareWorkingTree(); err != nil {
		return err
	}
	changes := &race{baseline: c.workingTree, candidates: c.changes}
	measured := false
	if c.revision != nil {
		v, err := c.settleWorkingTree()
		if err != nil {
			return err
		}
		// With no difference and no change to try, saying so is the whole answer.
		measured = v == nil && c.changes == nil || c.workingTree.isMeasured()
		// A change must beat whichever is the better of the two.
		if v != nil && v.best == nil {
			changes.baseline, changes.inherited = &c.revision.candidate, v.losses[c.workingTree]
		}
	}
	if c.changes != nil {
		if err := c.runAndPrint(changes); err != nil {
			return err
		}
	}
	if !measured && !slices.ContainsFunc(c.changes, (*candidate).isMeasured) {
		return errors.New("nothing could be measured, as no benchmark runs a change that works; " +
			"name a package whose benchmarks use the queue, or mend what is left out above")
	}
	return nil
}

// prepareWorkingTree tests it, and then runs its benchmarks once, which shows what there is and how long it takes.
func (c *comparison) prepareWorkingTree() error {
	c.progress.show("building and testing the code as it is")
	if err := c.runTests(c.workingTree); err != nil {
		return fmt.Errorf("the code as it is %w", c.withWayOut(err))
	}
	c.progress.show("running each benchmark once")
	results, err := c.warmUp(c.workingTree)
	if err != nil {
		return fmt.Errorf("the code as it is %w", c.withWayOut(err))
	}
	for _, r := range results {
		if r.time > 0 {
			c.benchmarks = append(c.benchmarks, r.benchmark)
		} else {
			c.untimed = append(c.untimed, r.benchmark)
		}
	}
	if c.benchmarks == nil {
		return c.explainNoBenchmark()
	}
	for _, b := range c.untimed {
		c.notTimed = append(c.notTimed, c.nameOf(b)+" reports no ns/op")
	}
	return nil
}

// settleWorkingTree races it against the revision. It returns nil if their code is the same.
func (c *comparison) settleWorkingTree() (*verdict, error) {
	rev := c.revision
	if err := c.copyRevision(); err != nil {
		return nil, err
	}
	defer rev.copy.Close()
	if rev.files == nil {
		c.progress.show("")
		fmt.Fprintf(c.con.Out, "The working tree does not differ from %s, apart from any tests, which both sides would share.\n", rev.label)
		return nil, nil
	}
	err := c.prepareRevision()
	c.progress.show("")
	for _, remark := range rev.remarks {
		fmt.Fprintln(c.con.Out, remark)
	}
	if err != nil {
		printLeftOut(c.con.Out, c.notTimed)
		return nil, err
	}
	fmt.Fprint(c.con.Out, "Both sides run the working tree's benchmarks.\n\n")
	r := &race{baseline: &rev.candidate, candidates: []*candidate{c.workingTree}}
	if err := c.runAndPrint(r); err != nil {
		return nil, err
	}
	return r.verdicts[0], nil
}

// prepareRevision builds it, and leaves out the benchmarks that cannot be the same there.
func (c *comparison) prepareRevision() error {
	rev := c.revision
	c.progress.show("building " + rev.label)
	if err := c.prepare(&rev.candidate); err != nil {
		return err
	}
	// For each test program: why each of its declarations had to be dropped at the revision.
	dropped := map[*testProgram]map[string]string{}
	for _, b := range c.benchmarks {
		if test := c.programOf(b); dropped[test] == nil {
			var err error
			if dropped[test], err = c.buildRevision(test); err != nil {
				return rev.explainBuild(err)
			}
		}
	}
	results, err := c.warmUp(&rev.candidate)
	if err != nil {
		return fmt.Errorf("the code at %s %w", rev.label, c.withWayOut(err))
	}

	var comparable []benchmark
	for _, b := range c.benchmarks {
		if why := whyLeftOut(b, dropped[c.programOf(b)]); why != "" {
			c.notTimed = append(c.notTimed, fmt.Sprintf("%s does not compile at %s: %s", c.nameOf(b), rev.label, why))
		} else if !slices.ContainsFunc(results, func(r result) bool { return r.benchmark == b && r.time > 0 }) {
			c.notTimed = append(c.notTimed, fmt.Sprintf("%s does not run at %s", c.nameOf(b), rev.label))
		} else {
			comparable = append(comparable, b)
		}
	}
	c.benchmarks = comparable
	if comparable == nil {
		return fmt.Errorf("no benchmark can be the same at %s; write one that uses only what both sides have", rev.label)
	}
	return nil
}

// runAndPrint runs a race, and prints its figures and then its verdicts. After Ctrl-C it prints the figures so far.
func (c *comparison) runAndPrint(r *race) error {
	r.track, r.benchmarks, r.rounds = c, c.benchmarks, c.cmd.Rounds
	err := r.run()
	if err != nil && c.ctx.Err() == nil {
		return err
	}
	c.progress.show("")
	if c.workingTree.first != nil && !r.candidates[0].isWorkingTree {
		fmt.Fprintln(c.con.Out) // after the working tree's verdict
	}
	c.printFigures(c.con.Out, r)
	if err == nil && slices.ContainsFunc(r.candidates, (*candidate).isMeasured) {
		c.printFilters(c.con.Out)
		for _, v := range r.verdicts {
			c.printVerdict(c.con.Out, r, v)
		}
	}
	return err
}

// The methods below, with reaches, implement track.

func (c *comparison) time(one *candidate, benchmarks []benchmark) ([]result, error) {
	results, err := c.benchmark(one, benchmarks)
	if c.ctx.Err() != nil {
		return nil, errStopped
	}
	return results, err
}

func (c *comparison) test(one *candidate) error {
	if one.isWorkingTree {
		return nil // it was tested first of all
	}
	c.progress.show(fmt.Sprint("testing ", one))
	err := c.runTests(one)
	if c.ctx.Err() != nil {
		return errStopped
	}
	return err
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
