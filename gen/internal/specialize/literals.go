package specialize

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/kinds"
)

// nameConstants turns a function that only returns a number into a constant.
func nameConstants(u *unit) {
	constants := map[types.Object]bool{}
	for i, decl := range u.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		if !ok || fn.Recv != nil || fn.Type.Params.List != nil || len(fn.Body.List) != 1 {
			continue
		}
		if only, ok := fn.Body.List[0].(*ast.ReturnStmt); ok && u.constant(only.Results[0]) != nil {
			u.Decls[i] = &ast.GenDecl{Tok: token.CONST, Specs: []ast.Spec{&ast.ValueSpec{Names: []*ast.Ident{fn.Name}, Values: only.Results}}}
			u.Notes[u.Decls[i]], constants[u.Object(fn)] = u.Note(fn), true
		}
	}
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if call, ok := expr.(*ast.CallExpr); ok && constants[u.Object(call.Fun)] {
			return call.Fun
		}
		return expr
	})
}

// spellZeros puts nil, 0 or the like in place of each "var zero T", unless the element
// is a type parameter, which has no such spelling.
func spellZeros(u *unit) {
	zeros := map[types.Object]ast.Expr{}
	u.rewriteStmts(func(stmt ast.Stmt) []ast.Stmt {
		if s, ok := stmt.(*ast.DeclStmt); ok {
			if spec := s.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec); spec.Names[0].Name == "zero" {
				if zero := u.zero(spec.Type); zero != nil {
					zeros[u.Object(spec.Names[0])] = zero
					return nil
				}
			}
		}
		return []ast.Stmt{stmt}
	})
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if ident, ok := expr.(*ast.Ident); ok && zeros[u.Object(ident)] != nil {
			return u.copy(zeros[u.Object(ident)])
		}
		return expr
	})
}

// zero returns the zero value of the element or of its entry, or nil.
func (u *unit) zero(typ ast.Expr) ast.Expr {
	_, isStruct := u.Elem.Underlying().(*types.Struct)
	_, isArray := u.Elem.Underlying().(*types.Array)
	switch isEntry := !u.Note(typ).Users; {
	case isEntry || isStruct || isArray:
		return &ast.CompositeLit{Type: typ}
	case kinds.IsTypeParam(u.Elem):
		return nil
	case kinds.Is(u.Elem, types.IsNumeric):
		return integer(0)
	case kinds.Is(u.Elem, types.IsString):
		return &ast.BasicLit{Kind: token.STRING, Value: `""`}
	case kinds.Is(u.Elem, types.IsBoolean):
		return u.builtin("false")
	}
	return u.builtin("nil")
}
