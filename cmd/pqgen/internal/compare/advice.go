package compare

// This file words the verdicts, and what a change would cost the user.

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/spec"
)

// printFilters says which tests have not run.
func (c *comparison) printFilters(out io.Writer) {
	var filters []string
	for _, name := range []string{"run", "skip"} {
		if value := c.cmd.TestFlags[name]; value != "" {
			filters = append(filters, "-"+name+"="+value)
		}
	}
	if c.cmd.TestFlags["short"] == "true" {
		filters = append(filters, "-short")
	}
	if filters != nil {
		fmt.Fprintf(out, "Tests were left out by %s, so run those after any change.\n", strings.Join(filters, " and "))
	}
}

// printVerdict prints what a race found for one group, with the change to make if there is one.
func (c *comparison) printVerdict(out io.Writer, r *race, v *verdict) {
	subject := "container/heap"
	if r.baseline.isRevision {
		subject = "Against " + r.baseline.label
	} else if q := v.group[0].queue; q != nil {
		subject = q.label
	}
	for _, one := range v.finalists {
		if v.gains[one] != nil && v.losses[one] != nil {
			fmt.Fprintf(out, "%v gains on %s, but loses on %s.\n", one, c.list(v.gains[one]), c.list(v.losses[one]))
		} else if one.isWorkingTree && v.losses[one] != nil {
			fmt.Fprintf(out, "The working tree loses to %v on %s.\n", r.baseline, c.list(v.losses[one]))
		}
	}

	conclusion := "Keep it as it is."
	if v.group[0].isWorkingTree && c.changes != nil {
		conclusion = "The other candidates come next."
	} else if r.baseline.isRevision && v.best == nil {
		conclusion = "Nothing beats that revision."
	}
	unsettled, someAlsoLose := r.unsettled(v)
	switch {
	case !slices.ContainsFunc(v.group, (*candidate).isMeasured):
		fmt.Fprintf(out, "%s: not measured, as no benchmark ran with a change to it.\n", subject)
	case v.best != nil && v.best.isWorkingTree:
		fmt.Fprintf(out, "%s: the working tree gains on %s. %s\n", subject, c.list(v.gains[v.best]), conclusion)
		c.printPossibleLosses(out, r, v.best)
	case v.best != nil:
		change := strings.TrimPrefix(v.best.label, subject+" ")
		fmt.Fprintf(out, "%s: %s gains on %s.\n", subject, change, c.list(v.gains[v.best]))
		c.printPossibleLosses(out, r, v.best)
		fmt.Fprintf(out, "It gives up %s.\n", v.best.givesUp())
		if q := v.best.queue; q != nil && v.best.to.CacheKeys && !q.CacheKeys {
			fmt.Fprintln(out, cachedKeysRule)
		}
		fmt.Fprintln(out, c.instructions(v.best))
	case unsettled != nil:
		c.printTooNoisy(out, r, subject, unsettled[:min(len(unsettled), maxFinalists)])
	case someAlsoLose:
		fmt.Fprintf(out, "%s: whatever may gain also loses. %s\n", subject, conclusion)
	default:
		fmt.Fprintf(out, "%s: no clear gain. %s\n", subject, conclusion)
	}
}

const cachedKeysRule = "With -cache-keys, a key is read once, when its element enters. If a queued element's key can change, " +
	"or anything that it is worked out from, you must then call Fix, Update or Reorder. Tests may miss that."

// printPossibleLosses names every benchmark on which an advised change may yet be slower.
func (c *comparison) printPossibleLosses(out io.Writer, r *race, advised *candidate) {
	if figures := r.figuresWhere(advised, speedup.mayLose); figures != nil {
		fmt.Fprintf(out, "A loss is not ruled out on %s.\n", strings.Join(c.withMargins(figures), ", "))
	}
}

// printTooNoisy ends with the narrower command that could settle the leading candidates.
func (c *comparison) printTooNoisy(out io.Writer, r *race, subject string, leading []*candidate) {
	var figures []speedup
	var benchmarks []benchmark
	for _, one := range leading {
		for _, s := range slices.Backward(r.figuresWhere(one, speedup.mayBeWorthwhile)) {
			if !slices.Contains(benchmarks, s.benchmark) {
				figures, benchmarks = append(figures, s), append(benchmarks, s.benchmark)
			}
		}
	}
	fmt.Fprintf(out, "%s: too noisy to tell, on %s.\n", subject, spec.List(c.withMargins(figures)))
	fmt.Fprintf(out, "A quieter machine may settle it, or more rounds of just these:\n%s\n",
		c.narrowerCommand(leading, benchmarks[:min(len(benchmarks), 2*maxSuspects)]))
}

func (c *comparison) withMargins(figures []speedup) (names []string) {
	for _, s := range figures {
		names = append(names, fmt.Sprintf("%s (%.2f× %s)", c.nameOf(s.benchmark), s.ratio, s.margin()))
	}
	return names
}

// list names some benchmarks, with their ratios.
func (c *comparison) list(speedups []speedup) string {
	var names []string
	for _, s := range speedups {
		names = append(names, fmt.Sprintf("%s (%.2f×)", c.nameOf(s.benchmark), s.ratio))
	}
	return spec.List(names)
}

// givesUp lists what holds of the code now, and would not after the change.
func (c *candidate) givesUp() string {
	if c.queue == nil {
		return "nothing but that contributors need pqgen for go generate"
	}
	var losses []string
	lose := func(lost bool, what string) {
		if lost {
			losses = append(losses, what)
		}
	}
	from, to := c.queue.Variant, c.to.Variant
	keepsTies := c.to.Stable || from.LikeStd && to.LikeStd
	lose(!keepsTies && from.LikeStd, "container/heap's order of ties")
	lose(!keepsTies && !from.LikeStd, "the present order of ties")
	lose(c.queue.Implicit() && c.to.Implicit(), "the saved layout (open an old Slice with Init, not Restore)")
	lose(c.queue.Implicit() && !c.to.Implicit(), "the saved layout, with Slice and Restore")
	lose(from.Bound != "" && from.Name != to.Name, from.Bound)
	lose(to.Pauses && !from.Pauses, "the worst-case bound (one call can take O(n) time)")
	lose(to.FixedKeys && !from.FixedKeys, "an O(1) Peek; changing what Peek returns in place, even just before "+
		"Pop or Replace (check every caller, as tests may miss that)")
	lose(c.to.CacheKeys && !c.queue.CacheKeys, "memory, for a copy of each key")
	if losses == nil {
		return "nothing"
	}
	return strings.Join(losses, "; ")
}

// instructions say how to make the change.
func (p *program) instructions(c *candidate) string {
	if c.queue == nil && p.cmd.Name != "" {
		return "Run:\n" + p.command("port", append([]string{"-only=" + p.cmd.Name}, p.cmd.Patterns...)...)
	}
	if c.queue == nil {
		return "Run:\n" + p.command("port", p.cmd.Patterns...)
	}
	place, generate := console.Relative(c.queue.Position("")), p.generateCommand(c.to)
	if c.queue.File == "" {
		return fmt.Sprintf("Replace the directive at %s with this, and run %s:\n%s", place, generate, c.to.DirectiveText())
	}
	keys := fmt.Sprintf("variant = %q", c.to.Variant.Name)
	if c.to.Arity != 0 {
		keys += fmt.Sprint("\narity = ", c.to.Arity)
	}
	if c.to.CacheKeys && !c.queue.CacheKeys {
		keys += "\ncache-keys = true"
	}
	return fmt.Sprintf("Give the queue at %s these keys, in place of its variant and arity, and run %s:\n%s",
		place, generate, keys)
}
