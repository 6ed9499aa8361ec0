package nextstep

// This file turns a heap's Less into the expression for -less.

import (
	"errors"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/heaps"
)

// orderOf matches a Less of this form, and returns expr with a for h[i] and b for h[j]:
//
//	func (h T) Less(i, j int) bool { return expr }
//
// The expression may use h, i and j in no other way, nor a name that would mean something else
// in a directive: an a or b of the package's, or one from a dot import.
func orderOf(pkg *packages.Package, less heaps.Method, source []byte) (string, []*types.PkgName, error) {
	errShape := errors.New("its Less is not one expression of the two elements alone")
	only, ok := less.Body.List[0].(*ast.ReturnStmt)
	if !ok || only.Results == nil || source == nil {
		return "", nil, errShape
	}
	expr, run, offset := only.Results[0], start(less), pkg.Fset.File(less.Pos()).Offset

	var text strings.Builder
	var imports []*types.PkgName
	copied, isPlain := offset(expr.Pos()), true
	ast.Inspect(expr, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.IndexExpr:
			if operand := map[symbol]string{elementI: "a", elementJ: "b"}[run.valueOf(n)]; operand != "" {
				text.WriteString(string(source[copied:offset(n.Pos())]) + operand)
				copied = offset(n.End())
				return false
			}
		case *ast.SelectorExpr:
			qualifier, _ := n.X.(*ast.Ident)
			if imported, ok := less.Info.Uses[qualifier].(*types.PkgName); ok {
				imports = append(imports, imported)
				return false
			}
		case *ast.Ident:
			if obj := less.Info.ObjectOf(n); obj != nil && obj.Parent() != nil { // not a field or a method
				isDotImported := obj.Pkg() != nil && obj.Pkg() != pkg.Types
				isPlain = isPlain && run.variables[obj] == unknown && n.Name != "a" && n.Name != "b" && !isDotImported
			}
		}
		return true
	})
	text.Write(source[copied:offset(expr.End())])

	// Without its positions, it prints on one line.
	parsed, err := parser.ParseExpr(text.String())
	text.Reset()
	if !isPlain || err != nil || format.Node(&text, token.NewFileSet(), parsed) != nil {
		return "", nil, errShape
	}
	return text.String(), imports, nil
}
