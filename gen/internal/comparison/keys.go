package comparison

// This file writes the reading of a key: from an element, or from the entry that caches it.

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
)

// keyName names the field that caches a key, and the function that works it out: key, key2, key3.
func keyName(i int) string {
	if i == 0 {
		return "key"
	}
	return fmt.Sprint("key", i+1)
}

// declareCachedKeys puts a field for each cached key in place of the entry's field Key.
func (w *Writer) declareCachedKeys() {
	if !w.Traits.CachesKeys {
		return
	}
	w.cached = map[int]types.Object{}
	var declared []*ast.Field
	for i, k := range w.Keys {
		if w.Caches(k) {
			w.cached[i] = w.NewField(keyName(i))
			declared = append(declared, w.Field(w.Spell(k.Type), w.cached[i]))
		}
	}
	entry := w.StructOf(w.Lookup(catalog.Wrapper, "Entry")).Fields
	entry.List = slices.Replace(entry.List, 0, 1, declared...)
}

// key returns one key of a copy of a stored element.
func (w *Writer) key(stored ast.Expr, i int) ast.Expr {
	switch {
	case i == len(w.Keys):
		return w.Part(stored, w.EntryField("Seq"))
	case w.cached[i] != nil:
		return w.Part(stored, w.cached[i])
	}
	return w.workOutKey(w.Value(stored), i)
}

// workOutKey reads one key from a copy of the user's element.
func (w *Writer) workOutKey(elem ast.Expr, i int) ast.Expr {
	k := w.Keys[i]
	if k.Path != nil {
		return w.Follow(elem, *k.Path)
	}
	args := []ast.Expr{w.Copy(elem)}
	if k.Reading.ReadsState {
		args = append(args, w.Ident(w.StateRef))
	}
	return tree.Call(w.Ident(w.Global(keyName(i))), args...)
}

// keyFuncs declares the functions that workOutKey calls. In a function of its own, the user's
// expression stands as it was written, and none of the queue's names can change its meaning.
func (w *Writer) keyFuncs() (decls []ast.Decl) {
	for i, k := range w.Keys {
		if k.Path != nil || w.AsWritten {
			continue
		}
		fn := w.elementFunc(keyName(i), k.Reading.ReadsState, w.Spell(k.Type), tree.Returns(w.Graft(k.Expr)))
		what := "a's key"
		if len(w.Keys) > 1 {
			what = fmt.Sprintf("key %d of a", i+1)
		}
		w.Note(fn).Above = []string{"// " + keyName(i) + " works out " + what + "."}
		decls = append(decls, fn)
	}
	return decls
}

// elementFunc declares a function of the user's element a, and perhaps of the state s.
func (w *Writer) elementFunc(name string, readsState bool, result ast.Expr, body ...ast.Stmt) *ast.FuncDecl {
	params := tree.Fields(w.Field(w.Graft(w.ElemExpr), w.Operands()[0]))
	if readsState {
		params.List = append(params.List, w.Field(w.StateParam(), w.StateVar()))
	}
	return w.declareFunc(name, params, result, body)
}

// ExpandKeysInLiteral turns Entry{Key: Key(x)} into a field and its value for each cached key.
func (w *Writer) ExpandKeysInLiteral(entry *ast.CompositeLit) {
	if len(entry.Elts) == 0 {
		return
	}
	first, ok := entry.Elts[0].(*ast.KeyValueExpr)
	if !ok {
		return
	}
	name, args := w.Hook(first.Value)
	if name != "Key" {
		return
	}
	var keys []ast.Expr
	for _, i := range slices.Sorted(maps.Keys(w.cached)) {
		keys = append(keys, &ast.KeyValueExpr{Key: w.Ident(w.cached[i]), Value: w.workOutKey(args[0], i)})
	}
	entry.Elts = slices.Replace(entry.Elts, 0, 1, keys...)
}

// ExpandKeysInAssignment does the same for e.Key = Key(x).
func (w *Writer) ExpandKeysInAssignment(s *ast.AssignStmt) {
	field, isField := s.Lhs[0].(*ast.SelectorExpr)
	name, args := w.Hook(s.Rhs[0])
	if name != "Key" || !isField || len(s.Lhs) != 1 || w.cached == nil {
		return
	}
	s.Lhs, s.Rhs = nil, nil
	for _, i := range slices.Sorted(maps.Keys(w.cached)) {
		s.Lhs = append(s.Lhs, w.Part(field.X, w.cached[i]))
		s.Rhs = append(s.Rhs, w.workOutKey(args[0], i))
	}
}
