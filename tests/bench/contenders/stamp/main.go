// Stamp writes the benchmark's queues, with pqgen, and a copy of the baselines
// and timed loops for each element. Run it in package contenders.
package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"go/format"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"
)

//go:embed loops.go.tmpl
var loops string

// element is a type that the queues hold.
type element struct {
	Name, ID, Type string
	Keys           []string // the fields that order it, or one "" for itself
	Hash           string   // of the key of x
	Pointers       bool
}

var elements = []element{
	{"uint32", "uint32", "uint32", []string{""}, "uint64(x)", false},
	{"float64", "float64", "float64", []string{""}, "math.Float64bits(x)", false},
	{"struct16", "pair", "Pair", []string{".Key"}, "uint64(x.Key)", false},
	{"pointer", "task", "*Task", []string{".Deadline", ".Priority"}, "uint64(x.Deadline<<8) + uint64(x.Priority)", true},
	{"string", "string", "string", []string{""}, "uint64(x[10])<<8 + uint64(x[11])", true},
	{"struct256", "record", "Record", []string{".Key"}, "uint64(x.Key)", false},
	{"struct1024", "page", "Page", []string{".Key"}, "uint64(x.Key)", false},
}

// Less returns the comparison that a programmer would write in place.
func (e element) Less(a, b string) string {
	less := a + e.Keys[0] + " < " + b + e.Keys[0]
	if len(e.Keys) == 2 {
		less += " || " + a + e.Keys[0] + " == " + b + e.Keys[0] + " && " + a + e.Keys[1] + " < " + b + e.Keys[1]
	}
	return less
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
		{"generic", "Func", e.ID + "Func()", ""},
		{"gods", "Gods", e.ID + "NewGods()", ""},
	}
	ours := func(name, id, flags string) {
		queues = append(queues, queue{name, id, "&" + e.ID + id + "Queue{}", flags})
	}
	for _, variant := range []string{"heap", "quick", "worstcase", "amortized"} {
		ours(variant, strings.ToUpper(variant[:1])+variant[1:], fmt.Sprintf("variant = %q", variant))
	}
	for _, arity := range []int{2, 4, 8, 16} {
		ours(fmt.Sprint("heap/", arity), fmt.Sprint("Arity", arity), fmt.Sprint("arity = ", arity))
	}
	return queues
}

func main() {
	if err := stamp(); err != nil {
		log.Fatal(err)
	}
}

func stamp() error {
	var source bytes.Buffer
	if err := template.Must(template.New("").Parse(loops)).Execute(&source, elements); err != nil {
		return err
	}
	formatted, err := format.Source(source.Bytes())
	if err != nil {
		return err
	}
	if err := os.WriteFile("loops_stamped.go", formatted, 0o666); err != nil {
		return err
	}

	var spec bytes.Buffer
	for _, e := range elements {
		for _, q := range e.Queues() {
			if q.Flags == "" {
				continue
			}
			fmt.Fprintf(&spec, "[[queue]]\ntype = %q\nname = %q\n%s\n", e.Type, e.ID+q.ID+"Queue", q.Flags)
			if by := strings.ReplaceAll(strings.Join(e.Keys, ","), ".", ""); by != "" {
				fmt.Fprintf(&spec, "by = %q\n", by)
			}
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
