package comparison

// This file writes the statement that tries the order on a new element, before the queue changes.

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/kinds"
)

// Probe returns a statement that panics if the order would on x.
func (w *Writer) Probe(x ast.Expr) ast.Stmt {
	probed := w.Guards.ProbedKeys
	switch {
	case w.Guards.SelfCompares && w.nilChecks(x) != nil:
		return &ast.ExprStmt{X: w.callOrder("probe", x)}
	case w.Guards.SelfCompares:
		return discard(w.Less(x, x))
	case w.AsWritten:
		args := []ast.Expr{w.Value(x)}
		if w.probedKeysReadState() {
			args = append(args, w.Ident(w.StateRef))
		}
		return &ast.ExprStmt{X: tree.Call(w.Ident(w.Global("probe")), args...)}
	}
	var keys []ast.Expr
	for _, i := range probed {
		keys = append(keys, w.key(x, i))
	}
	return discard(keys...)
}

// probeKeysFunc declares the function that [Writer.Probe] calls for a -less that runs as written.
func (w *Writer) probeKeysFunc() ast.Decl {
	var body []ast.Stmt
	for _, i := range w.Guards.ProbedKeys {
		body = append(body, discard(w.Graft(w.Keys[i].Expr)))
	}
	fn := w.elementFunc("probe", w.probedKeysReadState(), nil, body...)
	w.Note(fn).Above = []string{"// probe panics if a key of a, which every comparison would read, cannot be read."}
	return fn
}

func (w *Writer) probedKeysReadState() bool {
	return slices.ContainsFunc(w.Guards.ProbedKeys, func(i int) bool { return w.Keys[i].Reading.ReadsState })
}

// probeFunc declares the function that [Writer.Probe] calls where one statement is not enough.
func (w *Writer) probeFunc() ast.Decl {
	a := w.Operands()[0]
	var x ast.Expr = w.Ident(a)
	if w.ByPointer {
		x = tree.Star(x)
	}
	body := append([]ast.Stmt{discard(w.Less(x, x))}, w.nilChecks(x)...)
	fn := w.orderFunc("probe", w.Field(w.operandType(), a), nil, body...)
	w.Note(fn).Above = []string{
		"// probe panics if the order would on a. A nil key is tried against another, as a",
		"// method may call two nils equal without a look at them.",
	}
	return fn
}

// nilChecks compares each key of x that is a nil pointer with one that is not. The key's
// method may allow nil, so only that can tell.
func (w *Writer) nilChecks(x ast.Expr) (checks []ast.Stmt) {
	for i, k := range w.keys {
		pointee := kinds.Pointee(k.Type)
		takesTwoPointers := k.Method != nil && k.Adapt == token.ILLEGAL && kinds.IsPointer(k.Type)
		if !takesTwoPointers || kinds.Unspellable(pointee, w.Pkg, w.Site.Module.CanImport) != "" {
			continue
		}
		key, other := w.Local("key"), w.Local("other")
		checks = append(checks, &ast.IfStmt{
			Init: tree.Assign(w.Ident(key), token.DEFINE, w.key(x, i)),
			Cond: tree.Binary(w.Ident(key), token.EQL, w.Builtin("nil")),
			Body: &ast.BlockStmt{List: []ast.Stmt{
				w.declare(other, w.Spell(pointee)),
				discard(tree.Call(w.Dot(w.Ident(key), k.Method), tree.Unary(token.AND, w.Ident(other)))),
			}},
		})
	}
	return checks
}

// declare is the statement: var name typ.
func (w *Writer) declare(name types.Object, typ ast.Expr) ast.Stmt {
	spec := &ast.ValueSpec{Names: []*ast.Ident{w.Ident(name)}, Type: typ}
	return &ast.DeclStmt{Decl: &ast.GenDecl{Tok: token.VAR, Specs: []ast.Spec{spec}}}
}

// discard is the statement: _, _ = x, y.
func discard(values ...ast.Expr) ast.Stmt {
	s := &ast.AssignStmt{Tok: token.ASSIGN, Rhs: values}
	for range values {
		s.Lhs = append(s.Lhs, ast.NewIdent("_"))
	}
	return s
}
