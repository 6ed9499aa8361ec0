// Package gen turns specs into files. Data flows one way:
//
//	output.go            refuse to overwrite what is not ours
//	site.go, load.go     find the user's package, and load it once for all its queues
//	resolve.go           type-check the spec there
//	order.go, tuning.go  settle how elements compare, and the template's constants
//	internal/specialize  make the template's syntax tree into this queue's
//	internal/emit        write the tree out with jennifer
//	verify.go            type-check the result in the user's package
//	write.go             replace the files, all or none
package gen

import (
	"fmt"

	"github.com/pqgen/pqgen/gen/internal/emit"
	"github.com/pqgen/pqgen/gen/internal/specialize"
	"github.com/pqgen/pqgen/internal/spec"
)

// File is a generated file that has not been written yet.
type File struct {
	Path   string // or spec.Stdout
	Source []byte
}

// Generate returns the checked source of every queue. It changes no file.
func Generate(specs []*spec.Spec) (files []File, err error) {
	// The type checker is given code that does not compile, and may trip on it.
	defer func() {
		if cause := recover(); cause != nil {
			files, err = nil, specs[0].Errorf("", "cannot generate: %s; this is a bug in pqgen", condense(fmt.Sprint(cause)))
		}
	}()
	if err := checkOutputs(specs); err != nil {
		return nil, err
	}
	sites, err := findSites(specs)
	if err != nil {
		return nil, err
	}
	for _, site := range sites {
		if err := site.load(); err != nil {
			return nil, err
		}
		queues, err := site.resolve()
		if err != nil {
			return nil, err
		}
		for _, q := range queues {
			if q.source, err = q.render(); err != nil {
				return nil, err
			}
			files = append(files, File{q.Output, q.source})
		}
		if err := site.verify(queues); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// render specializes and emits one queue.
func (q *queue) render() ([]byte, error) {
	file, builtins, err := specialize.Queue(&specialize.Config{
		Variant:   q.Variant.Name,
		Stable:    q.Stable,
		Tuning:    q.tuning(),
		Methods:   q.methods(),
		Name:      q.Name,
		Sort:      q.Sort,
		Index:     q.Index,
		Elem:      q.elemSource,
		ElemNames: q.elemNames,
		Order:     newComparison(q),
		Intro:     q.intro(),
		Outro:     q.outro(),
		Importer:  q.site,
		Namer:     q.names,
	})
	if err != nil {
		return nil, q.bug(err)
	}
	for _, name := range builtins {
		if at, ok := q.site.declared[name]; ok && !at.imported {
			return nil, q.Errorf("", "%s redeclares %s, a builtin that the queue cannot do without; rename it", q.site.where(at.pos), name)
		}
	}
	source, err := emit.File(emit.Header{
		Comment:    headerPrefix + " " + q.Spec.String() + "; DO NOT EDIT.",
		Constraint: q.constraint,
		Package:    q.site.name,
		Imports:    q.names.imports,
	}, file)
	if err != nil {
		return nil, q.bug(err)
	}
	return source, nil
}

func (q *queue) bug(err error) error {
	return q.Errorf("", "cannot generate %s: %v; this is a bug in pqgen", q.Name, err)
}
