package spec

import (
	"fmt"
	"strings"
)

// Variant is one kind of queue.
type Variant struct {
	Name     string // also that of its package under templates/
	Implicit bool   // its whole state is a slice
	Layout   int    // the version of that slice's layout
	Tunable  bool   // it takes -arity and -index
	Arity    int    // of the plain heap inside it, where the layout fixes one
}

// Variants lists every variant, the default first.
var Variants = []Variant{
	{Name: "heap", Implicit: true, Layout: 1, Tunable: true},
	{Name: "worstcase", Implicit: true, Layout: 1},
	{Name: "amortized", Implicit: true, Layout: 1, Arity: 16},
	{Name: "quick"},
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
