package compare

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/cmd/pqgen/internal/port"
	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/replace"
	"github.com/pqgen/pqgen/internal/spec"
)

// candidate is one change to the code. The baseline is a candidate that changes nothing.
type candidate struct {
	from, to *spec.Spec // nil for the port
	files    []replace.File

	leftOut error // why it cannot be advised
	dropped bool  // it lost so clearly that it was not run to the end

	binaries   map[string]string // the test programs that it changes, by package
	benchmarks []string          // their names, in the order in which they run
	samples    map[string][]sample
}

func (c *candidate) String() string {
	if c.to == nil {
		return "pqgen port"
	}
	return c.to.Name + " " + c.to.VariantFlags()
}

// candidates returns the changes to try, those that cannot be made too.
func (p *program) candidates(con *console.Console) (all []*candidate, err error) {
	var names []string
	for _, s := range p.queues() {
		names = append(names, s.Name)
		if p.cmd.Name == "" || p.cmd.Name == s.Name {
			con.Status("generating the variants of " + s.Name)
			variants, err := p.variantsOf(s)
			if err != nil {
				return nil, err
			}
			all = append(all, variants...)
		}
	}
	if p.importsHeap() && !slices.Contains(names, p.cmd.Name) {
		ported, err := p.port(con)
		if err != nil && p.cmd.Name == "" {
			return nil, err
		}
		all = append(all, ported...)
	}

	switch {
	case all != nil:
		return all, nil
	case p.cmd.Name != "" && names != nil:
		return nil, fmt.Errorf("-name=%s is no queue or heap here; %s", p.cmd.Name, spec.Suggest(p.cmd.Name, names))
	case p.cmd.Name != "":
		return nil, fmt.Errorf("-name=%s is no queue or heap here; drop -name", p.cmd.Name)
	}
	return nil, errors.New("these packages have no generated queue, and no call of container/heap " +
		"that can be ported; name the packages that have, or run go generate")
}

// variantsOf returns a candidate for each other variant and arity of a queue.
func (p *program) variantsOf(s *spec.Spec) (all []*candidate, err error) {
	current, err := p.generate(s)
	if err != nil {
		return nil, err
	}
	// A default arity is one of those that can be named, and must not be tried twice.
	tried := map[string]bool{s.Variant.Name + codeOf(current): true}
	for _, v := range spec.Variants {
		arities := []int{0}
		if v.TakesArity {
			arities = append(arities, spec.Arities...)
		}
		for _, arity := range arities {
			c := &candidate{from: s}
			c.to, c.leftOut = s.With(v, arity)
			if c.leftOut == nil {
				c.files, c.leftOut = p.generate(c.to)
			}
			switch refusal, refused := errors.AsType[*spec.Error](c.leftOut); {
			case refused:
				c.leftOut = errors.New("cannot be generated: " + refusal.Cause())
			case c.leftOut != nil:
				return nil, c.leftOut
			case tried[v.Name+codeOf(c.files)]:
				continue
			case v.FixedKeys && p.peeksAtPointers(s):
				c.leftOut = errors.New("is not tried: the code calls Peek on elements that hold pointers, " +
					"and may change one in place, which this variant forbids and tests may miss")
			}
			tried[v.Name+codeOf(c.files)] = true
			all = append(all, c)
		}
	}
	return all, nil
}

func (p *program) generate(s *spec.Spec) (files []replace.File, err error) {
	tagged := *s
	tagged.Tags = slices.Concat(s.Tags, p.cmd.Tags)
	generated, err := gen.Generate([]*spec.Spec{&tagged})
	for _, file := range generated {
		files = append(files, replace.File(file))
	}
	return files, err
}

// codeOf returns the files' lines, less those that are comments.
func codeOf(files []replace.File) string {
	var code []byte
	for _, file := range files {
		for line := range bytes.Lines(file.Source) {
			if !bytes.HasPrefix(line, []byte("//")) {
				code = append(code, bytes.TrimSpace(line)...)
			}
		}
	}
	return string(code)
}

// port returns the port as a candidate, if it would change anything.
func (p *program) port(con *console.Console) ([]*candidate, error) {
	cmd := &spec.Port{Patterns: p.cmd.Patterns, Tags: p.cmd.Tags}
	if p.cmd.Name != "" {
		cmd.Only = []string{p.cmd.Name}
	}
	changes, err := port.Plan(cmd, con)
	if err != nil {
		return nil, err
	}
	c := &candidate{}
	for _, change := range changes {
		if change.Err != nil {
			return nil, fmt.Errorf("cannot port %s: %w", change.Package, change.Err)
		}
		c.files = append(c.files, change.Files...)
	}
	if c.files == nil {
		return nil, nil
	}
	return []*candidate{c}, nil
}
