package main

import (
	"cmp"
	"fmt"
	"strings"
)

// element is a type that the queues hold.
type element struct {
	Name, ID, Type string
	Keys           []string // the fields that order it, or one "" for itself
	Hash           string   // of the key of x
	Pointers       bool
	Key            string // the key's type, in an element that runs the real jobs
}

// A few orders are no list of fields under <. Each has its line in a spec, and as it would be
// written by hand, of A and B.
var writtenOrders = map[string]struct{ spec, less, compare string }{
	"two floats": {spec: "less = 'a.F < b.F || a.F == b.F && a.H < b.H'"},
	"time":       {"by = 'Due'", "A.Due.Before(B.Due)", "A.Due.Compare(B.Due)"},
	"function":   {"less = 'compareTasks(a, b) < 0'", "compareTasks(A, B) < 0", "compareTasks(A, B)"},
}

func withOperands(expr, a, b string) string {
	return strings.NewReplacer("A", a, "B.", b+".", "B)", b+")").Replace(expr)
}

// order returns the line of a spec that gives the element's order.
func (e element) order() string {
	if by := strings.ReplaceAll(strings.Join(e.Keys, ","), ".", ""); by != "" {
		return cmp.Or(writtenOrders[e.Name].spec, fmt.Sprintf("by = %q", by))
	}
	return writtenOrders[e.Name].spec
}

var elements = []element{
	{"uint32", "uint32", "uint32", []string{""}, "uint64(x)", false, ""},
	{"float64", "float64", "float64", []string{""}, "math.Float64bits(x)", false, ""},
	{"struct16", "pair", "Pair", []string{".Key"}, "uint64(x.Key)", false, ""},
	{"pointer", "task", "*Task", []string{".Deadline", ".Priority"}, "uint64(x.Deadline<<8) + uint64(x.Priority)", true, ""},
	{"string", "string", "string", []string{""}, "uint64(x[10])<<8 + uint64(x[11])", true, ""},
	{"struct256", "record", "Record", []string{".Key"}, "uint64(x.Key)", false, ""},
	{"int64+id", "intKey", "IntKey", []string{".Key"}, "uint64(x.Key)", false, "int64"},
	{"float64+id", "floatKey", "FloatKey", []string{".Key"}, "math.Float64bits(x.Key)", false, "float64"},
	{"pointer+index", "item", "*Item", []string{".Key"}, "uint64(x.Key)", true, ""},
	{"struct1024", "page", "Page", []string{".Key"}, "uint64(x.Key)", false, ""},
	{"two int64", "event", "Event", []string{".At", ".Seq"}, "uint64(x.At)", false, ""},
	{"two floats", "node", "Node", []string{".F", ".H"}, "math.Float64bits(x.F)", false, ""},
	{"time", "alarm", "*Alarm", []string{""}, "uint64(x.Due.Nanosecond())", true, ""},
	{"function", "called", "*Task", []string{""}, "uint64(x.Deadline<<8) + uint64(x.Priority)", true, ""},
}

// Less returns the comparison that a programmer would write in place.
func (e element) Less(a, b string) string {
	if less := writtenOrders[e.Name].less; less != "" {
		return withOperands(less, a, b)
	}
	less := a + e.Keys[0] + " < " + b + e.Keys[0]
	if len(e.Keys) == 2 {
		less += " || " + a + e.Keys[0] + " == " + b + e.Keys[0] + " && " + a + e.Keys[1] + " < " + b + e.Keys[1]
	}
	return less
}

// Field is what the hand-written heap holds beside its slice.
func (element) Field() string { return "" }

// Indexed reports whether the element's heap.Interface keeps its position.
func (e element) Indexed() bool { return e.Type == "*Item" }

// Sifters returns, for each queue on that heap.Interface, the prefix of its functions.
func (e element) Sifters() map[string]string {
	return map[string]string{"Std": "heap.", "Ported": e.ID + "Slice"}
}

// Compare returns the same comparison, three ways.
func (e element) Compare(a, b string) string {
	if compare := writtenOrders[e.Name].compare; compare != "" {
		return withOperands(compare, a, b)
	}
	var parts []string
	for _, key := range e.Keys {
		parts = append(parts, "cmp.Compare("+a+key+", "+b+key+")")
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "cmp.Or(" + strings.Join(parts, ", ") + ")"
}

// queue is a contender. Flags is its spec, if it is one of ours.
type queue struct{ Name, ID, New, Flags string }

// Queues returns the contenders for an element.
func (e element) Queues() []queue {
	queues := []queue{
		{"hand", "Hand", "&" + e.ID + "Hand{}", ""},
		{"container/heap", "Std", "&" + e.ID + "Std{}", ""},
		{"ported", "Ported", "&" + e.ID + "Ported{}", ""},
		{"generic", "Func", e.ID + "Func()", ""},
		{"gods", "Gods", e.ID + "NewGods()", ""},
	}
	ours := func(name, id, flags string) {
		queues = append(queues, queue{name, id, "&" + e.ID + id + "Queue{}", flags})
	}
	for _, variant := range []string{"heap", "quick", "worstcase", "amortized", "std"} {
		ours(variant, "Our"+strings.ToUpper(variant[:1])+variant[1:], fmt.Sprintf("variant = %q", variant))
	}
	for _, arity := range []int{2, 4, 8, 16} {
		ours(fmt.Sprint("heap/", arity), fmt.Sprint("Arity", arity), fmt.Sprint("arity = ", arity))
	}
	if e.Name == "uint32" || e.Name == "struct16" {
		ours("minmax", "OurMinmax", "variant = 'minmax'")
		for _, variant := range []string{"heap", "worstcase", "std", "minmax"} {
			ours(variant+"/paged", "Paged"+variant, fmt.Sprintf("variant = %q\npaged = true", variant))
		}
	}
	function := "func(a, b " + e.Type + ") bool"
	return append(queues, queue{"heap/func", "State", "&" + e.ID + "StateQueue{State: " + e.ID + "Func().less}", fmt.Sprintf("state = %q\nless = 's(a, b)'", function)})
}
