package spec

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"strings"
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
	Free   []*ast.Ident // the names that neither it nor pqgen declares
}

// Code returns a fresh parse of each such value.
func (s *Spec) Code() (all []Code) {
	params, _ := s.parseParams()
	scope := strings.Join(append(paramNames(params), "_"), ", ")
	add := func(key, locals, before, text, after string) {
		source := "package p; func _(" + scope + locals + " int) {" + before + text + after + "}"
		if file, err := parser.ParseFile(token.NewFileSet(), "", source, 0); err == nil && text != "" {
			all = append(all, Code{key, file.Decls[0].(*ast.FuncDecl).Body, file.Unresolved})
		}
	}
	operands := ", a, b"
	if s.State != "" {
		operands += ", s"
	}
	add("interface", "", "_ = ", s.Interface, "\n")
	add("type", "", "_ = ", s.Type, "\n")
	add("state", "", "_ = ", s.State, "\n")
	add("less", operands, "_ = ", s.Less, "\n")
	for _, key := range s.By {
		add("by", operands, "_ = ", key.Expr(), "\n")
	}
	add("params", "", "type _[", s.Params, "] int")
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
		return nil, s.Errorf(key, "-%s is nested over %d deep; declare it in the package and name it here",
			key, maxExprDepth)
	}
	return expr, nil
}
