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
	err := errors.Join(execute("loops", elements), execute("merges", merges), execute("options", options),
		execute("indexed", optionHands), execute("keys", farKeys))
	if err != nil {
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
			if q.ID != "State" {
				fmt.Fprintln(spec, e.order())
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
	for _, k := range farKeys {
		for _, q := range k.Queues()[1:] {
			fmt.Fprintf(spec, "[[queue]]\nname = %q\n%s", q.ID, q.Spec)
		}
	}
	for _, variant := range []string{"heap", "worstcase"} { // those of growth.go
		const request = "[[queue]]\ntype = 'Request'\nby = 'Deadline'\nmethods = 'Push,Pop'\nvariant = %q\nname = %q\npaged = %t\n"
		fmt.Fprintf(spec, request, variant, variant+"Requests", false)
		fmt.Fprintf(spec, request, variant, variant+"PagedRequests", true)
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
