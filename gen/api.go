package gen

import (
	"fmt"
	"go/version"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// methods returns the queue's API, in the order in which it is written.
func (q *queue) methods() []string {
	methods := []string{"Push", "Pop", "Peek", "Len", "PushPop", "Replace"}
	if q.Index != "" {
		methods = append(methods, "Fix", "Remove")
	}
	methods = append(methods, "Init", "Grow", "Shrink", "Clear", "Validate")
	if q.goVersion == "" || version.Compare(version.Lang(q.goVersion), "go1.23") >= 0 {
		methods = append(methods, "All", "Drain")
	}
	if q.Implicit() {
		methods = append(methods, "Slice", "Restore")
	}
	return methods
}

// intro opens the queue's doc comment.
func (q *queue) intro() []string {
	lines := []string{fmt.Sprintf("// %s is a priority queue of %s.", q.Name, q.elemText)}
	first, when := "smallest", "a leaves before b"
	if q.Max {
		first, when = "largest", "b leaves before a"
	}
	switch {
	case q.Less != "":
		lines = append(lines, "// Element "+when+" when", "//", "//\t"+oneLine(q.order.written), "//")
	case q.By != nil:
		var keys []string
		for _, key := range q.By {
			word := strings.Join(key.Fields, ".")
			if key.Descending != q.Max {
				word = "descending " + word
			}
			keys = append(keys, word)
		}
		lines = append(lines, "// Elements leave in order of "+strings.Join(keys, ", then ")+".")
	default:
		lines = append(lines, "// The "+first+" element leaves first.")
	}
	if q.Stable {
		lines = append(lines, "// Equal elements leave in order of arrival.")
	}
	if q.Index != "" {
		lines = append(lines, "// The queue keeps each element's position in its "+q.Index+" field, and -1 there once it is out.",
			"// It holds an element once: Push of one that is in it acts as Fix.")
	}
	return append(lines, "// The zero value is an empty queue. It is not safe to copy, or for concurrent use.")
}

// outro closes the queue's doc comment.
func (q *queue) outro() []string {
	if !q.Implicit() {
		return nil
	}
	return []string{"//", fmt.Sprintf("// Its whole state is its Slice, in layout version %s/%d.", q.Variant.Name, q.Variant.Layout)}
}

// oneLine keeps user text from ending the comment that quotes it.
func oneLine(text string) string {
	if strings.ContainsAny(text, "\n\r") {
		return spec.Brief(text)
	}
	return text
}
