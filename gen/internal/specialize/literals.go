package specialize

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
)

// nameConstants turns a function that only returns one int into a constant.
func nameConstants(u *unit) {
	constants := map[types.Object]bool{}
	for i, decl := range u.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		if !ok || fn.Recv != nil || fn.Type.Params.List != nil || len(fn.Body.List) != 1 {
			continue
		}
		value := soleExpr(fn.Body.List[0])
		if u.constant(value) == nil || u.Object(fn.Type.Results.List[0].Type) != types.Universe.Lookup("int") {
			continue
		}
		named := &ast.ValueSpec{Names: []*ast.Ident{fn.Name}, Values: []ast.Expr{value}}
		u.Decls[i] = &ast.GenDecl{Tok: token.CONST, Specs: []ast.Spec{named}}
		u.Notes[u.Decls[i]], constants[u.Object(fn)] = u.Note(fn), true
	}
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if call, ok := expr.(*ast.CallExpr); ok && constants[u.Object(call.Fun)] {
			return call.Fun
		}
		// A constant needs no conversion, so uint(i) / uint(arity) becomes uint(i) / arity.
		if e, ok := expr.(*ast.BinaryExpr); ok {
			left, right := u.uintOf(e.X), u.uintOf(e.Y)
			if left != nil && constants[u.Object(right)] {
				e.Y = right
			}
		}
		return expr
	})
}

// uintOf returns the x of uint(x), and nil for any other expression.
func (u *unit) uintOf(expr ast.Expr) ast.Expr {
	if call, ok := expr.(*ast.CallExpr); ok && u.Object(call.Fun) == types.Universe.Lookup("uint") {
		return call.Args[0]
	}
	return nil
}

// spellZeros puts nil, 0 or the like in place of a variable that only stands for the zero
// element, as in "var zero T". A type parameter has no such spelling.
func spellZeros(u *unit) {
	zeros, otherUses := map[types.Object]ast.Expr{}, u.usesOtherThanCopies()
	u.rewriteStmts(func(stmt ast.Stmt) []ast.Stmt {
		name, typ := soleVariable(stmt)
		if name == nil || otherUses[u.Object(name)] || u.zero(typ) == nil {
			return []ast.Stmt{stmt}
		}
		zeros[u.Object(name)] = u.zero(typ)
		return nil
	})
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if ident, ok := expr.(*ast.Ident); ok && zeros[u.Object(ident)] != nil {
			return u.Copy(zeros[u.Object(ident)])
		}
		return expr
	})
}

// soleVariable returns x and T of "var x T", or nil.
func soleVariable(stmt ast.Stmt) (*ast.Ident, ast.Expr) {
	s, ok := stmt.(*ast.DeclStmt)
	if !ok || len(s.Decl.(*ast.GenDecl).Specs) != 1 {
		return nil, nil
	}
	variable, ok := s.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec)
	if !ok || len(variable.Names) != 1 || variable.Values != nil {
		return nil, nil
	}
	return variable.Names[0], variable.Type
}

// usesOtherThanCopies returns the objects that are not only declared, returned and stored.
func (u *unit) usesOtherThanCopies() map[types.Object]bool {
	others := map[types.Object]bool{}
	for _, fn := range u.functions() {
		astutil.Apply(fn.Body, func(c *astutil.Cursor) bool {
			assignment, _ := c.Parent().(*ast.AssignStmt)
			isStored := c.Name() == "Rhs" && assignment.Tok == token.ASSIGN
			if ident, ok := c.Node().(*ast.Ident); ok && c.Name() != "Names" && c.Name() != "Results" && !isStored {
				others[u.Object(ident)] = true
			}
			return true
		}, nil)
	}
	return others
}

// zero returns the zero value of the element or of its entry, and nil for another type.
func (u *unit) zero(typ ast.Expr) ast.Expr {
	_, isStruct := u.Elem.Underlying().(*types.Struct)
	_, isArray := u.Elem.Underlying().(*types.Array)
	switch {
	case u.Wrapped() && u.Object(typ) == u.Lookup(catalog.Wrapper, "Entry"):
		return &ast.CompositeLit{Type: typ}
	case !u.Note(typ).Element:
		return nil
	case isStruct || isArray:
		return &ast.CompositeLit{Type: typ}
	case kinds.IsTypeParam(u.Elem):
		return nil
	case kinds.Is(u.Elem, types.IsNumeric):
		return tree.Integer(0)
	case kinds.Is(u.Elem, types.IsString):
		return &ast.BasicLit{Kind: token.STRING, Value: `""`}
	case kinds.Is(u.Elem, types.IsBoolean):
		return u.Builtin("false")
	}
	return u.Builtin("nil")
}
