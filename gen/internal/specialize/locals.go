package specialize

import (
	"go/ast"
	"go/types"
	"slices"
)

// renameLocals renames each variable of ours that would hide something which its function
// names: one of the user's names, or a variable that folding or inlining has put in reach.
func (u *unit) renameLocals(fn *ast.FuncDecl) {
	type local struct {
		types.Object
		scope ast.Node
	}
	var locals []local // in the order of their declarations
	hides := map[types.Object]bool{}
	others := map[string]bool{}

	ast.PreorderStack(fn, nil, func(node ast.Node, stack []ast.Node) bool {
		ident, ok := node.(*ast.Ident)
		if !ok || ident == fn.Name || ident.Name == "_" {
			return true
		}
		obj := u.Object(ident)
		if sel, ok := stack[len(stack)-1].(*ast.SelectorExpr); ok && sel.Sel == ident || obj != nil && isMember(obj) {
			return true
		}
		if !u.isLocal(obj) {
			others[ident.Name] = true
			return true
		}

		own := slices.IndexFunc(locals, func(l local) bool { return l.Object == obj })
		if own < 0 { // this declares it
			scope := innermostScope(stack)
			isRedeclared := func(l local) bool { return l.Name() == obj.Name() && l.scope == scope }
			hides[obj] = slices.ContainsFunc(locals, isRedeclared)
			locals = append(locals, local{obj, scope})
			return true
		}
		for _, later := range locals[own+1:] {
			if later.Name() == obj.Name() && slices.Contains(stack, later.scope) {
				hides[later.Object] = true
			}
		}
		return true
	})

	isTaken := func(name string) bool {
		return others[name] || slices.ContainsFunc(locals, func(l local) bool { return l.Name() == name })
	}
	names := map[types.Object]string{}
	for _, l := range locals {
		if hides[l.Object] || others[l.Name()] {
			name := l.Name() + "_"
			for isTaken(name) {
				name += "_"
			}
			names[l.Object], others[name] = name, true
		}
	}
	for ident, obj := range u.Idents(fn) {
		if names[obj] != "" {
			ident.Name = names[obj]
		}
	}
}

// innermostScope returns the last node of a stack that opens a scope. A function's
// parameters share theirs with its body.
func innermostScope(stack []ast.Node) ast.Node {
	for i, node := range slices.Backward(stack) {
		switch n := node.(type) {
		case *ast.FuncDecl:
			return n.Body
		case *ast.FuncLit:
			return n.Body
		case *ast.BlockStmt, *ast.CaseClause, *ast.IfStmt, *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt:
			return stack[i]
		}
	}
	return nil
}
