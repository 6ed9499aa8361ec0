package specialize

// This file is the pass behind -paged. Where a is a slice that storage.go has found, it writes:
//
//	a[i]                 *a.At(i)
//	a[:n]                a.Prefix(n)
//	a[i:i+n:i+n]         a.Window(i, n), which must lie in one page
//	len(a), and so on    the method that pagedMethods gives
//	forest(a)            a
//	q.a = a[:n]          q.a.Truncate(n), which lets pages go
//	q.a = items          q.a.Assign(items), which copies
//	range a, a[n:]       a loop over the indexes
//
// It refuses any other operation, with the template's file and line.

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/draft"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
)

// pageStorage puts the queue's slices in pages, if the spec asks for that.
func pageStorage(u *unit) {
	if !u.Paged {
		return
	}
	if u.method(u.variant, "Items") != draft.Member(u.Lookup(catalog.Core, "Array"), "Items") {
		u.in.Refuse(queueOf(u.variant).Pos(), "-paged needs a Queue that embeds core.Array; give the variant's row a NeedsSlice")
		return
	}
	s := findStorage(u)
	for _, fn := range s.funcs {
		u.rewriteBody(fn, s.pageStmt)
		s.pageExprs(fn)
	}
	s.retype()
	s.mergeTypes()
}

func (s *storage) pageStmt(stmt ast.Stmt) []ast.Stmt {
	switch st := stmt.(type) {
	case *ast.RangeStmt:
		if s.typeOf(st.X) != nil {
			return []ast.Stmt{s.indexLoop(st)}
		}
	case *ast.AssignStmt:
		if st.Tok == token.ASSIGN && len(st.Lhs) == len(st.Rhs) {
			return []ast.Stmt{s.pageAssignment(st)}
		}
	}
	return []ast.Stmt{stmt}
}

// indexLoop turns a range over a, or over a[n:], into a loop that indexes a.
func (s *storage) indexLoop(loop *ast.RangeStmt) ast.Stmt {
	array, from := splitSuffix(loop.X)
	index := s.Local("i")
	if key := s.Object(loop.Key); key != nil && key.Name() != "_" {
		index = key
		if array != loop.X {
			s.in.Refuse(loop.Pos(), "-paged cannot count from the middle of the array; loop over its indexes")
		}
	}
	if loop.Value != nil {
		element := &ast.IndexExpr{X: s.Copy(array), Index: s.Ident(index)}
		loop.Body.List = slices.Insert(loop.Body.List, 0, ast.Stmt(tree.Assign(loop.Value, token.DEFINE, element)))
	}
	return &ast.ForStmt{
		Init: tree.Assign(s.Ident(index), token.DEFINE, from),
		Cond: tree.Binary(s.Ident(index), token.LSS, tree.Call(s.Builtin("len"), array)),
		Post: &ast.IncDecStmt{X: s.Ident(index), Tok: token.INC},
		Body: loop.Body,
	}
}

// splitSuffix returns the a and n of a[n:]. Any other expression is its own suffix, from 0.
func splitSuffix(expr ast.Expr) (array, from ast.Expr) {
	if suffix, ok := expr.(*ast.SliceExpr); ok && suffix.Low != nil && suffix.High == nil {
		return suffix.X, suffix.Low
	}
	return expr, tree.Integer(0)
}

// pageAssignment sees to an assignment that gives paged storage less than a whole paged value.
func (s *storage) pageAssignment(stmt *ast.AssignStmt) ast.Stmt {
	for i, to := range stmt.Lhs {
		typ, value := s.typeOf(to), stmt.Rhs[i]
		prefix, isPrefix := value.(*ast.SliceExpr)
		_, toField := to.(*ast.SelectorExpr)
		var method string
		switch {
		case typ == nil:
			continue
		case s.Object(value) == types.Universe.Lookup("nil"):
			stmt.Rhs[i] = &ast.CompositeLit{Type: s.Ident(typ)}
			continue
		case s.typeOf(value) == nil:
			method = "Assign"
		case toField && isPrefix && prefix.Low == nil && s.Object(prefix.X) == s.Object(to):
			method, value = "Truncate", prefix.High
		default:
			continue
		}
		if len(stmt.Lhs) > 1 {
			s.in.Refuse(stmt.Pos(), "-paged needs this assignment to stand by itself")
		}
		return &ast.ExprStmt{X: s.invoke(typ, to, method, value)}
	}
	return stmt
}

