package emit

import (
	"go/ast"

	"github.com/dave/jennifer/jen"
)

func (e *emitter) block(block *ast.BlockStmt) *jen.Statement {
	return jen.Block(lines(e, block.List, e.stmt)...)
}

// stmt emits a statement. An absent one is empty, as in a for clause.
func (e *emitter) stmt(stmt ast.Stmt) *jen.Statement {
	switch s := stmt.(type) {
	case nil:
		return jen.Empty()
	case *ast.BlockStmt:
		return e.block(s)
	case *ast.ExprStmt:
		return e.expr(s.X)
	case *ast.DeclStmt:
		return e.decl(s.Decl)
	case *ast.AssignStmt:
		return jen.List(e.exprs(s.Lhs)...).Op(s.Tok.String()).List(e.exprs(s.Rhs)...)
	case *ast.IncDecStmt:
		return e.expr(s.X).Op(s.Tok.String())
	case *ast.ReturnStmt:
		return jen.Return(e.exprs(s.Results)...)
	case *ast.DeferStmt:
		return jen.Defer().Add(e.expr(s.Call))
	case *ast.BranchStmt:
		if s.Label == nil {
			return jen.Id(s.Tok.String())
		}
	case *ast.IfStmt:
		out := jen.If(e.header(s.Init, s.Cond)...).Add(e.block(s.Body))
		if s.Else != nil {
			out.Else().Add(e.stmt(s.Else))
		}
		return out
	case *ast.SwitchStmt:
		return jen.Switch(e.header(s.Init, s.Tag)...).Add(e.block(s.Body))
	case *ast.CaseClause:
		if s.List == nil {
			return jen.Default().Block(lines(e, s.Body, e.stmt)...)
		}
		return jen.Case(e.exprs(s.List)...).Block(lines(e, s.Body, e.stmt)...)
	case *ast.ForStmt:
		if s.Init == nil && s.Post == nil {
			return jen.For(e.expr(s.Cond)).Add(e.block(s.Body))
		}
		return jen.For(e.stmt(s.Init), e.expr(s.Cond), e.stmt(s.Post)).Add(e.block(s.Body))
	case *ast.RangeStmt:
		if s.Key == nil {
			return jen.For(jen.Range().Add(e.expr(s.X))).Add(e.block(s.Body))
		}
		vars := e.expr(s.Key)
		if s.Value != nil {
			vars = jen.List(vars, e.expr(s.Value))
		}
		return jen.For(vars.Op(s.Tok.String()).Range().Add(e.expr(s.X))).Add(e.block(s.Body))
	}
	return e.unsupported(stmt)
}

// header emits what stands between if or switch and the block.
func (e *emitter) header(init ast.Stmt, cond ast.Expr) []jen.Code {
	if init == nil {
		return []jen.Code{e.expr(cond)}
	}
	return []jen.Code{e.stmt(init), e.expr(cond)}
}
