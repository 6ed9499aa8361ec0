package plan

import (
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/gen/internal/tree"
)

// Scope holds the names that a queue's file has in use, beside the package's.
type Scope struct {
	Imports []tree.Import

	site   *site.Site
	locals map[string]bool // declared inside the user's own expressions
}

// Clone returns a scope that can take more imports.
func (s Scope) Clone() *Scope {
	return &Scope{Imports: slices.Clone(s.Imports), site: s.site, locals: maps.Clone(s.locals)}
}

// Taken reports whether a name is one that a new declaration or import must avoid.
func (s *Scope) Taken(name string) bool {
	return s.site.Reserved(name) || s.locals[name] || slices.ContainsFunc(s.Imports, func(imp tree.Import) bool { return imp.Name == name })
}

// ImportAs imports a package, under the given name if that is free.
func (s *Scope) ImportAs(pkg *types.Package, name string) string {
	if i := slices.IndexFunc(s.Imports, func(imp tree.Import) bool { return imp.Path == pkg.Path() }); i >= 0 {
		return s.Imports[i].Name
	}
	name = site.Unique(name, func(name string) bool {
		at, declared := s.site.Declared(name)
		return declared && !at.Imported || s.Taken(name) || types.Universe.Lookup(name) != nil
	})
	root, _, _ := strings.Cut(pkg.Path(), "/")
	ownRoot, _, _ := strings.Cut(s.site.Module.ImportPath, "/")
	s.Imports = append(s.Imports, tree.Import{Name: name, Path: pkg.Path(), Package: pkg.Name(), Standard: !strings.Contains(root, ".") && root != ownRoot})
	return name
}
