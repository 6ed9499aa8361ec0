package tags

import (
	"go/build/constraint"
	"iter"
	"slices"
)

// Never is the condition that no build meets.
var Never = Tag("ignore")

// Tag is the condition that one tag holds.
func Tag(name string) constraint.Expr { return &constraint.TagExpr{Tag: name} }

// And joins two conditions, less the terms of y that x has already.
func And(x, y constraint.Expr) constraint.Expr {
	if x == Never || y == Never {
		return Never
	}
	for _, term := range terms(y) {
		if x == nil {
			x = term
		} else if !slices.ContainsFunc(terms(x), func(t constraint.Expr) bool { return t.String() == term.String() }) {
			x = &constraint.AndExpr{X: x, Y: term}
		}
	}
	return x
}

// Or returns the condition that either holds.
func Or(x, y constraint.Expr) constraint.Expr {
	switch {
	case x == nil || y == nil:
		return nil
	case x == Never:
		return y
	case y == Never || x.String() == y.String():
		return x
	}
	return &constraint.OrExpr{X: x, Y: y}
}

// Not returns the opposite condition.
func Not(x constraint.Expr) constraint.Expr {
	if not, ok := x.(*constraint.NotExpr); ok {
		return not.X
	}
	switch x {
	case nil:
		return Never
	case Never:
		return nil
	}
	return &constraint.NotExpr{X: x}
}

// terms splits a condition at its outermost &&.
func terms(x constraint.Expr) []constraint.Expr {
	switch e := x.(type) {
	case nil:
		return nil
	case *constraint.AndExpr:
		return append(terms(e.X), terms(e.Y)...)
	}
	return []constraint.Expr{x}
}

// Assume returns what is left of a condition once some tags are known: nil if it
// then always holds, and [Never] if it cannot.
func Assume(x constraint.Expr, tag func(name string) (holds, known bool)) constraint.Expr {
	var left constraint.Expr
	for _, term := range terms(substitute(x, tag)) {
		if Possible(Not(term)) {
			left = And(left, term)
		}
	}
	if !Possible(left) {
		return Never
	}
	return left
}

func substitute(x constraint.Expr, tag func(string) (holds, known bool)) constraint.Expr {
	switch e := x.(type) {
	case *constraint.AndExpr:
		return And(substitute(e.X, tag), substitute(e.Y, tag))
	case *constraint.OrExpr:
		return Or(substitute(e.X, tag), substitute(e.Y, tag))
	case *constraint.NotExpr:
		return Not(substitute(e.X, tag))
	case *constraint.TagExpr:
		if holds, known := tag(e.Tag); known && holds && x != Never {
			return nil
		} else if known {
			return Never
		}
	}
	return x
}

// Names returns the tags in a condition; with wanted, only those not negated.
func Names(x constraint.Expr, wanted bool) []string {
	var names []string
	var walk func(constraint.Expr, bool)
	walk = func(x constraint.Expr, positive bool) {
		switch e := x.(type) {
		case *constraint.AndExpr:
			walk(e.X, positive)
			walk(e.Y, positive)
		case *constraint.OrExpr:
			walk(e.X, positive)
			walk(e.Y, positive)
		case *constraint.NotExpr:
			walk(e.X, !positive)
		case *constraint.TagExpr:
			if (positive || !wanted) && !slices.Contains(names, e.Tag) {
				names = append(names, e.Tag)
			}
		}
	}
	walk(x, true)
	return names
}

// mostTags limits the searches through every choice of tags.
const mostTags = 12

// Subsets yields each subset of the first few names, starting with all of them.
func Subsets(names []string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for without := range 1 << min(len(names), mostTags) {
			var subset []string
			for i, name := range names {
				if without>>i&1 == 0 {
					subset = append(subset, name)
				}
			}
			if !yield(subset) {
				return
			}
		}
	}
}

// Possible reports whether some choice of tags meets a condition. It says yes if
// there are too many to try.
func Possible(x constraint.Expr) bool { return possible(x, func([]string) bool { return true }) }

// Implies reports whether y holds wherever x does.
func Implies(x, y constraint.Expr) bool { return !Possible(And(x, Not(y))) }

// Overlap reports whether one build, for one system, can meet both conditions.
func Overlap(x, y constraint.Expr) bool {
	return possible(And(x, y), func(set []string) bool {
		systems, archs := 0, 0
		for _, tag := range set {
			if IsArch(tag) {
				archs++
			} else if IsPlatform(tag) || tag == "unix" {
				systems++
			}
		}
		return systems <= 1 && archs <= 1
	})
}

func possible(x constraint.Expr, allowed func(set []string) bool) bool {
	names := Names(x, false)
	if x == nil || x == Never || len(names) > mostTags {
		return x != Never
	}
	for set := range Subsets(names) {
		if x.Eval(func(tag string) bool { return slices.Contains(set, tag) }) && allowed(set) {
			return true
		}
	}
	return false
}

// Ignored reports whether a condition keeps a file out of every build, as
// //go:build ignore does.
func Ignored(x constraint.Expr) bool {
	return Assume(x, func(tag string) (bool, bool) { return false, tag == "ignore" }) == Never
}

// OfDirective returns what a directive's file asks of its output. Tags that only
// hide the directive from the compiler stay behind.
func OfDirective(x constraint.Expr) constraint.Expr {
	x = Assume(x, func(tag string) (bool, bool) { return true, tag == "generate" || tag == "ignore" })
	if x == Never {
		return nil
	}
	return x
}

// String returns a condition as //go:build spells it, or "".
func String(x constraint.Expr) string {
	if x == nil {
		return ""
	}
	return x.String()
}
