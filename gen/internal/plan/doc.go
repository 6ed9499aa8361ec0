package plan

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

func (p *Plan) elemText() string { return types.ExprString(p.ElemExpr) }

// order says in which order elements leave.
func (p *Plan) order() (lines []string) {
	first, when := "smallest", "a leaves before b"
	if p.Max {
		first, when = "largest", "b leaves before a"
	}
	switch {
	case p.Less != "":
		lines = append(lines, "// Element "+when+" when", "//", "//\t"+oneLine(p.Source(p.LessExpr)), "//")
	case p.By != nil:
		var keys []string
		for _, key := range p.By {
			word := oneLine(strings.Join(key.Fields, "."))
			if key.Descending != p.Max {
				word = "descending " + word
			}
			keys = append(keys, word)
		}
		lines = append(lines, "// Elements leave in order of "+strings.Join(keys, ", then ")+".")
	default:
		lines = append(lines, "// The "+first+" element leaves first.")
	}
	return lines
}

// intro opens the queue's doc comment, or closes that of a merge.
func (p *Plan) intro() []string {
	if p.Merge != "" && p.State != "" {
		return append(p.order(), "// Here s is the state.")
	} else if p.Merge != "" {
		return p.order()
	}
	lines := append([]string{fmt.Sprintf("// %s is a priority queue of %s.", p.Name, p.elemText())}, p.order()...)
	if p.State != "" {
		lines = append(lines, "// Here s is its State. If that comes to give another order, call Reorder or Init.")
	}
	if p.Traits.CachesKeys {
		lines = append(lines, p.aboutCachedKeys())
	}
	if p.Index != "" {
		lines = append(lines,
			"// The queue keeps each element's position in its "+p.Index+" field, and -1 there once it is out.",
			"// That field serves one queue at a time.",
			"// The queue holds an element once: Push of one that is in it acts as Fix.")
	}
	if p.ID == spec.Itself {
		lines = append(lines, "// Each element is its own id: Push of one that is present moves it either way.")
	} else if p.ID != "" {
		lines = append(lines,
			"// It holds one element for each "+p.ID+", its id, which must not change while it is queued.",
			"// Push of an id that is present replaces that element, and moves it either way.")
	}
	if p.Dense {
		lines = append(lines, "// Ids index a slice, so they must be small; Push panics on a negative one.")
	}
	if p.Paged {
		lines = append(lines, "// It grows a page at a time, and lets go of pages as it shrinks.")
	}
	return append(lines, "// The zero value is an empty queue. Do not copy it, or use it concurrently.")
}

// aboutCachedKeys says when the keys are read, and which of the queue's methods read them again.
func (p *Plan) aboutCachedKeys() string {
	var again []string
	for _, name := range []string{"Fix", "Update", "Reorder"} {
		if slices.Contains(p.API, name) {
			again = append(again, name)
		}
	}
	const once = "// It works out an element's keys once, when the element enters"
	if again == nil {
		return once + "."
	}
	return once + ". If they change, call " + strings.Join(again, " or ") + "."
}

// outro closes the queue's doc comment, with the arity and what is promised of ties.
func (p *Plan) outro() (lines []string) {
	if p.Variant.TakesArity {
		lines = append(lines, fmt.Sprintf("// The heap is %d-ary.", p.Traits.Arity))
	}
	switch {
	case p.Stable:
		return append(lines, "// Equal elements leave in order of arrival.")
	case p.Variant.LikeStd:
		return append(lines, "// Equal elements leave just as they would from container/heap.")
	}
	return append(lines, "// Equal elements leave in a repeatable order, which another release of pqgen may change.")
}

// advice is for whoever keeps the directive.
func (p *Plan) advice() (lines []string) {
	if p.Implicit() && (slices.Contains(p.API, "Slice") || slices.Contains(p.API, "Restore")) {
		layout := fmt.Sprintf("%s/%d", p.Variant.Name, p.Variant.LayoutVersion())
		if p.Variant.TakesArity {
			layout += fmt.Sprint("/arity=", p.Traits.Arity)
		}
		lines = append(lines, "// The queue's Slice is in layout version "+layout+".")
		if p.Variant.TakesArity && p.Arity == 0 {
			lines = append(lines, "// If you save slices, pin -arity: the default depends on the element.")
		}
	}
	if p.Merge == "" {
		lines = append(lines, "// pqgen -h lists the methods that -methods can add.")
	}
	return lines
}

// oneLine keeps user text from ending the comment that quotes it.
func oneLine(text string) string {
	if strings.ContainsAny(text, "\n\r") {
		return spec.Brief(text)
	}
	return text
}
