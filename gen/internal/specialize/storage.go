package specialize

// This file finds the slices that -paged replaces: the queue's array, the index of -id, and every
// variable that comes to hold one of them. paging.go then swaps the operations on them.

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/draft"
	"github.com/pqgen/pqgen/internal/catalog"
)

// storage knows which slices of a file are to be paged.
type storage struct {
	*unit
	decls map[types.Object]ast.Decl
	funcs []*ast.FuncDecl // those that the file will hold, but for package paged's own, and those that they stand in for

	// pagedAs gives paged.Pages or paged.Table for each such field and variable, for each type
	// that one is converted to, and for each function that returns one.
	pagedAs map[types.Object]types.Object
}

// findStorage starts from the fields, and follows their values until it learns nothing more.
func findStorage(u *unit) *storage {
	s := &storage{unit: u, decls: u.Declarations(), pagedAs: map[types.Object]types.Object{}}
	reached := u.reachable()
	s.funcs = slices.DeleteFunc(u.functions(), func(fn *ast.FuncDecl) bool {
		return !reached[u.Object(fn)] || fn.Recv == nil && pagedMethods[qualifiedName(u.Object(fn))] != ""
	})

	s.pagedAs[draft.Member(u.Lookup(catalog.Core, "Array"), "Items")] = u.Lookup(catalog.Paged, "Pages")
	if u.Traits.HasIDs {
		table := u.Lookup(catalog.Paged, "Table")
		s.pagedAs[u.positions] = table
		s.pagedAs[draft.Member(queueOf(u.outer), "positions")] = table
		s.pagedAs[draft.Member(queueOf(u.outer), "free")] = table
	}
	for known := 0; known < len(s.pagedAs); {
		known = len(s.pagedAs)
		for _, fn := range s.funcs {
			s.followValues(fn)
		}
	}
	return s
}

// followValues notes where a function's paged values go.
func (s *storage) followValues(fn *ast.FuncDecl) {
	note := func(obj, as types.Object) {
		if obj != nil && as != nil {
			s.pagedAs[obj] = as
		}
	}
	if fn.Type.Results != nil {
		note(s.Object(fn), s.pagedAs[s.Object(fn.Type.Results.List[0].Type)])
	}
	for node := range ast.Preorder(fn) {
		switch n := node.(type) {
		case *ast.Field: // a receiver or a parameter, as in (f forest)
			for _, name := range n.Names {
				note(s.Object(name), s.pagedAs[s.Object(n.Type)])
			}
		case *ast.AssignStmt:
			for i := 0; n.Tok == token.DEFINE && i < len(n.Rhs); i++ {
				note(s.Object(n.Lhs[i]), s.typeOf(n.Rhs[i]))
			}
		case *ast.CallExpr:
			if s.isConversion(n) {
				note(s.Object(n.Fun), s.typeOf(n.Args[0]))
			} else if callee, ok := s.decls[s.Object(n.Fun)].(*ast.FuncDecl); ok && s.methodFor(n) == nil && s.isHelper(callee) {
				for i, param := range paramsOf(callee.Type) {
					note(s.Object(param), s.typeOf(n.Args[min(i, len(n.Args)-1)]))
				}
			}
		}
	}
}

// typeOf returns the paged type that an expression will have, or nil if it stays as it is.
func (s *storage) typeOf(expr ast.Expr) types.Object {
	switch e := expr.(type) {
	case *ast.Ident, *ast.SelectorExpr:
		if variable, ok := s.Object(e).(*types.Var); ok {
			return s.pagedAs[variable]
		}
	case *ast.SliceExpr:
		if !e.Slice3 { // a window is an ordinary slice
			return s.typeOf(e.X)
		}
	case *ast.CallExpr:
		if s.isConversion(e) {
			return s.typeOf(e.Args[0])
		}
		if method := s.methodFor(e); method != nil {
			return resultType(method, s.typeOf(s.operandOf(e)))
		}
		return s.pagedAs[s.Object(e.Fun)]
	}
	return nil
}

