package spec

// This file parses -by: keys with commas between, each a chain of fields and method calls.

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

// Key is one key of -by.
type Key struct {
	Fields     []string // each step as written: Due, Total() or Sub(epoch)
	Descending bool
}

func (k Key) String() string {
	if k.Descending {
		return "-" + strings.Join(k.Fields, ".")
	}
	return strings.Join(k.Fields, ".")
}

// Expr returns the key as a Go expression of the element a.
func (k Key) Expr() string { return "a." + strings.Join(k.Fields, ".") }

// TakesArguments reports whether one of the key's calls has arguments.
func (k Key) TakesArguments() bool {
	return slices.ContainsFunc(k.Fields, func(step string) bool {
		return strings.Contains(step, "(") && !isPath(step)
	})
}

func addKeys(s *Spec, value string) error {
	for _, word := range splitOutsideBrackets(value, token.COMMA) {
		path, descending := strings.CutPrefix(strings.TrimSpace(word), "-")
		steps := splitOutsideBrackets(path, token.PERIOD)
		if slices.ContainsFunc(steps, func(step string) bool { return !isStep(step) }) {
			return fmt.Errorf(
				"%s is not a field or a method's call; "+
					"write keys with commas between, such as Deadline,-Cost.Total(), or use -less", Brief(word))
		}
		if len(s.By)+len(steps) > maxExprDepth {
			return fmt.Errorf("over %d keys or fields; use -less with a function", maxExprDepth)
		}
		s.By = append(s.By, Key{steps, descending})
	}
	return nil
}

// isStep reports whether text is a field's name, or a method's name and its arguments.
func isStep(text string) bool {
	name, _, isCall := strings.Cut(text, "(")
	if !token.IsIdentifier(name) || name == "_" {
		return false
	}
	if !isCall {
		return true
	}
	expr, _ := parser.ParseExpr(text)
	call, ok := expr.(*ast.CallExpr)
	if !ok || !strings.HasSuffix(text, ")") {
		return false
	}
	_, callsName := call.Fun.(*ast.Ident) // and not a result, as in f()()
	return callsName
}

// splitOutsideBrackets splits text at each separator that is not within brackets or a literal.
func splitOutsideBrackets(text string, separator token.Token) (parts []string) {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var tokens scanner.Scanner
	tokens.Init(file, []byte(text), nil, 0)
	start, depth := 0, 0
	for {
		pos, tok, _ := tokens.Scan()
		switch tok {
		case token.EOF:
			return append(parts, text[start:])
		case token.LPAREN, token.LBRACK, token.LBRACE:
			depth++
		case token.RPAREN, token.RBRACK, token.RBRACE:
			depth--
		case separator:
			if depth == 0 {
				parts = append(parts, text[start:file.Offset(pos)])
				start = file.Offset(pos) + 1
			}
		}
	}
}
