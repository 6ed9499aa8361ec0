package compare

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/spec"
)

// printAdvice prints each verdict, with the change to make if there is one.
func (c *comparison) printAdvice(out io.Writer) {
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
	for _, v := range c.race.verdicts {
		c.printVerdict(out, v)
	}
}

func (c *comparison) printVerdict(out io.Writer, v *verdict) {
	subject, workingTree := "container/heap", c.race.workingTree
	if workingTree != nil {
		subject = "Against " + c.revision.name
	} else if q := v.group[0].queue; q != nil {
		subject = q.label
	}
	for _, b := range v.unrelated {
		fmt.Fprintf(out, "%s ran slower, but does not count, as it runs none of the changed code.\n", c.nameOf(b))
	}
	for _, one := range v.finalists {
		if v.gains[one] != nil && v.losses[one] != nil {
			fmt.Fprintf(out, "%v gains on %s, but loses on %s.\n", one, c.list(v.gains[one]), c.list(v.losses[one]))
		}
	}
	losesOutright := v.gains[workingTree] == nil && v.losses[workingTree] != nil
	if losesOutright {
		fmt.Fprintf(out, "The working tree loses to %s on %s.\n", c.revision.name, c.list(v.losses[workingTree]))
	}

	switch {
	case !slices.ContainsFunc(v.group, (*candidate).isMeasured):
		fmt.Fprintf(out, "%s: not measured, as no benchmark ran with a change to it.\n", subject)
	case v.best == workingTree && workingTree != nil:
		fmt.Fprintf(out, "%s: the working tree gains on %s. Keep it as it is.\n", subject, c.list(v.gains[v.best]))
	case v.best != nil:
		change := strings.TrimPrefix(v.best.label, subject+" ")
		fmt.Fprintf(out, "%s: %s gains on %s.\n", subject, change, c.list(v.gains[v.best]))
		fmt.Fprintf(out, "It gives up %s.\n%s\n", v.best.givesUp(), c.instructions(v.best))
	case v.noisy != nil:
		var names []string
		for _, s := range v.noisy {
			names = append(names, fmt.Sprintf("%s (%s)", c.nameOf(s.benchmark), s.margin()))
		}
		fmt.Fprintf(out, "%s: too noisy to tell, on %s.\n", subject, spec.List(names))
		fmt.Fprintf(out, "Run it on a quieter machine, or with -rounds=%d or a longer -benchtime.\n",
			max(4*c.cmd.Rounds, 10))
	case workingTree != nil:
		fmt.Fprintf(out, "%s: no clear gain. Nothing beats that revision.\n", subject)
	default:
		fmt.Fprintf(out, "%s: no clear gain. Keep it as it is.\n", subject)
	}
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
	lose(c.to.CacheKeys && !c.queue.CacheKeys, "memory, for a copy of each key; and seeing a change to a queued "+
		"element's key, until it is given to Fix, Replace or Reorder")
	if losses == nil {
		return "nothing"
	}
	return strings.Join(losses, "; ")
}

// instructions say how to make the change.
func (p *program) instructions(c *candidate) string {
	if c.queue == nil && p.cmd.Name != "" {
		return "Run:\n" + p.command("port", append([]string{"-only=" + p.cmd.Name}, p.cmd.Patterns...)...)
	} else if c.queue == nil {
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
