package port

// This file leaves a call whose port could change the order in which variables are initialized.

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"sort"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/internal/decls"
	"github.com/pqgen/pqgen/internal/tags"
)

// buildsOf is a package, and the constraint of some of its files.
type buildsOf struct {
	pkg  *packages.Package
	when string
}

// initialization is what has been worked out of how a package's variables are initialized.
type initialization struct {
	variableRead map[string]string // by each type of heap, as variableReadBy gives it
	reached      map[ast.Node]bool // by the initializers; nil until it is needed
}

// initializationObstacle says why a direct call might change the order in which the
// package's variables are initialized, if it might. Go orders them by the references that
// it can see. It cannot see through heap.Interface, but it does see a direct call.
func (f *folder) initializationObstacle(u *use) string {
	// The answers are the same for all the calls of a package that are in the same builds.
	builds := buildsOf{u.pkg, tags.String(u.file.when)}
	if f.initialization[builds] == nil {
		f.initialization[builds] = &initialization{variableRead: map[string]string{}}
	}
	known := f.initialization[builds]

	// The order can change only if both hold: the heap's methods use a variable that has an
	// initializer, and some initializer reaches this call. The first is cheaper to find out, and
	// rare.
	variable, asked := known.variableRead[u.heap.String()]
	if !asked {
		variable = f.variableReadBy(u)
		known.variableRead[u.heap.String()] = variable
	}
	if variable == "" {
		return ""
	}
	if known.reached == nil {
		known.reached = f.reachedByInitializers(u)
	}
	if unit := unitAt(u.pkg, u.name.Pos()); unit != nil && !known.reached[unit] {
		return ""
	}
	const format = "a variable's initializer may reach this call, and the heap's methods use %s, " +
		"so a direct call could change the order of initialization"
	return fmt.Sprintf(format, variable)
}

// unitAt returns the function, or the line of a var or const declaration, that holds a position.
// Those are what Go's rule of initialization deals in. It returns nil for anything else.
func unitAt(pkg *packages.Package, pos token.Pos) ast.Node {
	decl := declAt(pkg, pos)
	group, isGroup := decl.(*ast.GenDecl)
	if !isGroup {
		return decl
	}
	i := sort.Search(len(group.Specs), func(i int) bool { return pos < group.Specs[i].End() })
	if i == len(group.Specs) {
		return nil
	}
	if values, ok := group.Specs[i].(*ast.ValueSpec); ok {
		return values
	}
	return nil
}

// unitsOf returns all those of a declaration.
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
func (f *folder) variableReadBy(u *use) (variable string) {
	seen := map[token.Pos]bool{}
	// visit notes such a variable, and returns the function to go on with, if the object is one.
	visit := func(obj types.Object) []ast.Node {
		if variable != "" || obj == nil || obj.Pkg() != u.pkg.Types || seen[obj.Pos()] {
			return nil
		}
		seen[obj.Pos()] = true
		if _, isFunc := obj.(*types.Func); !isFunc && obj.Parent() != obj.Pkg().Scope() {
			return nil
		}
		decl, t := declAt(u.pkg, obj.Pos()), f.tracerFor(u)
		if !t.isAlwaysBuilt(obj) {
			t.findRival(u.pkg, decls.Receiver(decl), obj.Name())
		}
		_, isVariable := obj.(*types.Var)
		isInitialized := isVariable && hasInitializer(unitAt(u.pkg, obj.Pos()))
		if isInitialized || t.differs != "" {
			variable = obj.Name()
		}
		if fn, ok := decl.(*ast.FuncDecl); ok {
			return []ast.Node{fn}
		}
		return nil
	}

	var methods []ast.Node
	for _, method := range methodsOf(u.pkg, u.heap) {
		methods = append(methods, visit(method)...)
	}
	decls.Reach(methods, func(_, node ast.Node) []ast.Node {
		ident, _ := node.(*ast.Ident)
		return visit(u.pkg.TypesInfo.Uses[ident])
	})
	return variable
}

// declAt returns the top-level declaration of a package that holds a position, or nil.
func declAt(pkg *packages.Package, pos token.Pos) ast.Decl {
	syntax := syntaxAt(pkg, pos)
	if syntax == nil {
		return nil
	}
	i := sort.Search(len(syntax.Decls), func(i int) bool { return pos < syntax.Decls[i].End() })
	if i == len(syntax.Decls) || pos < syntax.Decls[i].Pos() {
		return nil
	}
	return syntax.Decls[i]
}
