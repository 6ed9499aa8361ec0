package port

// This file decides whether a call means the same in every build that has it, such as another GOOS
// or other tags.

import (
	"fmt"
	"go/ast"
	"go/build/constraint"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/pqgen/pqgen/internal/decls"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/tags"
)

// tracer follows every name that a type rests on, through all packages. It looks for one
// that may mean something else in another build that has the call. Only this build is
// type-checked, so such a call is left.
//
// A name is safe if the file that declares it is in all those builds. It is safe too if
// nothing else could answer to it, since a build without that file did not compile before.
type tracer struct {
	*folder
	when constraint.Expr // the builds that have the call
	seen map[types.Object]bool

	differs       string // the first such name, and where; "" if there is none
	sawConstraint bool   // some file is not in all those builds
}

func (f *folder) tracerFor(u *use) *tracer {
	return &tracer{folder: f, when: u.file.when, seen: map[types.Object]bool{}}
}

// syntax traces a type, or the type of an expression. home is the package in which it is written.
func (t *tracer) syntax(home *packages.Package, root ast.Node) {
	// Only what decides the type is followed. So the body of a function literal, the values in a
	// composite literal, most arguments and an index are passed over.
	info := home.TypesInfo
	ast.Inspect(root, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.Ident:
			t.object(home, info.Uses[n])
		case *ast.SelectorExpr:
			if selection := info.Selections[n]; selection != nil {
				t.syntax(home, n.X)
				t.member(home, selection.Recv(), n.Sel.Name)
				return false
			}
		case *ast.FuncLit:
			t.syntax(home, n.Type)
			return false
		case *ast.CompositeLit:
			if n.Type != nil {
				t.syntax(home, n.Type)
			}
			return false
		case *ast.CallExpr:
			// Only a builtin or a generic function takes its result's type from its arguments.
			generic, _ := typeutil.Callee(info, n).(*types.Func)
			if !info.Types[n.Fun].IsBuiltin() && (generic == nil || generic.Signature().TypeParams() == nil) {
				t.syntax(home, n.Fun)
				return false
			}
		case *ast.IndexExpr:
			if !info.Types[n.Index].IsType() {
				t.syntax(home, n.X)
				return false
			}
		}
		return true
	})
}

// object traces a name. user is the package that mentions it.
func (t *tracer) object(user *packages.Package, obj types.Object) {
	if _, isImport := obj.(*types.PkgName); obj == nil || isImport || t.seen[obj] {
		return
	}
	t.seen[obj] = true
	home := t.byTypes[obj.Pkg()]
	// Another build may declare its own len or int.
	if obj.Pkg() == nil && obj.Name() != "any" { // a stand-in for any is the same type
		t.findRival(user, "", obj.Name())
	}
	if home == nil || !obj.Pos().IsValid() {
		return
	}
	// Where this declaration is missing, another file's may take its place, or else a predeclared
	// name.
	if obj.Parent() == obj.Pkg().Scope() && !t.isAlwaysBuilt(obj) {
		t.findRival(home, "", obj.Name())
		if types.Universe.Lookup(obj.Name()) != nil && obj.Name() != "any" {
			t.note(obj.Name(), "only some builds declare", t.fileOf(obj))
		}
	}
	for _, node := range typeSources(home, obj.Pos()) {
		t.syntax(home, node)
	}
}

// member traces a field or method of a type.
func (t *tracer) member(user *packages.Package, owner types.Type, name string) {
	obj, path, _ := types.LookupFieldOrMethod(owner, true, user.Types, name)
	if obj == nil {
		return
	}
	t.object(user, obj)
	// A type's own member, if it is always there, hides any that is promoted.
	if len(path) == 1 && t.isAlwaysBuilt(obj) {
		return
	}

	// In another build, any of the embedded types may have it too, or instead.
	owners := []types.Type{owner}
	for _, field := range kinds.Fields(owner) {
		if field.Embedded() {
			t.object(user, field)
			owners = append(owners, field.Type())
		}
	}
	if _, isMethod := obj.(*types.Func); isMethod && len(owners) > 1 && !t.isAlwaysBuilt(obj) {
		t.note("the method "+name, "only some builds declare", t.fileOf(obj))
	}
	for _, typ := range owners {
		if named := kinds.NamedOf(typ); named != nil && t.byTypes[named.Obj().Pkg()] != nil {
			t.findRival(t.byTypes[named.Obj().Pkg()], named.Obj().Name(), name)
		}
	}
}