// pageExprs swaps the operations within a function's expressions.
func (s *storage) pageExprs(fn *ast.FuncDecl) {
	// Settle the types first, as the operands change before the operations on them.
	typeOf, methodFor := map[ast.Expr]types.Object{}, map[ast.Expr]types.Object{}
	for node := range ast.Preorder(fn.Body) {
		if expr, ok := node.(ast.Expr); ok {
			typeOf[expr] = s.typeOf(expr)
		}
		if call, ok := node.(*ast.CallExpr); ok {
			methodFor[call] = s.methodFor(call)
		}
	}

	slots := map[ast.Expr]types.Object{}  // each *a.At(i) that is written here, with the type of a
	suffixes := map[*ast.SliceExpr]bool{} // each a[n:] that no clear has taken yet
	swap := func(expr ast.Expr) ast.Expr {
		switch e := expr.(type) {
		case *ast.IndexExpr:
			if typ := typeOf[e.X]; typ != nil {
				slot := s.slotOf(typ, e)
				slots[slot] = typ
				return slot
			}
		case *ast.UnaryExpr:
			if e.Op == token.AND && slots[e.X] != nil {
				return e.X.(*ast.StarExpr).X
			}
		case *ast.SelectorExpr:
			if slots[e.X] != nil {
				e.X = s.selectable(e.X.(*ast.StarExpr))
			}
		case *ast.SliceExpr:
			switch typ := typeOf[e.X]; {
			case typ == nil:
			case e.Slice3:
				return s.invoke(typ, e.X, "Window", e.Low, s.lengthOf(e))
			case e.Low == nil && e.High != nil:
				return s.invoke(typ, e.X, "Prefix", e.High)
			default:
				suffixes[e] = true
			}
		case *ast.CallExpr:
			if method := methodFor[e]; method != nil {
				array, args := s.operandOf(e), e.Args[1:]
				if suffix, ok := array.(*ast.SliceExpr); ok && suffix.High == nil && method.Name() == "ZeroFrom" {
					delete(suffixes, suffix)
					array, args = suffix.X, []ast.Expr{suffix.Low}
				} else if method.Name() == "ZeroFrom" {
					args = []ast.Expr{tree.Integer(0)}
				}
				return tree.Call(s.Dot(array, method), args...)
			}
			if s.isConversion(e) && s.pagedAs[s.Object(e.Fun)] != nil {
				if typeOf[e] == nil {
					s.in.Refuse(e.Pos(), "-paged cannot take an ordinary slice for the array; store it in the queue first")
				}
				return e.Args[0]
			}
		}
		return expr
	}
	s.rewrite(fn.Body, func(expr ast.Expr) ast.Expr {
		swapped := swap(expr)
		typeOf[swapped] = typeOf[expr]
		return swapped
	})
	for suffix := range suffixes {
		s.in.Refuse(suffix.Lbrack, "-paged cannot slice the array from the middle; for a few slots in one page, write a[i:i+n:i+n]")
	}
}

// lengthOf returns the n of a[i : i+n : i+n]. If that is a constant, a window needs no bounds checks.
func (s *storage) lengthOf(window *ast.SliceExpr) ast.Expr {
	end, isSum := window.High.(*ast.BinaryExpr)
	if !isSum || end.Op != token.ADD || types.ExprString(end.X) != types.ExprString(window.Low) {
		s.in.Refuse(window.Lbrack, "-paged needs a window to have the form a[i:i+n:i+n]")
		return window.High
	}
	return end.Y
}

// slotOf turns a[i] into *a.At(i).
func (s *storage) slotOf(typ types.Object, e *ast.IndexExpr) ast.Expr {
	index := e.Index
	if typ.Name() == "Table" {
		index = tree.Call(s.Builtin("int"), index) // it may be a slot, or an id of any integer type
	}
	return tree.Star(s.invoke(typ, e.X, "At", index))
}

// selectable returns a slot in a form that a selector can follow. Go follows a pointer to a struct unasked.
func (s *storage) selectable(slot *ast.StarExpr) ast.Expr {
	_, isStruct := s.Elem.Underlying().(*types.Struct)
	if s.Wrapped() || isStruct && !kinds.IsTypeParam(s.Elem) {
		return slot.X
	}
	return tree.Paren(slot)
}

// invoke calls a method of paged storage.
func (s *storage) invoke(typ types.Object, array ast.Expr, name string, args ...ast.Expr) ast.Expr {
	method := draft.Member(typ, name)
	if method == nil {
		s.in.Refuse(array.Pos(), "-paged cannot carry this over, as paged.%s has no method %s", typ.Name(), name)
		return array
	}
	return tree.Call(s.Dot(array, method), args...)
}
