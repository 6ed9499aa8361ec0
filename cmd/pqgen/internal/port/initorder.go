package port

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/heaps"
)

// initializationObstacle says why a direct call might change the order in which the
// package's variables are initialized, if it might. Go orders them by the references that
// it can see. It cannot see through heap.Interface, but it does see a direct call.
func (f *folder) initializationObstacle(u *use) string {
	variable := f.variableReadBy(u)
	if variable == "" {
		return ""
	}
	if f.inInitializers == nil {
		f.inInitializers = reachable(f.files, initializesVariable)
	}
	if !f.inInitializers[u.decl] {
		return ""
	}
	const format = "a variable's initializer may reach this call, and the heap's methods use %s, " +
		"so a direct call could change the order of initialization"
	return fmt.Sprintf(format, variable)
}

func initializesVariable(decl ast.Decl) bool {
	variables, ok := decl.(*ast.GenDecl)
	return ok && variables.Tok == token.VAR && slices.ContainsFunc(variables.Specs, func(s ast.Spec) bool {
		return s.(*ast.ValueSpec).Values != nil
	})
}

// variableReadBy returns a package-level variable with an initializer that the methods of a
// use's heap refer to, directly or not. A name that another build declares differently may
// be one, or lead to one. It returns "" if there is none.
func (f *folder) variableReadBy(u *use) string {
	var todo []types.Object
	for _, name := range heaps.Methods {
		method, _, _ := types.LookupFieldOrMethod(u.heap, true, u.pkg.Types, name)
		todo = append(todo, method)
	}
	seen := map[token.Pos]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		obj := todo[0]
		if obj == nil || obj.Pkg() != u.pkg.Types || seen[obj.Pos()] {
			continue
		}
		seen[obj.Pos()] = true
		_, isFunc := obj.(*types.Func)
		if !isFunc && obj.Parent() != obj.Pkg().Scope() {
			continue
		}
		decl := declAt(u.pkg, obj.Pos())
		if _, isVariable := obj.(*types.Var); isVariable && initializesVariable(decl) {
			return obj.Name()
		}
		t := f.tracerFor(u)
		if !t.isAlwaysBuilt(obj) {
			t.findRival(u.pkg, receiverOf(decl), obj.Name())
		}
		if t.differs != "" {
			return obj.Name()
		}
		if fn, ok := decl.(*ast.FuncDecl); ok {
			for node := range ast.Preorder(fn) {
				if ident, ok := node.(*ast.Ident); ok {
					todo = append(todo, u.pkg.TypesInfo.Uses[ident])
				}
			}
		}
	}
	return ""
}

// declAt returns the top-level declaration of a package that holds a position, or nil.
func declAt(pkg *packages.Package, pos token.Pos) ast.Decl {
	if syntax := syntaxAt(pkg, pos); syntax != nil {
		for _, decl := range syntax.Decls {
			if decl.Pos() <= pos && pos < decl.End() {
				return decl
			}
		}
	}
	return nil
}
