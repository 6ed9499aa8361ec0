package port

// This file implements -only, which limits the port to some heaps.

import (
	"fmt"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// namesOf returns the names by which -only can select a heap.
func namesOf(heap types.Type) (names []string) {
	if pointer, ok := heap.(*types.Pointer); ok {
		heap = pointer.Elem()
	}
	add := func(name *types.TypeName) {
		if name.Pkg() != nil {
			names = append(names, name.Name(), name.Pkg().Name()+"."+name.Name())
		}
	}
	if alias, ok := heap.(*types.Alias); ok {
		add(alias.Obj())
	}
	if named := kinds.NamedOf(heap); named != nil {
		add(named.Obj())
	}
	return names
}

// isAskedFor reports whether -only, or its absence, takes in a use.
func (f *folder) isAskedFor(u *use) bool {
	isListed := func(name string) bool { return slices.Contains(f.cmd.Only, name) }
	return f.cmd.Only == nil || slices.ContainsFunc(namesOf(u.heap), isListed)
}

// checkOnly refuses a name in -only that selects nothing. A type that has no calls left
// to port is no mistake, so that the same command can be run again.
func checkOnly(only []string, folders []*folder) error {
	var heaps []string
	for _, f := range folders {
		for _, u := range f.uses {
			heaps = append(heaps, namesOf(u.heap)...)
		}
	}
	slices.Sort(heaps)
	for _, name := range only {
		knowsIt := func(f *folder) bool { return f.knowsHeap(name) }
		if slices.Contains(heaps, name) || slices.ContainsFunc(folders, knowsIt) {
			continue
		}
		fix := "drop it from -only"
		if heaps != nil {
			fix = spec.Suggest(name, slices.Compact(heaps))
		}
		return fmt.Errorf("-only names %s, which is no heap in these packages; %s", name, fix)
	}
	return nil
}

// knowsHeap reports whether the folder mentions a type of this name that has a Pop.
func (f *folder) knowsHeap(name string) bool {
	for _, pkg := range f.views {
		for _, obj := range pkg.TypesInfo.Uses {
			if _, isType := obj.(*types.TypeName); isType && slices.Contains(namesOf(obj.Type()), name) {
				pop, _, _ := types.LookupFieldOrMethod(obj.Type(), true, pkg.Types, "Pop")
				if pop != nil {
					return true
				}
			}
		}
	}
	return false
}
