// Package order settles how elements compare, from their type and from -by, -less
// and -max. It refuses an order that is wrong, and warns of one that is doubtful.
package order

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// Order is a checked comparison.
type Order struct {
	Keys     []Key   // nil for a -less that cannot be read as keys
	Number   *Number // nil unless the order compares one from each element
	Warnings []error
}

// Number is all that an order reads of an element.
type Number struct {
	Expr       ast.Expr // in terms of a; nil if it is the one key
	Type       types.Type
	Descending bool
	Calls      bool // getting it takes a call, or a look in a map
}

// Key is one value that elements are compared by.
type Key struct {
	resolve.Path
	Kind       Kind
	Method     *types.Func // if one compares it
	Adapt      token.Token // * or & if the method's argument needs it
	Descending bool
}

// TakesOperator reports whether < alone can compare two values of the key.
func (k Key) TakesOperator() bool {
	return k.Kind == ByOperator || k.Kind == ByFloat || k.Kind == ByBareLess
}

// MayPanic reports whether comparing two values of the key can panic.
func (k Key) MayPanic() bool {
	return k.Method != nil && (kinds.IsPointer(k.Type) || k.Kind != ByTime)
}

// IsNumber reports whether the key is an integer or a float that is compared as one.
func (k Key) IsNumber() bool { return k.Method == nil && kinds.Is(k.Type, types.IsNumeric) }

// Kind is the way in which a key is compared.
type Kind int

const (
	ByOperator Kind = iota // < is a total order
	ByFloat                // as in cmp.Less: NaN first
	ByBareLess             // a float under the user's own <
	ByCompareMethod
	ByLessMethod
	ByTime  // a time.Time, or a pointer to one
	ByBytes // as bytes.Compare
	ByBool  // false first
)

// checker gathers one queue's order.
type checker struct {
	*resolve.Queue
	Order
}

// Of returns a queue's order.
func Of(q *resolve.Queue) (Order, error) {
	c, settle := &checker{Queue: q}, (*checker).natural
	if q.Less != "" {
		settle = (*checker).less
	} else if q.By != nil {
		settle = (*checker).by
	}
	if err := settle(c); err != nil {
		return Order{}, err
	}
	c.Keys = reversed(c.Keys, q.Max)
	c.Number = c.number()
	return c.Order, nil
}

func (c *checker) number() *Number {
	if c.Keys != nil {
		if k := c.Keys[0]; len(c.Keys) == 1 && k.IsNumber() {
			return &Number{Type: k.Type, Descending: k.Descending, Calls: k.Calls()}
		}
		return nil
	}
	key, descending := c.keyOf(c.LessExpr)
	if key == nil || !kinds.Is(c.Info.TypeOf(key), types.IsNumeric) {
		return nil
	}
	n := &Number{Expr: key, Type: c.Info.TypeOf(key), Descending: descending != c.Max}
	for node := range ast.Preorder(key) {
		if index, ok := node.(*ast.IndexExpr); ok {
			_, isMap := c.Info.TypeOf(index.X).Underlying().(*types.Map)
			n.Calls = n.Calls || isMap
		}
		n.Calls = n.Calls || IsUnknownCall(c.Info, node)
	}
	return n
}

func (c *checker) warn(key, format string, args ...any) {
	c.Warnings = append(c.Warnings, c.Warnf(key, format, args...))
}

func (c *checker) natural() error {
	found := c.ownOrder(c.Elem, true)
	if found.hidden != "" {
		return c.Errorf("type", "%s", found.hidden)
	}
	if found.ok {
		c.accept("type", found)
		return nil
	}
	usable := slices.DeleteFunc(c.Choices("by", c.Elem), func(name string) bool {
		path, _ := c.Path("by", []string{name})
		return !c.ownOrder(path.Type, false).ok
	})
	if len(usable) > 0 {
		return c.Errorf("type", "%s has no order of its own%s; give one with -less, or with -by from: %s",
			c.TypeName(c.Elem), found.aside(), spec.List(usable))
	}
	fix := "give one with -less"
	if named := kinds.NamedOf(c.Elem); kinds.IsTypeParam(c.Elem) {
		fix += ", or constrain it by cmp.Ordered in -params"
	} else if named != nil && named.Obj().Pkg() == c.Pkg && !types.IsInterface(named) {
		fix += ", or add a Compare or Less method"
	}
	return c.Errorf("type", "%s has no order of its own%s; %s", c.TypeName(c.Elem), found.aside(), fix)
}

func (c *checker) by() error {
	for _, by := range c.By {
		path, err := c.Path("by", by.Fields)
		if err != nil {
			return err
		}
		typ := path.Type
		found, name := c.ownOrder(typ, false), strings.Join(by.Fields, ".")
		switch {
		case kinds.Invalid(typ):
			return c.Errorf("by", "the type of the field %s has errors; fix them, then generate again", name)
		case found.hidden != "":
			return c.Errorf("by", "%s", found.hidden)
		case !found.ok:
			return c.Errorf("by",
				"the field %s is %s, which has neither < nor a Compare or Cmp method%s; choose another, or use -less",
				name, c.TypeName(typ), found.aside())
		}
		found.Path, found.Descending = path, by.Descending
		c.accept("by", found)
	}
	return nil
}

func (c *checker) accept(key string, found finding) {
	used := "<"
	if found.Method != nil {
		used = found.Method.Name()
	} else if found.Kind == ByBytes {
		used = "bytes.Compare"
	}
	for _, reason := range found.passedOver {
		c.warn(key, "%s, so %s is ordered by %s; if that is not what you want, give the order with -less",
			reason, c.TypeName(found.Type), used)
	}
	c.Keys = append(c.Keys, found.Key)
}

func (c *checker) less() error {
	if err := c.checkLess(); err != nil {
		return err
	}
	c.Keys = c.keysOf(c.LessExpr)

	// Under -stable, the user's < leaves a NaN to the order of arrival, and not to the next key.
	if c.Stable && len(c.Keys) > 1 && slices.ContainsFunc(c.Keys, func(k Key) bool { return k.Kind == ByBareLess }) {
		c.Keys = nil
	}
	return nil
}

// fieldPath returns the names in a.X.Y or b.X.Y, or nil for anything else.
func fieldPath(q *resolve.Queue, node ast.Node) []string {
	switch e := node.(type) {
	case *ast.ParenExpr:
		return fieldPath(q, e.X)
	case *ast.Ident:
		if q.IsOperand(e) {
			return []string{e.Name}
		}
	case *ast.SelectorExpr:
		if path := fieldPath(q, e.X); path != nil {
			return append(path, e.Sel.Name)
		}
	}
	return nil
}
