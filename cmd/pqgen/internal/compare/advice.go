package compare

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/spec"
)

// printAdvice prints, for each queue and for the port, the change to make, if there is one.
func printAdvice(out io.Writer, cmd *spec.Compare, baseline *candidate, candidates []*candidate) {
	for len(candidates) > 0 {
		queue, n := candidates[0].from, 1
		for n < len(candidates) && candidates[n].from == queue {
			n++
		}
		best, mixed := winner(baseline, candidates[:n])
		isMeasured := slices.ContainsFunc(candidates[:n], func(c *candidate) bool { return c.benchmarks != nil })
		candidates = candidates[n:]

		subject := "container/heap"
		if queue != nil {
			subject = queue.Name
		}
		for _, c := range mixed {
			speedups := c.against(baseline)
			gains, losses := where(speedups, speedup.isGain), where(speedups, speedup.isLoss)
			fmt.Fprintf(out, "%v gains on %s, but loses on %s.\n", c, gains, losses)
		}
		switch {
		case !isMeasured:
			fmt.Fprintf(out, "%s: no clear gain, as no benchmark ran with a change to it.\n", subject)
		case best == nil:
			fmt.Fprintf(out, "%s: no clear gain. Keep it as it is.\n", subject)
		default:
			gains := where(best.against(baseline), speedup.isGain)
			fmt.Fprintf(out, "%s: %s gains on %s.\n", subject, strings.TrimPrefix(best.String(), subject+" "), gains)
			fmt.Fprintf(out, "It gives up %s.\n%s\n", best.givesUp(), best.instructions(cmd))
		}
	}
}

// where lists the benchmarks on which a test holds, with their ratios.
func where(speedups []speedup, test func(speedup) bool) string {
	var names []string
	for _, s := range speedups {
		if test(s) {
			names = append(names, fmt.Sprintf("%s (%.2f×)", s.benchmark, s.ratio))
		}
	}
	return spec.List(names)
}

// givesUp lists what holds of the code now, and would not after the change.
func (c *candidate) givesUp() string {
	if c.to == nil {
		return "nothing but that contributors need pqgen for go generate"
	}
	var losses []string
	lose := func(lost bool, what string) {
		if lost {
			losses = append(losses, what)
		}
	}
	from, to := c.from.Variant, c.to.Variant
	lose(!c.from.Stable && from.LikeStd, "container/heap's order of ties")
	lose(!c.from.Stable && !from.LikeStd, "the present order of ties")
	lose(c.from.Implicit() && c.to.Implicit(), "the saved layout (open an old Slice with Init, not Restore)")
	lose(c.from.Implicit() && !c.to.Implicit(), "the saved layout, with Slice and Restore")
	lose(from.Bound != "", from.Bound)
	lose(to.Pauses && !from.Pauses, "the worst-case bound (one call can take O(n) time)")
	lose(to.FixedKeys && !from.FixedKeys, "an O(1) Peek, and changing the first element in place")
	if losses == nil {
		return "nothing"
	}
	return strings.Join(losses, "; ")
}

// instructions say how to make the change.
func (c *candidate) instructions(cmd *spec.Compare) string {
	if c.to == nil {
		words := []string{"pqgen", "port"}
		if cmd.Name != "" {
			words = append(words, "-only="+cmd.Name)
		}
		return "Run:\n" + strings.Join(slices.Concat(words, gocmd.TagFlags(cmd.Tags), cmd.Patterns), " ")
	}
	place := console.Relative(c.from.Position(""))
	if c.from.File == "" {
		return fmt.Sprintf("Replace the directive at %s with this, and run go generate:\n%s",
			place, c.to.DirectiveText())
	}
	keys := fmt.Sprintf("variant = %q", c.to.Variant.Name)
	if c.to.Arity != 0 {
		keys += fmt.Sprint("\narity = ", c.to.Arity)
	}
	return fmt.Sprintf("Give the queue at %s these keys, in place of its variant and arity, and generate it again:\n%s",
		place, keys)
}
