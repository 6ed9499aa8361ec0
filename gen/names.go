package gen

import (
	"go/ast"
	"go/types"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/emit"
	"github.com/pqgen/pqgen/internal/spec"
)

// namer chooses every name in one generated file.
type namer struct {
	site    *site
	prefix  string
	locals  map[string]bool // declared inside the user's own expressions
	methods []string        // that the user has added to the queue
	imports []emit.Import
}

func newNamer(st *site, queue string) *namer {
	n := &namer{site: st, prefix: spec.LowerFirst(queue), locals: map[string]bool{"a": true, "b": true}}
	for _, file := range st.files {
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv.NumFields() == 1 {
				if strings.TrimPrefix(types.ExprString(fn.Recv.List[0].Type), "*") == queue {
					n.methods = append(n.methods, fn.Name.Name)
				}
			}
		}
	}
	return n
}

// unique returns name, with a number after it if need be.
func unique(name string, taken func(string) bool) string {
	try := name
	for i := 2; taken(try); i++ {
		try = name + strconv.Itoa(i)
	}
	return try
}

func (n *namer) importedAs(name string) bool {
	return slices.ContainsFunc(n.imports, func(imp emit.Import) bool { return imp.Name == name })
}

// Helper implements [specialize.Namer].
func (n *namer) Helper(name string) string {
	name = unique(n.prefix+name, func(name string) bool {
		_, declared := n.site.declared[name]
		return declared || n.site.claimed[name] || n.locals[name] || n.importedAs(name)
	})
	n.site.claimed[name] = true
	return name
}

// Member implements [specialize.Namer].
func (n *namer) Member(name string) string {
	return unique(name, func(name string) bool { return slices.Contains(n.methods, name) })
}

// Import implements [specialize.Namer].
func (n *namer) Import(importPath string) string {
	return n.importAs(importPath, path.Base(importPath))
}

// importAs imports a package, under the given name if that is free.
func (n *namer) importAs(importPath, name string) string {
	if i := slices.IndexFunc(n.imports, func(imp emit.Import) bool { return imp.Path == importPath }); i >= 0 {
		return n.imports[i].Name
	}
	name = unique(name, func(name string) bool {
		at, declared := n.site.declared[name]
		return declared && !at.imported || n.site.claimed[name] || n.locals[name] || n.importedAs(name) ||
			types.Universe.Lookup(name) != nil
	})
	root, _, _ := strings.Cut(importPath, "/")
	ownRoot, _, _ := strings.Cut(n.site.module.importPath, "/")
	n.imports = append(n.imports, emit.Import{Name: name, Path: importPath, Standard: !strings.Contains(root, ".") && root != ownRoot})
	return name
}

// claim reserves the queue's own names, which cannot give way as helpers do.
func (st *site) claim(s *spec.Spec) error {
	for _, wanted := range [][2]string{{"name", s.Name}, {"sort", s.Sort}} {
		key, name := wanted[0], wanted[1]
		switch at := st.declared[name]; {
		case name == "":
			continue
		case at.built:
			return s.Errorf(key, "the name %s is taken, at %s; remove that, or choose another with -%s", name, st.where(at.pos), key)
		case st.claimed[name]:
			return s.Errorf(key, "the name %s is taken by another queue of this spec; choose another with -%s", name, key)
		case types.Universe.Lookup(name) != nil || name == "init" || name == "main" && st.name == "main":
			return s.Errorf(key, "the name %s is taken by Go itself; choose another with -%s", name, key)
		}
		st.claimed[name] = true
	}
	return nil
}
