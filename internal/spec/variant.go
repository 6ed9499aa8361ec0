package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Variant is one kind of queue.
type Variant struct {
	Name           string
	Template       string // its package under templates/
	Implicit       bool   // its whole state is a slice
	Layout         int    // the version of that slice's layout
	TakesArity     bool   // it takes -arity
	KeepsPositions bool   // it can keep positions, for -index and -id
	LikeStd        bool   // it sifts just as container/heap does
	RanksTies      bool   // it reads flags by rank, so equal keys must rank alike
	Arity          int    // of the heap that it is or holds, where the layout fixes one
}

// Variants lists every variant, the default first.
var Variants = []Variant{
	{Name: "heap", Template: "heap", Implicit: true, Layout: 1, TakesArity: true, KeepsPositions: true},
	{Name: "worstcase", Template: "worstcase", Implicit: true, Layout: 1, RanksTies: true},
	{Name: "amortized", Template: "amortized", Implicit: true, Layout: 1, Arity: 16},
	{Name: "quick", Template: "quick"},
	{Name: "std", Template: "heap", Implicit: true, Layout: 1, KeepsPositions: true, LikeStd: true, Arity: 2},
	{Name: "merge", Template: "merge"},
}

// TemplateImports lists the standard packages that the variants import.
var TemplateImports = []string{"errors", "fmt", "iter", "math", "math/bits", "runtime", "slices"}

// settleVariant chooses the template. With -interface, it refuses what only a queue can use.
func (s *Spec) settleVariant() error {
	if s.Interface == "" {
		s.Variant = cmp.Or(s.Variant, Variants[0])
		return nil
	}
	shared := []string{"interface", "type", "params", "methods", "name", "output", "package", "import", "tags"}
	for _, k := range keys {
		if k.get(s) != nil && !slices.Contains(shared, k.name) {
			return s.misuse(k.name, "-%s cannot go with -interface, whose own methods give the order and hold the elements; drop one of them", k.name)
		}
	}
	s.Variant.Template = "internal/direct"
	return nil
}

func findVariant(name string) (Variant, error) {
	plain := strings.ReplaceAll(strings.ToLower(name), "-", "")
	var names []string
	for _, v := range Variants {
		if v.Name == plain {
			return v, nil
		}
		names = append(names, v.Name)
	}
	return Variant{}, fmt.Errorf("unknown variant %s; %s", Brief(name), Suggest(name, names))
}
