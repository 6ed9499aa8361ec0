package spec

import (
	"fmt"
	"slices"
	"strings"
)

// Method is one that a queue can have.
type Method struct {
	Name      string
	OnRequest bool // it is not in the default set
	Iterator  bool // it needs Go 1.23
}

// methods lists them in the order in which they are written.
var methods = []Method{
	{Name: "Push"}, {Name: "Pop"}, {Name: "Peek"}, {Name: "Len"}, {Name: "PushPop"}, {Name: "Replace"},
	{Name: "Get"}, {Name: "Delete"}, {Name: "Fix"}, {Name: "Remove"},
	{Name: "Init"}, {Name: "Grow"}, {Name: "Shrink"}, {Name: "Clear"}, {Name: "Validate"},
	{Name: "All", Iterator: true}, {Name: "Drain", Iterator: true}, {Name: "Slice"}, {Name: "Restore"},
	{Name: "DeleteFunc", OnRequest: true}, {Name: "Reorder", OnRequest: true}, {Name: "Clone", OnRequest: true},
	{Name: "Sorted", OnRequest: true, Iterator: true}, {Name: "Second", OnRequest: true}, {Name: "Cap", OnRequest: true},
}

// HeapFunctions are those of container/heap, which -interface writes.
var HeapFunctions = []string{"Init", "Push", "Pop", "Fix", "Remove"}

const allMethods = "all"

func addMethods(s *Spec, value string) error {
	names := []string{allMethods}
	for _, m := range methods {
		names = append(names, m.Name)
	}
	for word := range strings.SplitSeq(value, ",") {
		word = strings.TrimSpace(word)
		if strings.HasPrefix(word, "-") || strings.HasPrefix(word, "!") {
			return fmt.Errorf("%s cannot take a method away; list the ones that you want, as in -methods=Push,Pop,Len", Brief(word))
		}
		if name := strings.TrimPrefix(word, "+"); !slices.Contains(names, name) {
			if best := Nearest(name, names); best != "" {
				return fmt.Errorf("unknown method %s; did you mean %s?", Brief(name), best)
			}
			return fmt.Errorf("unknown method %s; use one of %s", Brief(name), strings.Join(names, ", "))
		}
		if len(s.Methods) > 0 && isAddition(word) != isAddition(s.Methods[0]) {
			return fmt.Errorf("%s and %s do not mix; put + before every name to add to the default set, or before none", s.Methods[0], word)
		}
		s.Methods = append(s.Methods, word)
	}
	return nil
}

func isAddition(word string) bool { return word[0] == '+' || word == allMethods }

// Names reports whether -methods asks for a method by its name.
func (s *Spec) Names(method string) bool {
	return slices.Contains(s.Methods, method) || slices.Contains(s.Methods, "+"+method)
}

// Wants reports whether -methods, or its absence, asks for a method.
func (s *Spec) Wants(m Method) bool {
	return s.Names(m.Name) || s.Names(allMethods) || !m.OnRequest && (s.Methods == nil || isAddition(s.Methods[0]))
}

// Applicable returns the methods that the queue could have.
func (s *Spec) Applicable() []Method {
	return slices.DeleteFunc(slices.Clone(methods), func(m Method) bool { return s.obstacle(m.Name) != "" })
}

// obstacle says why the queue cannot have a method, if it cannot.
func (s *Spec) obstacle(method string) string {
	switch {
	case s.Interface != "":
		if !slices.Contains(HeapFunctions, method) {
			return "is not in container/heap; use a queue in place of -interface"
		}
	case (method == "Get" || method == "Delete") && s.ID == "":
		return "needs -id; add that"
	case (method == "Fix" || method == "Remove") && s.Index == "":
		return "needs -index; add that"
	case (method == "Slice" || method == "Restore") && !s.Implicit():
		return "needs an implicit queue; do without -stable, -index, -id, -cache-keys and -variant=quick or merge"
	case method == "Clone" && s.Index != "":
		return "cannot go with -index, as an element has only one position; use -id=. in its place"
	case method == "Second" && !s.Variant.KeepsPositions:
		return "cannot be O(1) in " + s.Variant.Name + "; use -variant=heap or std"
	}
	return ""
}

func (s *Spec) checkMethods() error {
	for _, m := range methods {
		if why := s.obstacle(m.Name); why != "" && s.Names(m.Name) {
			return s.misuse("methods", "the method %s %s, or drop it from -methods", m.Name, why)
		}
	}
	return nil
}
