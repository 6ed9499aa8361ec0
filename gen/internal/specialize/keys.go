package specialize

// This file writes the reading of a key: from an element, or from the entry that caches it.

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"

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
func (c *comparison) declareCachedKeys() {
	if !c.Traits.CachesKeys {
		return
	}
	c.cached = map[int]types.Object{}
	var declared []*ast.Field
	for i, k := range c.Keys {
		if c.Caches(k) {
			c.cached[i] = c.newField(keyName(i))
			declared = append(declared, c.field(c.spell(k.Type), c.cached[i]))
		}
	}
	entry := c.structOf(c.lookup(catalog.Wrapper, "Entry")).Fields
	entry.List = slices.Replace(entry.List, 0, 1, declared...)
}

// key returns one key of a copy of a stored element.
func (c *comparison) key(stored ast.Expr, i int) ast.Expr {
	switch {
	case i == len(c.Keys):
		return c.part(stored, c.entryField("Seq"))
	case c.cached[i] != nil:
		return c.part(stored, c.cached[i])
	}
	return c.workOutKey(c.value(stored), i)
}

// workOutKey reads one key from a copy of the user's element.
func (c *comparison) workOutKey(elem ast.Expr, i int) ast.Expr {
	k := c.Keys[i]
	if k.Path != nil {
		return c.follow(elem, *k.Path)
	}
	args := []ast.Expr{c.copy(elem)}
	if k.Reading.ReadsState {
		args = append(args, c.Ident(c.state))
	}
	return call(c.Ident(c.global(keyName(i))), args...)
}

// keyFuncs declares the functions that workOutKey calls. In a function of its own, the user's
// expression stands as it was written, and none of the queue's names can change its meaning.
func (c *comparison) keyFuncs() (decls []ast.Decl) {
	for i, k := range c.Keys {
		if k.Path != nil || c.AsWritten {
			continue
		}
		fn := c.elementFunc(keyName(i), k.Reading.ReadsState, c.spell(k.Type), returns(c.graft(k.Expr)))
		what := "a's key"
		if len(c.Keys) > 1 {
			what = fmt.Sprintf("key %d of a", i+1)
		}
		c.Note(fn).Above = []string{"// " + keyName(i) + " works out " + what + "."}
		decls = append(decls, fn)
	}
	return decls
}

// elementFunc declares a function of the user's element a, and perhaps of the state s.
func (c *comparison) elementFunc(name string, readsState bool, result ast.Expr, body ...ast.Stmt) *ast.FuncDecl {
	params := fields(c.field(c.graft(c.ElemExpr), c.Operands()[0]))
	if readsState {
		params.List = append(params.List, c.field(c.stateParam(), c.StateVar()))
	}
	return c.declareFunc(name, params, result, body)
}

// expandKeysInLiteral turns Entry{Key: Key(x)} into a field and its value for each cached key.
func (c *comparison) expandKeysInLiteral(entry *ast.CompositeLit) {
	if len(entry.Elts) == 0 {
		return
	}
	first, ok := entry.Elts[0].(*ast.KeyValueExpr)
	if !ok {
		return
	}
	name, args := c.hook(first.Value)
	if name != "Key" {
		return
	}
	var keys []ast.Expr
	for _, i := range slices.Sorted(maps.Keys(c.cached)) {
		keys = append(keys, &ast.KeyValueExpr{Key: c.Ident(c.cached[i]), Value: c.workOutKey(args[0], i)})
	}
	entry.Elts = slices.Replace(entry.Elts, 0, 1, keys...)
}

// expandKeysInAssignment does the same for e.Key = Key(x).
func (c *comparison) expandKeysInAssignment(s *ast.AssignStmt) {
	field, isField := s.Lhs[0].(*ast.SelectorExpr)
	name, args := c.hook(s.Rhs[0])
	if name != "Key" || !isField || len(s.Lhs) != 1 || c.cached == nil {
		return
	}
	s.Lhs, s.Rhs = nil, nil
	for _, i := range slices.Sorted(maps.Keys(c.cached)) {
		s.Lhs = append(s.Lhs, c.part(field.X, c.cached[i]))
		s.Rhs = append(s.Rhs, c.workOutKey(args[0], i))
	}
}
