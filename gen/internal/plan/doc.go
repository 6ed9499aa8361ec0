package plan

import (
	"fmt"
	"go/types"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

func (p *Plan) elemText() string { return types.ExprString(p.resolved.ElemExpr) }

// intro opens the queue's doc comment.
func (p *Plan) intro() []string {
	lines := []string{fmt.Sprintf("// %s is a priority queue of %s.", p.Name, p.elemText())}
	first, when := "smallest", "a leaves before b"
	if p.Max {
		first, when = "largest", "b leaves before a"
	}
	switch {
	case p.Less != "":
		lines = append(lines, "// Element "+when+" when", "//", "//\t"+oneLine(p.resolved.Source(p.resolved.LessExpr)), "//")
	case p.By != nil:
		var keys []string
		for _, key := range p.By {
			word := strings.Join(key.Fields, ".")
			if key.Descending != p.Max {
				word = "descending " + word
			}
			keys = append(keys, word)
		}
		lines = append(lines, "// Elements leave in order of "+strings.Join(keys, ", then ")+".")
	default:
		lines = append(lines, "// The "+first+" element leaves first.")
	}
	if p.Stable {
		lines = append(lines, "// Equal elements leave in order of arrival.")
	}
	if p.Index != "" {
		lines = append(lines, "// The queue keeps each element's position in its "+p.Index+" field, and -1 there once it is out.",
			"// It holds an element once: Push of one that is in it acts as Fix.")
	}
	return append(lines, "// The zero value is an empty queue. It is not safe to copy, or for concurrent use.")
}

// outro closes the queue's doc comment.
func (p *Plan) outro() []string {
	if !p.Implicit() {
		return nil
	}
	return []string{"//", fmt.Sprintf("// Its whole state is its Slice, in layout version %s/%d.", p.Variant.Name, p.Variant.Layout)}
}

// oneLine keeps user text from ending the comment that quotes it.
func oneLine(text string) string {
	if strings.ContainsAny(text, "\n\r") {
		return spec.Brief(text)
	}
	return text
}
