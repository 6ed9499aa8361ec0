package site

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// Shape returns a type with a plain pointer in place of each field that points
// to something undeclared, such as the output of another generator. It also names
// a field whose size is still unknown, if there is one.
//
// A field that names a queue of this run stays unknown, and unreported: old
// outputs are not read, so every run sees it so, and its layout must not change.
func (st *Site) Shape(typ types.Type) (shape types.Type, unknown string) {
	if !kinds.AnyPart(typ, kinds.Invalid) {
		return typ, ""
	}
	switch t := typ.Underlying().(type) {
	case *types.Array:
		elem, unknown := st.Shape(t.Elem())
		return types.NewArray(elem, t.Len()), unknown
	case *types.Struct:
		var fields []*types.Var
		for field := range t.Fields() {
			shape, inner := st.Shape(field.Type())
			if written := st.fieldType(field); kinds.AnyPart(shape, kinds.Invalid) && inner == "" && written != nil {
				shape, inner = st.standIn(shape, written)
			}
			unknown = cmp.Or(unknown, inner)
			fields = append(fields, types.NewField(field.Pos(), field.Pkg(), field.Name(), shape, false))
		}
		return types.NewStruct(fields, nil), unknown
	}
	return typ, ""
}

// standIn mends a type from how it was written.
func (st *Site) standIn(typ types.Type, written ast.Expr) (types.Type, string) {
	if array, ok := typ.(*types.Array); ok {
		if syntax, ok := ast.Unparen(written).(*ast.ArrayType); ok {
			elem, unknown := st.standIn(array.Elem(), syntax.Elt)
			return types.NewArray(elem, array.Len()), unknown
		}
	}
	_, pointer := ast.Unparen(written).(*ast.StarExpr)
	name := spec.BaseName(written).Name
	isQueue := slices.ContainsFunc(st.Target.folder.specs, func(s *spec.Spec) bool { return s.Name == name })
	switch _, declared := st.declared[name]; {
	case !kinds.Invalid(typ) || declared || isQueue:
		return typ, ""
	case pointer:
		return types.NewPointer(types.Typ[types.Int]), ""
	}
	return typ, types.ExprString(written)
}

// fieldType returns how one of the package's own fields was declared, or nil.
func (st *Site) fieldType(field *types.Var) ast.Expr {
	for _, file := range st.Files {
		if file.FileStart <= field.Pos() && field.Pos() < file.FileEnd {
			for _, e := range entries(file.File) {
				if declared, ok := e.node.(*ast.Field); ok && e.name.Pos() == field.Pos() {
					return declared.Type
				}
			}
		}
	}
	return nil
}
