package site

import (
	"go/ast"

	"github.com/pqgen/pqgen/internal/spec"
)

// entry is a declaration at package level, or a field or method of one.
type entry struct {
	owner string // the type of a field or method
	name  *ast.Ident
	node  ast.Node
}

func entries(file *ast.File) []entry {
	var all []entry
	for _, decl := range file.Decls {
		switch d := decl.(type) {
		case *ast.FuncDecl:
			if d.Recv == nil {
				all = append(all, entry{"", d.Name, d})
			} else if d.Recv.NumFields() == 1 {
				all = append(all, entry{spec.BaseName(d.Recv.List[0].Type).Name, d.Name, d})
			}
		case *ast.GenDecl:
			for _, one := range d.Specs {
				switch s := one.(type) {
				case *ast.ValueSpec:
					for _, name := range s.Names {
						all = append(all, entry{"", name, s})
					}
				case *ast.TypeSpec:
					all = append(append(all, entry{"", s.Name, s}), fieldEntries(s)...)
				}
			}
		}
	}
	return all
}

func fieldEntries(typ *ast.TypeSpec) (all []entry) {
	for node := range ast.Preorder(typ.Type) {
		for _, field := range members(node) {
			names := field.Names
			if names == nil {
				names = []*ast.Ident{spec.BaseName(field.Type)}
			}
			for _, name := range names {
				all = append(all, entry{typ.Name.Name, name, field})
			}
		}
	}
	return all
}

// members returns the fields of a struct type, or the methods of an interface.
func members(node ast.Node) []*ast.Field {
	switch n := node.(type) {
	case *ast.StructType:
		return n.Fields.List
	case *ast.InterfaceType:
		return n.Methods.List
	}
	return nil
}
