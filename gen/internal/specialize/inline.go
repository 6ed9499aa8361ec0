package specialize

import (
	"go/ast"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/template"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

// inline puts the body of each marked function in place of its calls. What the body asks of
// an interface, it then asks of the caller's queue. A caller without a comment takes the
// function's. The loader has checked that each call stands where this is sound.
func inline(u *unit) {
	decls := u.Declarations()
	marked := func(expr ast.Expr) (*ast.CallExpr, *ast.FuncDecl) {
		if call, ok := expr.(*ast.CallExpr); ok {
			if callee, ok := decls[u.Object(call.Fun)].(*ast.FuncDecl); ok && u.Note(callee).Inline {
				return call, callee
			}
		}
		return nil, nil
	}

	// A default method's body may call a marked method of the queue, so go round twice.
	for range 2 {
		for _, caller := range u.functions() {
			u.rewriteBody(caller, func(stmt ast.Stmt) []ast.Stmt {
				call, callee := marked(soleExpr(stmt))
				if callee == nil || template.IsGetter(callee) {
					return []ast.Stmt{stmt}
				}
				if note := u.Note(caller); note.Above == nil && len(caller.Body.List) == 1 {
					note.Above = u.Note(callee).Above
				}
				return u.bodyFor(caller, callee, call)
			})
		}
	}
	for _, caller := range u.functions() {
		u.rewrite(caller.Body, func(expr ast.Expr) ast.Expr {
			if call, callee := marked(expr); callee != nil && template.IsGetter(callee) {
				return grouped(soleExpr(u.bodyFor(caller, callee, call)[0]))
			}
			return expr
		})
	}
}

// bodyFor returns a copy of callee's body, as it reads in place of one call.
func (u *unit) bodyFor(caller, callee *ast.FuncDecl, call *ast.CallExpr) []ast.Stmt {
	args := map[types.Object]ast.Expr{}
	for i, param := range paramsOf(callee.Type) {
		args[u.Object(param)] = call.Args[i]
	}
	if callee.Recv != nil {
		args[u.Object(callee.Recv.List[0].Names[0])] = call.Fun.(*ast.SelectorExpr).X
	}

	body := tree.Copy(u.File, u.File, callee.Body)
	locals := map[types.Object]types.Object{} // each copy has variables of its own
	for ident, obj := range u.Idents(body) {
		if u.isLocal(obj) && args[obj] == nil && !isTypeParam(obj) {
			if locals[obj] == nil {
				locals[obj] = types.NewVar(obj.Pos(), obj.Pkg(), obj.Name(), obj.Type())
			}
			u.Objects[ident] = locals[obj]
		}
	}

	owner := u.Object(caller).Pkg()
	if caller.Recv != nil {
		owner = u.Object(caller.Recv.List[0].Type).Pkg()
	}
	u.rewrite(body, func(expr ast.Expr) ast.Expr {
		switch e := expr.(type) {
		case *ast.Ident:
			if obj := u.Object(e); args[obj] != nil {
				return u.Copy(args[obj])
			} else if isAbstract(obj) && queueOf(owner) != nil && u.method(owner, obj.Name()) != nil {
				return u.Ident(u.method(owner, obj.Name()))
			}
		case *ast.SelectorExpr:
			e.X = u.withoutPointerConversion(e.X)
		}
		return expr
	})
	return body.List
}

// withoutPointerConversion turns P(&x) into x. Only generic code needs the former, to call
// a method of x.
func (u *unit) withoutPointerConversion(receiver ast.Expr) ast.Expr {
	if conversion, ok := receiver.(*ast.CallExpr); ok && isTypeParam(u.Object(conversion.Fun)) {
		return tree.WithoutAddress(conversion.Args[0])
	}
	return receiver
}

// soleExpr returns the expression that is all of a statement, or all that it returns, or nil.
func soleExpr(stmt ast.Stmt) ast.Expr {
	if s, ok := stmt.(*ast.ExprStmt); ok {
		return s.X
	}
	if s, ok := stmt.(*ast.ReturnStmt); ok && len(s.Results) == 1 {
		return s.Results[0]
	}
	return nil
}

// grouped puts an expression in parentheses if an operator could split it.
func grouped(expr ast.Expr) ast.Expr {
	switch expr.(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr, *ast.StarExpr:
		return tree.Paren(expr)
	}
	return expr
}
