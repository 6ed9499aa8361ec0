package order

// This file says what is known of one key.

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/internal/kinds"
)

// Key is an expression of one element, by whose value elements are compared.
type Key struct {
	Expr ast.Expr // in terms of a
	Type types.Type

	// Path is the same as Expr, where that is only fields and the calls of -by that take no
	// arguments. It is nil for any other key.
	Path *resolve.Path

	Reading Effects // what it takes to work the key out
	Guarded bool    // the -less reads it only where the keys before it tie

	Kind       Kind
	Method     *types.Func // if one compares it
	Adapt      token.Token // * or & if the method's argument needs it
	Descending bool
}

// Kind is the way in which a key is compared.
type Kind int

const (
	ByOperator Kind = iota // < is a total order
	ByFloat                // as in cmp.Less: NaN first
	ByBareLess             // a float under the user's own <, which is false of a NaN
	ByCompareMethod
	ByLessMethod
	ByTime   // a time.Time, or a pointer to one
	ByBytes  // as bytes.Compare
	BySlices // as slices.Compare
	ByBool   // false first
)

// IsField reports whether the key is a chain of fields, or the element itself.
func (k Key) IsField() bool { return k.Path != nil && !k.Path.Calls() }

// LiesInElement reports whether the key is a part of the element's own bytes, so that a copy
// of it would gain nothing.
func (k Key) LiesInElement() bool { return k.IsField() && k.Reading == Effects{} }

// TakesOperator reports whether < alone can compare two values of the key.
func (k Key) TakesOperator() bool {
	return k.Kind == ByOperator || k.Kind == ByFloat || k.Kind == ByBareLess
}

// IsNumber reports whether the key is an integer or a float that is compared as one.
func (k Key) IsNumber() bool { return k.Method == nil && kinds.Is(k.Type, types.IsNumeric) }

// ComparingMayPanic reports whether comparing two values of the key can panic, once they are read.
func (k Key) ComparingMayPanic() bool {
	isTimeValue := k.Kind == ByTime && !kinds.IsPointer(k.Type)
	return k.Method != nil && !isTimeValue
}

// reversed turns each key's direction round, if reverse is true.
func reversed(keys []Key, reverse bool) []Key {
	for i := range keys {
		keys[i].Descending = keys[i].Descending != reverse
	}
	return keys
}
