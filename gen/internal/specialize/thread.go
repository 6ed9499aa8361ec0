package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/draft"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
)

// threadContexts brings the state and the positions to the hooks that asked for them.
// Both are fields of the queue, which templates know nothing of.
func threadContexts(u *unit) {
	if u.Traits.HasIDs {
		field := draft.Member(queueOf(u.outer), "positions")
		var typ ast.Expr = &ast.ArrayType{Elt: u.Builtin("int32")}
		if u.Paged {
			typ = u.Ident(u.Lookup(catalog.Paged, "Table"))
		}
		u.thread(u.positions, typ, func(q ast.Expr) ast.Expr { return u.Dot(q, field) })
	}
	if u.State == "" {
		return
	}
	if u.Merge != "" {
		u.thread(u.StateRef, u.StateParam(), func(ast.Expr) ast.Expr { return u.Ident(u.StateRef) })
		u.takeStateByValue(u.api()[0])
		return
	}
	field := u.NewField("State")
	u.addStateField(field)
	u.thread(u.StateRef, u.StateParam(), func(q ast.Expr) ast.Expr {
		if u.StateByPointer {
			return tree.Unary(token.AND, u.Dot(q, field))
		}
		return u.Dot(q, field)
	})
	if u.Sort != "" {
		u.takeStateByValue(u.variant.Scope().Lookup("Sort"))
	}
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if pointed, ok := expr.(*ast.StarExpr); ok && tree.WithoutAddress(pointed.X) != pointed.X {
			return tree.WithoutAddress(pointed.X) // *&x is x
		}
		return expr
	})
}

// addStateField adds the state to the queue, and to each literal that makes one.
func (u *unit) addStateField(field types.Object) {
	queue, declared := u.StructOf(queueOf(u.outer)).Fields, u.Field(u.Graft(u.StateExpr), field)
	queue.List, u.Note(declared).Beside = slices.Insert(queue.List, 0, declared), "// what the order reads"
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if made, ok := expr.(*ast.CompositeLit); ok && u.Object(made.Type) == queueOf(u.outer) {
			var state ast.Expr = u.Ident(u.StateRef)
			if u.StateByPointer {
				state = tree.Star(state)
			}
			made.Elts = append(made.Elts, &ast.KeyValueExpr{Key: u.Ident(field), Value: state})
		}
		return expr
	})
}

// takeStateByValue lets the callers of a sort or a merge pass the state as it is, even where
// comparisons take a pointer to it.
func (u *unit) takeStateByValue(function types.Object) {
	if !u.StateByPointer {
		return
	}
	fn := u.Declarations()[function].(*ast.FuncDecl)
	for _, param := range fn.Type.Params.List {
		if u.Object(param.Names[0]) == u.StateRef {
			param.Type = u.Graft(u.StateExpr)
		}
	}
	u.rewrite(fn.Body, func(expr ast.Expr) ast.Expr {
		if ident, ok := expr.(*ast.Ident); ok && u.Object(ident) == u.StateRef {
			return tree.Unary(token.AND, ident)
		}
		return expr
	})
}

// thread makes context a last parameter of each function that refers to it, or calls
// one that does. The queue's methods take it from their receiver instead.
func (u *unit) thread(context types.Object, typ ast.Expr, from func(queue ast.Expr) ast.Expr) {
	callers := map[types.Object][]*ast.FuncDecl{}
	for _, fn := range u.functions() {
		for _, obj := range u.Idents(fn.Body) {
			callers[obj] = append(callers[obj], fn)
		}
	}
	takes := map[types.Object]bool{}
	argument := map[types.Object]int{} // which one it is, for each function that takes it
	for todo := callers[context]; len(todo) > 0; todo = todo[1:] {
		if fn := todo[0]; !takes[u.Object(fn)] && !u.onQueue(fn) {
			takes[u.Object(fn)], todo = true, append(todo, callers[u.Object(fn)]...)
			params := fn.Type.Params
			at := len(params.List)
			if isVariadic(fn.Type) {
				at--
			}
			params.List = slices.Insert(params.List, at, u.Field(u.Copy(typ), context))
			argument[u.Object(fn)] = tree.Fields(params.List[:at]...).NumFields()
		}
	}
	for _, fn := range u.functions() {
		source := func() ast.Expr {
			if u.onQueue(fn) {
				return from(u.Copy(fn.Recv.List[0].Names[0]))
			}
			return u.Ident(context)
		}
		u.rewrite(fn.Body, func(expr ast.Expr) ast.Expr {
			if ident, ok := expr.(*ast.Ident); ok && u.Object(ident) == context {
				return source()
			} else if call, ok := expr.(*ast.CallExpr); ok && takes[u.Object(call.Fun)] {
				call.Args = slices.Insert(call.Args, argument[u.Object(call.Fun)], source())
			}
			return expr
		})
	}
}

func isVariadic(signature *ast.FuncType) bool {
	list := signature.Params.List
	if len(list) == 0 {
		return false
	}
	_, is := list[len(list)-1].Type.(*ast.Ellipsis)
	return is
}