func (t *tracer) fileOf(obj types.Object) *file { return t.read(t.sourcePath(obj.Pos())) }

// isAlwaysBuilt reports whether an object is declared in every build that has the call.
func (t *tracer) isAlwaysBuilt(obj types.Object) bool {
	always := !obj.Pos().IsValid() || tags.Implies(t.when, t.fileOf(obj).when)
	t.sawConstraint = t.sawConstraint || !always
	return always
}

// findRival looks in a package's files of other builds for a declaration of a name: at
// package level, or with owner as a method of that type.
func (t *tracer) findRival(home *packages.Package, owner, name string) {
	for _, other := range t.otherFiles(home) {
		if !tags.Possible(tags.And(t.when, other.when)) {
			continue
		}
		for _, decl := range other.Decls {
			receiver := decls.Receiver(decl)
			if !slices.Contains(decls.Names(decl), name) || (receiver == "") != (owner == "") {
				continue
			}
			if owner == "" {
				t.note(name, "another build declares", other)
			} else if receiver == owner || mayBeAlias(home, other, receiver) {
				t.note("the method "+name, "another build declares", other)
			}
		}
	}
}

// mayBeAlias is false if a name is known to be that of a defined type.
func mayBeAlias(home *packages.Package, user *file, name string) bool {
	for node := range ast.Preorder(user.File) {
		if typ, ok := node.(*ast.TypeSpec); ok && typ.Name.Name == name {
			return typ.Assign.IsValid()
		}
	}
	declared, ok := home.Types.Scope().Lookup(name).(*types.TypeName)
	return !ok || declared.IsAlias()
}

// note records the first name that may differ.
func (t *tracer) note(what, how string, in *file) {
	if t.differs == "" {
		t.differs = fmt.Sprintf("%s %s, in %s", how, what, filepath.Base(in.path))
	}
}

// typeSources returns the syntax from which the name declared at pos takes its type.
func typeSources(home *packages.Package, pos token.Pos) (sources []ast.Node) {
	syntax := syntaxAt(home, pos)
	if syntax == nil {
		return nil
	}
	add := func(exprs ...ast.Expr) {
		for _, expr := range exprs {
			if expr != nil {
				sources = append(sources, expr)
			}
		}
	}
	// Go outward from the name, to the nearest node that declares it.
	path, _ := astutil.PathEnclosingInterval(syntax, pos, pos)
	for i, node := range path {
		switch n := node.(type) {
		case *ast.Field:
			add(n.Type)
		case *ast.FuncDecl:
			add(n.Type)
		case *ast.RangeStmt:
			add(n.X)
		case *ast.AssignStmt:
			add(n.Rhs...)
			if typeSwitch, ok := path[i+1].(*ast.TypeSwitchStmt); ok {
				for _, clause := range typeSwitch.Body.List {
					add(clause.(*ast.CaseClause).List...)
				}
			}
		case *ast.ValueSpec:
			group := path[i+1].(*ast.GenDecl)
			switch {
			case n.Type != nil && group.Tok == token.VAR:
				add(n.Type)
			case n.Values != nil:
				add(n.Type)
				add(n.Values...)
			default: // a constant that repeats an earlier one
				return []ast.Node{group}
			}
		case *ast.TypeSpec:
			if n.TypeParams != nil {
				sources = append(sources, n.TypeParams)
			}
			// The fields of a defined struct matter only where they are selected.
			if _, isStruct := n.Type.(*ast.StructType); !isStruct || n.Assign.IsValid() {
				add(n.Type)
			}
		default:
			continue
		}
		break
	}
	return sources
}

// syntaxAt returns the file of a package that holds a position, or nil.
func syntaxAt(pkg *packages.Package, pos token.Pos) *ast.File {
	for _, syntax := range pkg.Syntax {
		if syntax.FileStart <= pos && pos < syntax.FileEnd {
			return syntax
		}
	}
	return nil
}
