// Package order settles how elements compare, from their type and from -by, -less
// and -max. It refuses an order that is wrong, and warns of one that is doubtful.
package order

import (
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
	Keys []Key // nil for a -less that is no list of keys

	// AsWritten says that a comparison evaluates the -less itself. Otherwise it goes key by key.
	AsWritten bool

	Effects  Effects // of the -less, or of reading every key
	Warnings []error
}

// checker gathers one queue's order.
type checker struct {
	*resolve.Queue
	Order
}

// Of returns a queue's order.
func Of(q *resolve.Queue) (Order, error) {
	c := &checker{Queue: q}
	var err error
	switch {
	case q.Less != "":
		err = c.less()
	case q.By != nil:
		err = c.by()
	default:
		err = c.natural()
	}
	if err != nil {
		return Order{}, err
	}
	c.Keys = reversed(c.Keys, q.Max)
	c.Effects = c.effectsOf(q.OrderExprs()...)
	return c.Order, nil
}

func (c *checker) warn(key, format string, args ...any) {
	c.Warnings = append(c.Warnings, c.Warnf(key, format, args...))
}

// natural settles the order of a spec with neither -by nor -less: the element is its own key.
func (c *checker) natural() error {
	found := c.ownOrder(c.Elem, true)
	if found.hidden != "" {
		return c.Errorf("type", "%s", found.hidden)
	}
	if found.ok {
		found.Expr, found.Path = c.KeyExprs[0], &resolve.Path{Type: c.Elem}
		c.accept("type", found)
		return nil
	}

	// There is none, so say how to give one.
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

// by settles the order of -by. Each key is compared by its type's own order.
func (c *checker) by() error {
	for i, by := range c.By {
		path, err := c.ByPath(i)
		if err != nil {
			return err
		}
		typ := path.Type
		found := c.ownOrder(typ, false)
		name := spec.Brief(strings.Join(by.Fields, "."))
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
		found.Expr, found.Descending = c.KeyExprs[i], by.Descending
		if !by.TakesArguments() {
			found.Path = &path
		}
		c.accept("by", found)
	}
	return nil
}

// accept adds a key, and warns of each method that might have been meant as its order.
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
	found.Reading = c.effectsOf(found.Expr)
	c.Keys = append(c.Keys, found.Key)
}

// less settles the order of -less.
func (c *checker) less() error {
	if err := c.checkLess(); err != nil {
		return err
	}
	c.Keys = c.keysOf(c.LessExpr)
	if c.CacheKeys && c.Keys == nil {
		return c.Errorf("cache-keys",
			"-cache-keys needs a list of keys, and -less=%s is none, as %s; "+
				"write it like \"f(a) < f(b) || f(a) == f(b) && g(a) < g(b)\", or drop -cache-keys",
			spec.Brief(c.Source(c.LessExpr)), c.whyNoKeys())
	}
	c.AsWritten = !c.CacheKeys && !c.canGoKeyByKey()
	return nil
}

// canGoKeyByKey reports whether pqgen may compare the keys of a -less in its own way, without
// a difference that the program could see.
func (c *checker) canGoKeyByKey() bool {
	isPlain := func(k Key) bool { return k.IsField() && !k.ComparingMayPanic() }
	return c.Keys != nil && !slices.ContainsFunc(c.Keys, func(k Key) bool { return !isPlain(k) })
}

// whyNoKeys names the first part of a -less that the recognizer could not match.
func (c *checker) whyNoKeys() string {
	for _, alternative := range operandsOf(token.LOR, c.LessExpr) {
		for _, term := range operandsOf(token.LAND, alternative) {
			if c.relationOf(term) == nil && c.keysOf(term) == nil {
				return spec.Brief(c.Source(term)) + " is no plain comparison of a value of a with the same value of b"
			}
		}
	}
	return "it does not compare each later key just where all the earlier ones are equal"
}
