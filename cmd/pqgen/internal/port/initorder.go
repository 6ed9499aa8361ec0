package port

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/packages"
)

// initializationObstacle says why a direct call might change the order in which the
// package's variables are initialized, if it might. Go orders them by the references that
// it can see. It cannot see through heap.Interface, but it does see a direct call.
func (f *folder) initializationObstacle(u *use) string {
	variable := f.variableReadBy(u)
	if variable == "" {
		return ""
	}
	if !f.initializersReach(u) {
		return ""
	}
	const format = "a variable's initializer may reach this call, and the heap's methods use %s, " +
		"so a direct call could change the order of initialization"
	return fmt.Sprintf(format, variable)
}

// unitAt returns the function, or the line of a var or const declaration, that holds a position.
// Those are what Go's rule of initialization deals in. It returns nil for anything else.
func unitAt(pkg *packages.Package, pos token.Pos) ast.Node {
	units := unitsOf(declAt(pkg, pos))
	if i := slices.IndexFunc(units, func(unit ast.Node) bool { return unit.Pos() <= pos && pos < unit.End() }); i >= 0 {
		return units[i]
	}
	return nil
}

func unitsOf(decl ast.Decl) (units []ast.Node) {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		units = append(units, d)
	case *ast.GenDecl:
		for _, one := range d.Specs {
			if values, ok := one.(*ast.ValueSpec); ok {
				units = append(units, values)
			}
		}
	}
	return units
}

func hasInitializer(unit ast.Node) bool {
	values, ok := unit.(*ast.ValueSpec)
	return ok && values.Values != nil
}

// variableReadBy returns a package-level variable with an initializer that the methods of a
// use's heap refer to, directly or not. A name that another build declares differently may
// be one, or lead to one. It returns "" if there is none.
func (f *folder) variableReadBy(u *use) string {
	seen := map[token.Pos]bool{}
	for todo := methodsOf(u.pkg, u.heap); len(todo) > 0; todo = todo[1:] {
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
		if _, isVariable := obj.(*types.Var); isVariable && hasInitializer(unitAt(u.pkg, obj.Pos())) {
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
