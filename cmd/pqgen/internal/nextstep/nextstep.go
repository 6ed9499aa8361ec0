// Package nextstep reads a heap that pqgen port has ported, to say how a queue could replace it.
//
// It recognizes one shape, for which the answer is certain: a slice with the usual four methods,
// whose Less is one expression. Of any other heap it says only what it saw.
package nextstep

import (
	"errors"
	"fmt"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/heaps"
	"github.com/pqgen/pqgen/internal/kinds"
)

// Heap is one type that a package passes to container/heap.
type Heap struct {
	Pkg     *packages.Package
	Type    types.Type
	Methods map[string]heaps.Method // those that have a body to read
	Calls   []*ast.CallExpr         // of Fix and Remove, which take a position
}

// Queue is what a directive must say to do just as the heap does.
type Queue struct {
	Elem    types.Type
	Less    string
	Imports []*types.PkgName // that Less names
	Index   string           // the field that holds an element's position, or ""
}

// Read returns the queue that can replace a heap. The error says what was seen that makes it
// uncertain. source is the text of the file that declares Less.
func Read(h Heap, source []byte) (q Queue, err error) {
	named := kinds.NamedOf(h.Type)
	slice, isSlice := named.Underlying().(*types.Slice)
	switch home := named.Obj().Pkg(); {
	case home != h.Pkg.Types:
		return q, fmt.Errorf("the type belongs to package %s", home.Name())
	case !isSlice || len(h.Methods) < len(heaps.Methods):
		return q, errors.New("it is not a plain slice")
	}
	q.Elem = slice.Elem()
	if q.Index, err = positionField(h.Methods); err != nil {
		return q, err
	}
	if err := checkUses(h, q.Index); err != nil {
		return q, err
	}
	q.Less, q.Imports, err = orderOf(h.Pkg, h.Methods["Less"], source)
	return q, err
}
