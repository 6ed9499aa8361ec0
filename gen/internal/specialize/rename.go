package specialize

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/spec"
)

// rename gives each object of ours, and each import, a name that none of the user's
// meets, and lists the imports.
func rename(u *unit) {
	// The names that the user's own expressions declare could hide any of ours.
	taken := map[string]bool{}
	for _, obj := range u.Idents() {
		if _, isImport := obj.(*types.PkgName); obj.Pkg() == u.Pkg && !isImport && !isMember(obj) {
			taken[obj.Name()] = true
		}
	}
	for _, ours := range []bool{false, true} { // the user's imports have first choice
		for ident, obj := range u.Idents() {
			if pkg, ok := obj.(*types.PkgName); ok && u.ours(pkg) == ours {
				ident.Name = u.importName(pkg, taken)
			}
		}
	}

	names := map[types.Object]string{}
	switch {
	case u.Merge != "":
		names[u.api()[0]] = u.Name
	case u.Interface != "":
		for _, function := range u.api() {
			names[function] = u.Name + function.Name()
		}
	default:
		u.nameQueue(names, taken)
	}
	for _, decl := range u.Decls {
		for _, ident := range tree.Declared(decl) {
			if obj := u.Object(ident); tree.IsGlobal(obj) && names[obj] == "" {
				names[obj] = u.helperName(obj.Name(), taken)
			}
		}
	}
	for ident, obj := range u.Idents() {
		if names[obj] != "" {
			ident.Name = names[obj]
		} else if u.ours(obj) && isMember(obj) {
			ident.Name = spec.LowerFirst(obj.Name())
		}
	}
	for _, fn := range u.functions() {
		u.renameLocals(fn)
	}
}

// importName imports a package, under the name that it came with if that is free.
func (u *unit) importName(pkg *types.PkgName, taken map[string]bool) string {
	path := pkg.Imported().Path()
	if i := slices.IndexFunc(u.File.Imports, func(imp tree.Import) bool { return imp.Path == path }); i >= 0 {
		return u.File.Imports[i].Name
	}
	name := spec.Unique(pkg.Name(), func(name string) bool {
		inPackage := u.Site.Hides(name) || u.Site.Reserved(name) || u.in.helpers[name]
		return taken[name] || inPackage || types.Universe.Lookup(name) != nil
	})
	taken[name] = true
	u.File.Imports = append(u.File.Imports, tree.Import{
		Name: name, Path: path, Package: pkg.Imported().Name(), Standard: u.Site.IsStandard(path),
	})
	return name
}

// helperName names a declaration after the queue: Heap becomes taskQueueHeap.
func (u *unit) helperName(name string, taken map[string]bool) string {
	name = spec.Unique(spec.Unexported(u.Name)+spec.UpperFirst(name), func(name string) bool {
		_, declared := u.Site.Declared(name)
		return declared || taken[name] || u.Site.Reserved(name) || u.in.helpers[name]
	})
	u.in.helpers[name] = true
	return name
}

// nameQueue names the queue, and its fields and methods. Only those of the API are
// exported, and the others give way to the user's.
func (u *unit) nameQueue(names map[types.Object]string, taken map[string]bool) {
	names[queueOf(u.outer)], names[u.variant.Scope().Lookup("Sort")] = u.Name, u.Sort
	if u.Wrapped() {
		names[queueOf(u.variant)] = u.helperName("Entries", taken)
	}
	var members []*ast.Ident
	for _, field := range u.StructOf(queueOf(u.outer)).Fields.List {
		members = append(members, field.Names...)
	}
	for _, fn := range u.functions() {
		if u.onQueue(fn) {
			members = append(members, fn.Name)
		}
	}
	isUsers := func(name string) bool { return u.Site.Meets(u.Name, name) }
	for _, ident := range members {
		obj := u.Object(ident)
		names[obj] = obj.Name()
		if !slices.Contains(u.API, obj.Name()) && obj.Name() != "State" {
			names[obj] = spec.Unique(spec.LowerFirst(obj.Name()), isUsers)
		}
	}
}