// resultType returns typ if a method returns a value of it, and otherwise nil.
func resultType(method, typ types.Object) types.Object {
	for result := range method.(*types.Func).Signature().Results().Variables() {
		if named, ok := result.Type().(*types.Named); ok && named.Obj() == typ {
			return typ
		}
	}
	return nil
}

// isConversion reports whether a call converts to a type of the templates, such as forest(q.Items).
func (s *storage) isConversion(call *ast.CallExpr) bool {
	typ, isType := s.Object(call.Fun).(*types.TypeName)
	return isType && s.ours(typ)
}

// pagedMethods gives the method that stands in for each function of a slice. The last few are
// helpers of the templates, which pages can do better than by the operations within them.
var pagedMethods = map[string]string{
	"len": "Len", "cap": "Cap", "append": "With", "append...": "WithAll", "clear": "ZeroFrom", "copy": "CopyFrom",
	"slices.Grow": "Grown", "slices.Clip": "Shrunk", "slices.Clone": "Flat",
	"entry.covers": "Covers", "entry.covering": "Covering",
	"core.stretch": "Stretch", "worstcase.pair": "Pair",
}

// methodFor returns the method that stands in for a call whose first argument is paged, or nil.
func (s *storage) methodFor(call *ast.CallExpr) types.Object {
	callee := s.Object(call.Fun)
	if callee == nil || len(call.Args) == 0 {
		return nil
	}
	name := qualifiedName(callee)
	if call.Ellipsis.IsValid() {
		name += "..."
	}
	if pagedMethods[name] == "" || s.typeOf(s.operandOf(call)) == nil {
		return nil
	}
	return draft.Member(s.typeOf(s.operandOf(call)), pagedMethods[name])
}

// qualifiedName returns len for a builtin, and slices.Grow for a package's function.
func qualifiedName(fn types.Object) string {
	if fn.Pkg() == nil {
		return fn.Name()
	}
	return fn.Pkg().Name() + "." + fn.Name()
}

// operandOf returns a call's first argument. In slices.Clip(append([]T(nil), items...)), which
// makes a copy with no room to spare, that is items.
func (s *storage) operandOf(call *ast.CallExpr) ast.Expr {
	copied, isCall := call.Args[0].(*ast.CallExpr)
	if isCall && copied.Ellipsis.IsValid() && s.Object(call.Fun).Name() == "Clip" {
		return copied.Args[1]
	}
	return call.Args[0]
}

// retype gives each paged field and parameter its new type.
func (s *storage) retype() {
	for _, decl := range s.Decls {
		for node := range ast.Preorder(decl) {
			if field, ok := node.(*ast.Field); ok && field.Names != nil && s.pagedAs[s.Object(field.Names[0])] != nil {
				field.Type = s.Ident(s.pagedAs[s.Object(field.Names[0])])
			}
		}
	}
}

// mergeTypes makes one type of paged.Pages and the algorithm's own name for the array, such as
// forest. That keeps its name, place and comment, and gains the fields and methods of the pages.
func (s *storage) mergeTypes() {
	pages := s.Lookup(catalog.Paged, "Pages")
	var own []ast.Decl
	for _, decl := range s.Decls {
		if typ, isType := s.Object(decl).(*types.TypeName); isType && s.pagedAs[typ] == pages {
			own = append(own, decl)
		}
	}
	if len(own) == 0 {
		return // no method of the queue needs the algorithm
	}
	if len(own) > 1 {
		s.in.Refuse(own[1].Pos(), "-paged needs the array to have one type, and it has %s too", s.Object(own[0]).Name())
	}

	note := s.Note(own[0])
	note.Above = slices.Concat(note.Above, []string{"//"}, aboutIt(s.Note(s.decls[pages]).Above, pages.Name()))
	own[0].(*ast.GenDecl).Specs[0].(*ast.TypeSpec).Type = s.StructOf(pages)
	s.Decls = slices.DeleteFunc(s.Decls, func(decl ast.Decl) bool { return decl == s.decls[pages] })
	for ident, obj := range s.Idents() {
		if obj == pages {
			s.Objects[ident] = s.Object(own[0])
		}
	}
}
