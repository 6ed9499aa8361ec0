package spec

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
)

// Limits that keep parsing and type checking quick.
const (
	maxExprSize  = 64 << 10
	maxExprDepth = 200
)

// Code is the value of a key that is written in Go.
type Code struct {
	Key    string
	Syntax ast.Node
	Locals []string // the names that pqgen puts in its scope
}

// Code returns a fresh parse of each such value.
func (s *Spec) Code() []Code {
	var all []Code
	params, _ := s.parseParams()
	names := ParamNames(params)
	add := func(key, text string, locals ...string) {
		if expr, err := parser.ParseExpr(text); err == nil {
			all = append(all, Code{key, expr, append(locals, names...)})
		}
	}
	add("type", s.Type)
	if add("state", s.State); s.State != "" {
		add("less", s.Less, "a", "b", "s")
	} else {
		add("less", s.Less, "a", "b")
	}
	for _, param := range params {
		all = append(all, Code{"params", param.Type, names})
	}
	return all
}

// parse checks that the value of a key is one Go expression, within the limits.
func (s *Spec) parse(key, text string) (ast.Expr, error) {
	if len(text) > maxExprSize {
		return nil, s.Errorf(key, "-%s is over 64 KiB; declare it in the package and name it here", key)
	}
	expr, err := parser.ParseExprFrom(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	if err != nil {
		if cause := typography(text); cause != "" {
			return nil, s.Errorf(key, "-%s=%s has %s", key, Brief(text), cause)
		}
		var list scanner.ErrorList
		if errors.As(err, &list) {
			err = errors.New(Condense(list[0].Msg))
		}
		want := "one boolean expression, such as a.X < b.X"
		if key != "less" {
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
