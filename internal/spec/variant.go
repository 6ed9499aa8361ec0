package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/catalog"
)

// Variant is one kind of queue. What it can do follows from its template's methods.
type Variant struct {
	Name       string
	Template   string // its package under templates/
	Layout     int    // the version of its Slice's layout, if that is not the first
	TakesArity bool   // it takes -arity
	Arity      int    // of the heap that it is or holds, where the layout fixes one
	LikeStd    bool   // it sifts just as container/heap does
	RanksTies  bool   // it reads flags by rank, so equal keys must rank alike
	NeedsSlice string // why it cannot take -paged, if it cannot

	SelectsSingles bool // each of its core.Selectors has a Width of 1, which can then be left out
	Scatters       bool // its steps fall all over the array, and not mostly near its start

	// The rest is for pqgen compare to tell the user.
	Pauses    bool   // one call can take O(n) time, even after Grow
	FixedKeys bool   // not even the first element may change before it leaves
	Bound     string // what it is chosen for, if that is a bound
}

// Variants lists every variant, the default first.
var Variants = []Variant{
	{Name: "heap", Template: "heap", TakesArity: true},
	{
		Name: "worstcase", Template: "worstcase", Scatters: true, RanksTies: true,
		FixedKeys: true, Bound: "a Push in worst-case O(1) time",
	},
	{
		Name: "amortized", Template: "amortized", Arity: 16,
		Pauses: true, FixedKeys: true, Bound: "amortized O(1) moves",
		NeedsSlice: "rebuilds its whole array now and then, and so would pause all the same",
	},
	{
		Name: "quick", Template: "quick", SelectsSingles: true, Pauses: true,
		NeedsSlice: "partitions long stretches of one slice, and so would pause all the same",
	},
	{Name: "std", Template: "heap", LikeStd: true, Arity: 2},
	{
		Name: "merge", Template: "merge",
		NeedsSlice: "is made for a few runs, and keeps its tournament in slices of its own",
	},
	{Name: "minmax", Template: "minmax"},
}

// Has reports whether the variant has a method or function, of its own or by default.
func (v Variant) Has(name string) bool {
	return catalog.Offers(v.Template, name) || catalog.Offers(catalog.Defaults, name)
}

// Implicit reports whether the variant's whole state is a slice.
func (v Variant) Implicit() bool { return v.Has("Restore") }

// LayoutVersion returns the version of the layout of an implicit variant's Slice.
func (v Variant) LayoutVersion() int { return max(v.Layout, 1) }

// KeepsPositions reports whether the variant can serve -index and -id.
func (v Variant) KeepsPositions() bool { return v.Has("Fix") }

// variantsWith returns the flag that selects a variant with some ability, as a message
// gives it: -variant=heap or std.
func variantsWith(able func(Variant) bool) string {
	var names []string
	for _, v := range Variants {
		if able(v) {
			names = append(names, v.Name)
		}
	}
	if last := len(names) - 1; last > 0 {
		return "-variant=" + strings.Join(names[:last], ", ") + " or " + names[last]
	}
	return "-variant=" + strings.Join(names, "")
}

func variantsHaving(name string) string {
	return variantsWith(func(v Variant) bool { return v.Has(name) })
}

// The keys that -interface and -merge can go with.
var (
	fileKeys      = []string{"type", "params", "output", "package", "import", "tags"}
	interfaceKeys = append([]string{"interface", "methods", "name"}, fileKeys...)
	mergeKeys     = append([]string{"merge", "less", "by", "max", "state"}, fileKeys...)
)

// settleVariant chooses the template. With -interface or -merge, it refuses what only a
// queue can use.
func (s *Spec) settleVariant() (err error) {
	switch {
	case s.Interface != "":
		err = s.allowOnly(interfaceKeys, "-interface, whose own methods give the order and hold the elements")
		s.Variant.Template = catalog.Direct
	case s.Merge != "":
		err = s.allowOnly(mergeKeys, "-merge, which writes one function of that name and no queue")
		// Inside the function is a stable merge queue, whose ties go by the index of the run.
		s.Variant, _ = findVariant("merge")
		s.Name, s.Stable = s.Merge, true
	default:
		s.Variant = cmp.Or(s.Variant, Variants[0])
	}
	return err
}

func (s *Spec) allowOnly(allowed []string, other string) error {
	for _, k := range keys {
		if k.get(s) != nil && !slices.Contains(allowed, k.name) {
			return s.misuse(k.name, "-%s cannot go with %s; drop one of them", k.name, other)
		}
	}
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
