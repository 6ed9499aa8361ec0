package spec

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Limits that keep parsing and type checking quick.
const (
	maxExprSize  = 64 << 10
	maxExprDepth = 200
)

// parse checks that the value of a key is one Go expression, within the limits.
func (s *Spec) parse(key, text string) (ast.Expr, error) {
	if len(text) > maxExprSize {
		return nil, s.Errorf(key, "-%s is over 64 KiB; declare it in the package and name it here", key)
	}
	expr, err := parser.ParseExprFrom(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	if err != nil {
		var list scanner.ErrorList
		if errors.As(err, &list) {
			err = errors.New(strings.Join(strings.Fields(list[0].Msg), " "))
		}
		want := "one boolean expression, such as a.X < b.X"
		if key == "type" {
			want = "one Go type, such as uint32 or *Task"
		}
		return nil, s.Errorf(key, "-%s=%s: %.200s; write %s", key, Brief(text), err, want)
	}
	tooDeep := false
	ast.PreorderStack(expr, nil, func(_ ast.Node, stack []ast.Node) bool {
		tooDeep = tooDeep || len(stack) > maxExprDepth+2 // the last two are a.X
		return !tooDeep
	})
	if tooDeep {
		return nil, s.Errorf(key, "-%s is nested over %d deep; declare it in the package and name it here", key, maxExprDepth)
	}
	return expr, nil
}

// defaultName names a queue after its element type, or returns "".
func defaultName(elem ast.Expr) string {
	if stem := stem(elem); stem != "" {
		return stem + "Queue"
	}
	return ""
}

// stem is exported unless the package's own unexported type starts it.
func stem(expr ast.Expr) string {
	switch e := expr.(type) {
	case *ast.Ident:
		if types.Universe.Lookup(e.Name) != nil {
			return UpperFirst(e.Name)
		}
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	case *ast.StarExpr:
		return stem(e.X)
	case *ast.ParenExpr:
		return stem(e.X)
	case *ast.IndexExpr:
		return instanceStem(e.X, e.Index)
	case *ast.IndexListExpr:
		return instanceStem(e.X, e.Indices...)
	case *ast.ArrayType:
		if inner := stem(e.Elt); inner == "" {
			return ""
		} else if e.Len == nil {
			return inner + "Slice"
		} else {
			return inner + "Array"
		}
	}
	return ""
}

func instanceStem(generic ast.Expr, args ...ast.Expr) string {
	name := stem(generic)
	for _, arg := range args {
		name += UpperFirst(stem(arg))
	}
	return name
}

// UpperFirst returns name with its first letter in upper case.
func UpperFirst(name string) string { return mapFirst(name, unicode.ToUpper) }

// LowerFirst returns name with its first letter in lower case.
func LowerFirst(name string) string { return mapFirst(name, unicode.ToLower) }

func mapFirst(name string, to func(rune) rune) string {
	if name == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(name)
	return string(to(first)) + name[size:]
}
