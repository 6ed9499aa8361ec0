package port

// This file finds the code that may run while a package's variables are initialized.

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/decls"
	"github.com/pqgen/pqgen/internal/heaps"
)

// reachedByInitializers returns the code that the variables' initializers refer to, directly or not,
// once every call of container/heap is a direct one. It follows the references that the Go spec
// does. Files outside this build are not type-checked, so there it goes by spelling.
func (f *folder) reachedByInitializers(u *use) map[ast.Node]bool {
	var initializers []ast.Node
	isOutside := map[ast.Node]bool{}
	byName := map[string][]ast.Node{}
	add := func(syntax *ast.File, outside bool) {
		for _, decl := range syntax.Decls {
			variables, _ := decl.(*ast.GenDecl)
			for _, unit := range unitsOf(decl) {
				isOutside[unit] = outside
				for _, name := range identsOf(unit) {
					byName[name.Name] = append(byName[name.Name], unit)
				}
				if hasInitializer(unit) && variables.Tok == token.VAR {
					initializers = append(initializers, unit)
				}
			}
		}
	}
	for _, syntax := range u.pkg.Syntax {
		add(syntax, false)
	}
	others := f.otherFiles(u.pkg)
	for _, other := range others {
		add(other.File, true)
	}
	// Nothing can refer to a blank name.
	delete(byName, "_")

	return decls.Reach(initializers, func(unit, node ast.Node) (next []ast.Node) {
		if !isOutside[unit] {
			next = referredToBy(u.pkg, node)
		}
		if others == nil {
			return next
		}
		// A name may lead from another build's file into this one, or the other way.
		if ident, ok := node.(*ast.Ident); ok && !slices.Contains(identsOf(unit), ident) {
			for _, namesake := range byName[ident.Name] {
				if isOutside[unit] || isOutside[namesake] {
					next = append(next, namesake)
				}
			}
		}
		// If x in x.M has another type in another build, M may be any method of that name.
		if sel, ok := node.(*ast.SelectorExpr); ok && !isOutside[unit] && f.mayDiffer(u, sel) {
			next = append(next, byName[sel.Sel.Name]...)
		}
		return next
	})
}

// identsOf returns the names that a function, or a line of a var or const declaration, declares.
func identsOf(unit ast.Node) []*ast.Ident {
	if fn, ok := unit.(*ast.FuncDecl); ok {
		return []*ast.Ident{fn.Name}
	}
	return unit.(*ast.ValueSpec).Names
}

// referredToBy returns what a name denotes, or the methods that a call of container/heap will call.
func referredToBy(pkg *packages.Package, node ast.Node) (units []ast.Node) {
	var objects []types.Object
	if ident, ok := node.(*ast.Ident); ok {
		objects = append(objects, pkg.TypesInfo.Uses[ident])
	}
	if call, ok := node.(*ast.CallExpr); ok && heapFunction(pkg.TypesInfo, ast.Unparen(call.Fun)) != nil {
		objects = methodsOf(pkg, pkg.TypesInfo.TypeOf(call.Args[0]))
	}
	for _, obj := range objects {
		fn, isFunc := obj.(*types.Func)
		isOwnFunc := isFunc && fn.Pkg() == pkg.Types && !isAbstract(fn)
		if isOwnFunc || obj != nil && obj.Parent() == pkg.Types.Scope() {
			units = append(units, unitAt(pkg, obj.Pos()))
		}
	}
	return units
}

// isAbstract reports whether a function is a method of an interface, which leads nowhere.
func isAbstract(fn *types.Func) bool {
	return fn.Signature().Recv() != nil && types.IsInterface(fn.Signature().Recv().Type())
}

// methodsOf returns the five methods that container/heap calls on a heap.
func methodsOf(pkg *packages.Package, heap types.Type) (methods []types.Object) {
	for _, name := range heaps.Methods {
		method, _, _ := types.LookupFieldOrMethod(heap, true, pkg.Types, name)
		methods = append(methods, method)
	}
	return methods
}

// mayDiffer reports whether a selector may select from another type in another build.
func (f *folder) mayDiffer(u *use, sel *ast.SelectorExpr) bool {
	t := f.tracerFor(u)
	t.syntax(u.pkg, sel)
	return t.differs != ""
}
