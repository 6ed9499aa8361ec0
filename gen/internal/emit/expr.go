package emit

import (
	"go/ast"
	"go/format"
	"strings"

	"github.com/dave/jennifer/jen"
)

// expr emits an expression. An absent one is empty, as in an open slice bound.
// Parentheses are the tree's business: jennifer knows no precedence.
func (e *emitter) expr(expr ast.Expr) *jen.Statement {
	if note := e.Notes[expr]; note != nil && note.Verbatim {
		// It may hold any syntax, and keeps its line breaks.
		var source strings.Builder
		if err := format.Node(&source, e.Fset, expr); err != nil {
			e.err = err
		}
		return jen.Id(source.String())
	}
	switch x := expr.(type) {
	case nil:
		return jen.Empty()
	case *ast.Ident:
		return jen.Id(x.Name)
	case *ast.BasicLit:
		return jen.Id(x.Value) // Lit would re-spell it
	case *ast.ParenExpr:
		return jen.Parens(e.expr(x.X))
	case *ast.SelectorExpr:
		return e.expr(x.X).Dot(x.Sel.Name)
	case *ast.StarExpr:
		return jen.Op("*").Add(e.expr(x.X))
	case *ast.UnaryExpr:
		return jen.Op(x.Op.String()).Add(e.expr(x.X))
	case *ast.BinaryExpr:
		return e.expr(x.X).Op(x.Op.String()).Add(e.expr(x.Y))
	case *ast.IndexExpr:
		return e.expr(x.X).Index(e.expr(x.Index))
	case *ast.IndexListExpr:
		return e.expr(x.X).Types(e.exprs(x.Indices)...)
	case *ast.SliceExpr:
		if x.Slice3 {
			return e.expr(x.X).Index(e.expr(x.Low), e.expr(x.High), e.expr(x.Max))
		}
		return e.expr(x.X).Index(e.expr(x.Low), e.expr(x.High))
	case *ast.CallExpr:
		args := e.exprs(x.Args)
		if x.Ellipsis.IsValid() {
			args[len(args)-1] = jen.Add(args[len(args)-1]).Op("...")
		}
		return e.expr(x.Fun).Call(args...)
	case *ast.TypeAssertExpr:
		return e.expr(x.X).Assert(e.expr(x.Type))
	case *ast.CompositeLit:
		return e.expr(x.Type).Values(e.exprs(x.Elts)...)
	case *ast.KeyValueExpr:
		return e.expr(x.Key).Op(":").Add(e.expr(x.Value))
	case *ast.FuncLit:
		if e.Note(x).OneLine && len(x.Body.List) == 1 {
			return jen.Func().Add(e.signature(x.Type)).Custom(oneLine, e.stmt(x.Body.List[0]))
		}
		return jen.Func().Add(e.signature(x.Type), e.block(x.Body))
	case *ast.FuncType:
		return jen.Func().Add(e.signature(x))
	case *ast.ArrayType:
		return jen.Index(e.expr(x.Len)).Add(e.expr(x.Elt))
	case *ast.Ellipsis:
		return jen.Op("...").Add(e.expr(x.Elt))
	case *ast.MapType:
		return jen.Map(e.expr(x.Key)).Add(e.expr(x.Value))
	case *ast.StructType:
		if e.Note(x).OneLine {
			return jen.Id("struct").Custom(oneLine, e.fields(x.Fields)...)
		}
		return jen.Struct(lines(e, x.Fields.List, e.field)...)
	}
	return e.unsupported(expr)
}

func (e *emitter) exprs(list []ast.Expr) []jen.Code {
	var out []jen.Code
	for _, expr := range list {
		out = append(out, e.expr(expr))
	}
	return out
}
