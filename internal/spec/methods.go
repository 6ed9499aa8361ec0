package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/catalog"
)

// Method is one that a queue can have.
type Method struct {
	Name      string
	OnRequest bool // it is not in the default set
	Iterator  bool // it needs Go 1.23

	// GivesWay is set for a method that joined -methods=all after its first release. A program
	// that says all may have its own method of this name, and then does not get ours.
	GivesWay bool

	// obstacle says why a queue's flags rule the method out, or returns "". It may be nil.
	obstacle func(*Spec) string
}

// methods lists them in the order in which they are written.
var methods = []Method{
	{Name: "Push"},
	{Name: "Pop"},
	{Name: "Peek"},
	{Name: "Len"},
	{Name: "PushPop"},
	{Name: "Replace"},
	{Name: "PeekLast"},
	{Name: "PopLast"},
	{Name: "PushBounded"},
	{Name: "Get", obstacle: needsID},
	{Name: "Delete", obstacle: needsID},
	{Name: "Fix", obstacle: needsIndex},
	{Name: "Remove", obstacle: needsIndex},
	{Name: "Init"},
	{Name: "Grow"},
	{Name: "Shrink"},
	{Name: "Clear"},
	{Name: "Validate"},
	{Name: "All", Iterator: true},
	{Name: "Drain", Iterator: true},
	{Name: "Slice", obstacle: needsImplicit},
	{Name: "Restore", obstacle: needsImplicit},
	{Name: "DeleteFunc", OnRequest: true},
	{Name: "Reorder", OnRequest: true},
	{Name: "Clone", OnRequest: true, obstacle: needsNoIndex},
	{Name: "Sorted", OnRequest: true, Iterator: true},
	{Name: "Second", OnRequest: true},
	{Name: "Cap", OnRequest: true},
	{Name: "Update", OnRequest: true, GivesWay: true, obstacle: needsID},
	{Name: "PopIf", OnRequest: true, GivesWay: true},
	{Name: "PushAll", OnRequest: true, GivesWay: true},
}

// inAll is what -methods=all stands for, and the default set is a part of it. It never grows: a
// program that says all may have a method of its own by any other name.
var inAll = strings.Fields(`
	Push Pop Peek Len PushPop Replace PeekLast PopLast PushBounded Get Delete Fix Remove
	Init Grow Shrink Clear Validate All Drain Slice Restore
	DeleteFunc Reorder Clone Sorted Second Cap Update PopIf PushAll`)

func needsID(s *Spec) string    { return unless(s.ID != "", "needs -id; add that") }
func needsIndex(s *Spec) string { return unless(s.Index != "", "needs -index; add that") }

func needsNoIndex(s *Spec) string {
	return unless(s.Index == "", "cannot go with -index, as an element has only one position; use -id=. in its place")
}

func needsImplicit(s *Spec) string {
	if s.Implicit() {
		return ""
	}
	return needsImplicitQueue("Restore")
}

func unless(met bool, obstacle string) string {
	if met {
		return ""
	}
	return obstacle
}

// MethodNames returns the name of every method that a queue can have.
func MethodNames() (names []string) {
	for _, m := range methods {
		names = append(names, m.Name)
	}
	return names
}

// IsMethod reports whether a queue can have a method of this name.
func IsMethod(name string) bool {
	return slices.ContainsFunc(methods, func(m Method) bool { return m.Name == name })
}

// HeapFunctions are those of container/heap, which -interface writes.
var HeapFunctions = []string{"Init", "Push", "Pop", "Fix", "Remove"}

const allMethods = "all"

func addMethods(s *Spec, value string) error {
	names := append([]string{allMethods}, MethodNames()...)
	for _, word := range words(value) {
		if strings.HasPrefix(word, "-") || strings.HasPrefix(word, "!") {
			return fmt.Errorf("%s cannot take a method away; list the ones that you want, as in -methods=Push,Pop,Len",
				Brief(word))
		}
		if name := strings.TrimPrefix(word, "+"); !slices.Contains(names, name) {
			if best := Nearest(name, names); best != "" {
				return fmt.Errorf("unknown method %s; did you mean %s?", Brief(name), best)
			}
			return fmt.Errorf("unknown method %s; use one of %s", Brief(name), strings.Join(names, ", "))
		}
		if len(s.Methods) > 0 && isAddition(word) != isAddition(s.Methods[0]) {
			return fmt.Errorf("%s and %s do not mix; put + before every name to add to the default set, or before none",
				s.Methods[0], word)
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
	switch {
	case s.Names(m.Name):
		return true
	case !slices.Contains(inAll, m.Name):
		return false
	case s.Names(allMethods):
		return true
	}
	wantsDefaults := s.Methods == nil || isAddition(s.Methods[0])
	return wantsDefaults && !m.OnRequest
}

// Applicable returns the methods that the queue could have.
func (s *Spec) Applicable() []Method {
	return slices.DeleteFunc(slices.Clone(methods), func(m Method) bool {
		return s.flagsObstacle(m) != "" || !s.templateHas(m.Name)
	})
}

// flagsObstacle says why the flags rule a method out, if they do.
func (s *Spec) flagsObstacle(m Method) string {
	if s.Interface != "" {
		return unless(slices.Contains(HeapFunctions, m.Name),
			"is not in container/heap; use a queue in place of -interface")
	}
	if m.obstacle != nil {
		return m.obstacle(s)
	}
	return ""
}

// templateHas reports whether there is code for a method. The wrapper passes most calls on
// to the variant, so both need it. One that no variant has is the wrapper's own.
func (s *Spec) templateHas(method string) bool {
	if !s.Wrapped() {
		return s.Variant.Has(method)
	}
	if !(Variant{Template: catalog.Wrapper}).Has(method) {
		return false
	}
	return s.Variant.Has(method) || !slices.ContainsFunc(Variants, func(v Variant) bool { return v.Has(method) })
}

func (s *Spec) checkMethods() error {
	for _, m := range methods {
		if !s.Names(m.Name) {
			continue
		}
		why := s.flagsObstacle(m)
		switch {
		case why != "":
		case s.templateHas(m.Name):
			continue
		case s.Variant.Has(m.Name):
			why = "cannot go with -stable, -cache-keys or -id; drop those"
		default:
			why = "is not in " + s.Variant.Name + "; use " + variantsHaving(m.Name)
		}
		return s.misuse("methods", "the method %s %s, or drop it from -methods", m.Name, why)
	}
	return nil
}
