package compare

// This file makes the candidates, in memory.

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/cmd/pqgen/internal/port"
	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/replace"
	"github.com/pqgen/pqgen/internal/spec"
)

// candidate is one version of the code: as it is, with one change, or as it was at a revision.
type candidate struct {
	label string
	queue *queue         // that it changes; nil for any other candidate
	to    *spec.Spec     // what that becomes
	files []replace.File // in which it differs from the working tree; with a nil Source for one that it lacks

	isWorkingTree, isRevision bool

	leftOut error // why it cannot be advised

	dir      string                  // holds all that is built for it
	overlay  string                  // the path of its file for -overlay, or ""
	binaries map[*testProgram]string // the programs that have been built so far

	first, fresh map[benchmark][]pair // its rounds, before and after the finalists were chosen
}

func (c *candidate) String() string { return c.label }

func (c *candidate) isMeasured() bool { return c.leftOut == nil && len(c.first) > 0 }

// candidates returns the changes to try, those that cannot be made too.
func (p *program) candidates(con *console.Console, progress *progress) (all []*candidate, err error) {
	specs := slices.DeleteFunc(specsUnder(p.roots()), func(s *spec.Spec) bool { return s.Interface != "" || s.Merge != "" })
	name := p.cmd.Name
	var names []string
	isQueue := false
	for _, q := range queuesIn(p.named, specs) {
		names = append(names, q.label)
		if name != "" && !q.answersTo(name) {
			continue
		}
		progress.show("generating the variants of " + q.label)
		variants, err := p.variantsOf(q, specs)
		if err != nil {
			return nil, err
		}
		all = append(all, variants...)
		isQueue = true
	}
	wantsPort := p.cmd.Variants == nil || slices.Contains(p.cmd.Variants, spec.PortCandidate)
	if wantsPort && slices.ContainsFunc(p.variants, importsHeap) && (name == "" || !isQueue) {
		ported, err := p.port(con)
		if err != nil && name == "" {
			return nil, err
		}
		all = append(all, ported...)
	}

	// With nothing to try, say which flag is the cause.
	switch {
	case all != nil || p.cmd.Base != "" && (name == "" || isQueue):
		return all, nil
	case isQueue:
		return nil, errors.New("there is nothing to try but the queue as it is; name other -variants, or give -base")
	case name != "" && names != nil:
		return nil, fmt.Errorf("-name=%s is no queue or heap here; %s", name, spec.Suggest(name, names))
	case name != "":
		return nil, fmt.Errorf("-name=%s is no queue or heap here; drop -name", name)
	case !wantsPort && slices.ContainsFunc(p.variants, importsHeap):
		return nil, errors.New("these packages have no generated queue; add port to -variants, to try that")
	}
	return nil, p.explainNothingToTry(specs)
}

// variantsOf returns a candidate for each other variant and arity of a queue, and for -cache-keys.
func (p *program) variantsOf(q *queue, specs []*spec.Spec) (all []*candidate, err error) {
	current, err := p.checkCurrent(q, specs)
	if err != nil {
		return nil, err
	}
	// A default arity is one of those that can be named, and must not be tried twice.
	tried := map[string]bool{q.Variant.Name + current: true}
	try := func(v spec.Variant, arity int, cacheKeys bool) error {
		to, refusal := q.With(v, arity, cacheKeys)
		c := &candidate{label: q.label + " " + to.VariantFlags(), queue: q, to: to}
		if refusal == nil {
			c.files, refusal = p.generate(to)
		}
		cause, isRefused := errors.AsType[*spec.Error](refusal)
		switch code := v.Name + codeOf(c.files, q.Output); {
		case isRefused && slices.Contains(p.cmd.Variants, v.Name) && cacheKeys == q.CacheKeys:
			c.leftOut = errors.New("cannot be generated: " + cause.Cause())
			all = append(all, c)
		case isRefused: // it can never take the queue's options, and nobody asked for it
		case refusal != nil:
			return refusal
		case !tried[code]:
			tried[code] = true
			all = append(all, c)
		}
		return nil
	}

	hasFarKey := !q.CacheKeys && gen.FarKeys(p.withTags(q.Spec), nil) != nil
	for _, v := range spec.Variants {
		// One with FixedKeys would break code that changes what Peek returns, and tests may miss that.
		if !slices.Contains(p.cmd.Variants, v.Name) && (p.cmd.Variants != nil || v.FixedKeys) {
			continue
		}
		err = errors.Join(err, try(v, 0, q.CacheKeys))
		for i := 0; v.TakesArity && i < len(spec.Arities); i++ {
			err = errors.Join(err, try(v, spec.Arities[i], q.CacheKeys))
		}
		// Cached keys are tried on the queue's own variant, on those that were named, and on the fastest two.
		switch {
		case !hasFarKey:
		case v.Name == q.Variant.Name:
			err = errors.Join(err, try(v, q.Arity, true))
		case p.cmd.Variants != nil || v.Name == "heap" || v.Name == "quick":
			err = errors.Join(err, try(v, 0, true))
		}
	}
	return all, err
}

// checkCurrent returns the code that a queue's directive writes, if that is what its file holds.
func (p *program) checkCurrent(q *queue, specs []*spec.Spec) (code string, err error) {
	files, err := p.generate(q.Spec)
	if err != nil {
		return "", err
	}
	source, _ := os.ReadFile(q.Output)
	code, written := codeOf(files, q.Output), codeOf([]replace.File{{Path: q.Output, Source: source}}, q.Output)
	if code == written {
		return code, nil
	}
	if q.File != "" { // its helpers may have given way to those of the file's other queues
		isOfOtherRun := func(s *spec.Spec) bool { return s.File != q.File || s.Directive != q.Directive }
		files, err = p.generate(slices.DeleteFunc(slices.Clone(specs), isOfOtherRun)...)
		if err == nil && codeOf(files, q.Output) == written {
			return code, nil
		}
	}
	return "", fmt.Errorf("%s is stale or missing, and would not measure the directive at %s; run %s",
		console.Relative(q.Output), console.Relative(q.Position("")), p.generateCommand(q.Spec))
}

func (p *program) generate(specs ...*spec.Spec) (files []replace.File, err error) {
	var tagged []*spec.Spec
	for _, s := range specs {
		tagged = append(tagged, p.withTags(s))
	}
	generated, err := gen.Generate(tagged)
	for _, file := range generated {
		files = append(files, replace.File(file))
	}
	return files, err
}

// withTags returns a copy of a spec that is loaded with the command's build tags too.
func (p *program) withTags(s *spec.Spec) *spec.Spec {
	tagged := *s
	tagged.Tags = slices.Concat(s.Tags, p.cmd.Tags)
	return &tagged
}

// codeOf returns the lines of one of some files, less those that are comments.
func codeOf(files []replace.File, path string) string {
	var code []byte
	for _, file := range files {
		for line := range bytes.Lines(file.Source) {
			line = bytes.TrimSpace(line)
			if file.Path == path && !bytes.HasPrefix(line, []byte("//")) {
				code = append(code, line...)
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
	c := &candidate{label: "pqgen port"}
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
