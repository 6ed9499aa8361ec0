// Stamp writes the benchmark's queues, with pqgen, and a copy of the baselines
// and timed loops for each element. Run it in package contenders.
package main

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"go/format"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"
)

//go:embed *.tmpl
var templates embed.FS

// element is a type that the queues hold.
type element struct {
	Name, ID, Type string
	Keys           []string // the fields that order it, or one "" for itself
	Hash           string   // of the key of x
	Pointers       bool
	Key            string // the key's type, in an element that runs the real jobs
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
}

// Less returns the comparison that a programmer would write in place.
func (e element) Less(a, b string) string {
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
	function := "func(a, b " + e.Type + ") bool"
	return append(queues, queue{"heap/func", "State", "&" + e.ID + "StateQueue{State: " + e.ID + "Func().less}", fmt.Sprintf("state = %q\nless = 's(a, b)'", function)})
}

func main() {
	if err := stamp(); err != nil {
		log.Fatal(err)
	}
}

// execute writes name_stamped.go from name.go.tmpl.
func execute[Row any](name string, rows []Row) error {
	var source bytes.Buffer
	if err := template.Must(template.ParseFS(templates, name+".go.tmpl", "hand.tmpl")).Execute(&source, rows); err != nil {
		return err
	}
	formatted, err := format.Source(source.Bytes())
	if err != nil {
		return err
	}
	return os.WriteFile(name+"_stamped.go", formatted, 0o666)
}

func stamp() error {
	stale, _ := filepath.Glob("*_pqgen.go")
	for _, path := range stale {
		os.Remove(path)
	}
	if err := errors.Join(execute("loops", elements), execute("merges", merges), execute("options", options), execute("indexed", optionHands)); err != nil {
		return err
	}

	spec := bytes.NewBufferString(jobSpecs)
	for _, e := range elements {
		fmt.Fprintf(spec, "[[queue]]\ninterface = '*%sSlice'\ntype = %q\nmethods = 'Push,Pop,Fix'\n", e.ID, e.Type)
		for _, q := range e.Queues() {
			if q.Flags == "" {
				continue
			}
			fmt.Fprintf(spec, "[[queue]]\ntype = %q\nname = %q\n%s\n", e.Type, e.ID+q.ID+"Queue", q.Flags)
			if by := strings.ReplaceAll(strings.Join(e.Keys, ","), ".", ""); by != "" && q.ID != "State" {
				fmt.Fprintf(spec, "by = %q\n", by)
			}
		}
	}
	for _, m := range merges {
		for _, variant := range m.Variants() {
			fmt.Fprintf(spec, "[[queue]]\ntype = %q\nname = %q\nvariant = %q\n%s\n", m.Type, m.ID+variant, strings.ToLower(variant), m.Order)
		}
	}
	for _, o := range options {
		if o.Spec != "" {
			fmt.Fprintf(spec, "[[queue]]\nname = %q\n%s\n", o.ID, o.Spec)
		}
	}
	file, err := os.CreateTemp(".", ".*.toml") // outputs are relative to it
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	defer file.Close()
	if _, err := spec.WriteTo(file); err != nil {
		return err
	}
	pqgen := exec.Command("go", "tool", "pqgen", "-spec="+filepath.Base(file.Name()))
	pqgen.Stderr = os.Stderr
	return pqgen.Run()
}
