// Package gen turns specs into files. It serves pqgen's own commands: its arguments have
// internal types, so another program should run the pqgen command instead.
//
// Each stage is a package under internal/ that returns a finished value, and imports no
// later stage; docs/internals.md has the map.
package gen

import (
	"fmt"
	"go/build"

	"github.com/pqgen/pqgen/gen/internal/emit"
	"github.com/pqgen/pqgen/gen/internal/output"
	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/gen/internal/specialize"
	"github.com/pqgen/pqgen/gen/internal/verify"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/spec"
)

// Generate returns the checked source of every queue. It changes no file.
func Generate(specs []*spec.Spec) ([]File, error) {
	files, _, err := GenerateWithWarnings(specs)
	return files, err
}

// GenerateWithWarnings is [Generate], and also returns what it found doubtful.
func GenerateWithWarnings(specs []*spec.Spec) (files []File, warnings []error, err error) {
	claims, err := output.Claim(specs)
	if err != nil {
		return nil, nil, err
	}
	if files, warnings, err = run(specs, nil, true); err != nil {
		return nil, nil, err
	}
	rivals, err := claims.Rivals()
	if err != nil {
		return nil, nil, err
	}
	return files, append(warnings, rivals...), nil
}

// Known is what a caller of [GenerateKnown] has loaded.
type Known = site.Known

// Build asks the go command how it selects files in a folder.
func Build(dir string) (build.Context, error) { return gocmd.Build(dir) }

// GenerateKnown is [Generate] for one spec in a package that is loaded and compiles.
// It does not run the go command, or look for other directives with the same output.
func GenerateKnown(s *spec.Spec, known *Known) ([]File, error) {
	if _, err := output.Claim([]*spec.Spec{s}); err != nil {
		return nil, err
	}
	files, _, err := run([]*spec.Spec{s}, known, false)
	return files, err
}

// run takes the specs through the stages, one package at a time.
func run(specs []*spec.Spec, known *Known, settle bool) (files []File, warnings []error, err error) {
	// The type checker is given code that does not compile, and may trip on it.
	defer func() {
		if cause := recover(); cause != nil {
			files, warnings = nil, nil
			err = specs[0].Errorf("", "cannot generate: %s; this is a bug in pqgen", spec.Condense(fmt.Sprint(cause)))
		}
	}()
	targets, err := site.Find(specs, known)
	if err != nil {
		return nil, nil, err
	}
	for _, target := range targets {
		st, renamed, err := load(target, known, settle)
		if err != nil {
			return nil, nil, err
		}
		resolved, err := resolve.Specs(st)
		if err != nil {
			return nil, nil, err
		}
		var queues []verify.Queue
		specializer := specialize.For(st)
		for _, r := range resolved {
			p, err := plan.Queue(r)
			if err != nil {
				return nil, nil, err
			}
			if known != nil && (known.PlanOnly || known.OnlyAsks) {
				continue
			}
			tree, err := specializer.Specialize(p)
			if err != nil {
				return nil, nil, err
			}
			source, err := emit.File(tree)
			if err != nil {
				return nil, nil, p.Bug(err)
			}
			if err := verify.Names(p, tree); err != nil {
				return nil, nil, err
			}
			queues = append(queues, verify.Queue{Plan: p, Source: source})
			files = append(files, File{p.Output, output.WithPreamble(output.File{Path: p.Output, Source: source})})
			warnings = append(warnings, p.Warnings...)
		}
		if err := verify.Queues(st, queues); err != nil {
			return nil, nil, err
		}
		for _, file := range renamed {
			files = append(files, File(file))
		}
	}
	return files, warnings, nil
}
