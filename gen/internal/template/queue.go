package template

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/kinds"
)

// CheckVariant refuses a template whose Queue lacks what the default methods and the
// wrapper rely on. Package defaults must be loaded.
func (s *Set) CheckVariant(pkg *types.Package) {
	queue := pkg.Scope().Lookup("Queue")
	if queue == nil {
		s.Refuse(s.decls[pkg][0].Pos(), "package %s has no type Queue", pkg.Name())
		return
	}
	params := typeParamsOf(queue)
	fields, isStruct := queue.Type().Underlying().(*types.Struct)
	if !isStruct || params.Len() != 2 {
		s.Refuse(queue.Pos(), "Queue must be a struct with the type parameters T and S")
		return
	}

	instance, _ := types.Instantiate(nil, queue.Type(), []types.Type{params.At(0), params.At(1)}, false)
	methods := types.NewMethodSet(types.NewPointer(instance))
	required, _ := types.Instantiate(nil, s.lookup(catalog.Defaults, "Variant").Type(), []types.Type{params.At(0)}, false)
	for want := range required.Underlying().(*types.Interface).Methods() {
		if has := methods.Lookup(pkg, want.Name()); has == nil || !types.Identical(has.Type(), want.Type()) {
			signature := strings.TrimPrefix(want.Signature().String(), "func")
			s.Refuse(queue.Pos(), "Queue needs the method %s%s; see defaults.Variant", want.Name(), signature)
		}
	}
	if restore := methods.Lookup(pkg, "Restore"); restore != nil && restore.Obj().Pkg() == pkg && fields.NumFields() > 1 {
		s.Refuse(restore.Obj().Pos(), "Restore makes a queue implicit, so Queue must have no field but its slice")
	}

	i := slices.IndexFunc(s.decls[pkg], func(decl ast.Decl) bool { return s.Object(decl) == queue })
	if doc := s.Note(s.decls[pkg][i]).Above; doc == nil || !strings.HasPrefix(doc[0], "// Queue ") {
		s.Refuse(queue.Pos(), `Queue needs a comment that starts with "Queue", for its users to read`)
	}
}

// checkEmbedding allows one embedded field: core.Array, as all of a Queue.
func (c *checker) checkEmbedding(typ *ast.StructType, stack []ast.Node) {
	owner, _ := stack[len(stack)-1].(*ast.TypeSpec)
	for _, field := range typ.Fields.List {
		switch {
		case field.Names != nil:
		case owner == nil || owner.Name.Name != "Queue" || c.Object(field.Type) != c.lookup(catalog.Core, "Array"):
			c.refuse(field, "only core.Array may be embedded, in Queue")
		case len(typ.Fields.List) > 1:
			c.refuse(field, "core.Array must be the only field, as its methods take it for the whole state; "+
				"give Queue a slice and methods of its own")
		}
	}
}

// Under -state, the specializer gives each new queue its state, in a literal with keys.
const makeQueueByLiteral = "make a Queue only by a literal such as Queue[T, S]{}, to which -state can be added"

// checkQueueUse refuses to name the package's own Queue but behind a * or in a literal.
func (c *checker) checkQueueUse(name *ast.Ident, stack []ast.Node) {
	if used := c.info.Uses[name]; used == nil || !c.isOwnQueue(used.Type()) || name.Name != "Queue" {
		return
	}
	switch stack[len(stack)-2].(type) { // what holds Queue[T, S]
	case *ast.StarExpr, *ast.CompositeLit:
	default:
		c.refuse(name, makeQueueByLiteral)
	}
}

func (c *checker) checkQueueLiteral(lit *ast.CompositeLit) {
	if c.isOwnQueue(kinds.Pointee(c.info.TypeOf(lit))) && (lit.Type == nil || IsPositional(lit)) {
		c.refuse(lit, makeQueueByLiteral)
	}
}

func (c *checker) isOwnQueue(typ types.Type) bool {
	named, ok := typ.(*types.Named)
	return ok && named.Obj() == c.pkg.Scope().Lookup("Queue") && !types.IsInterface(named)
}

// IsPositional reports whether a literal has an element without a key.
func IsPositional(lit *ast.CompositeLit) bool {
	return slices.ContainsFunc(lit.Elts, func(elt ast.Expr) bool {
		_, keyed := elt.(*ast.KeyValueExpr)
		return !keyed
	})
}
