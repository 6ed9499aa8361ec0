package template

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

// checker checks one template package.
type checker struct {
	*Set
	pkg    *types.Package
	info   *types.Info
	folder string
}

func (c *checker) refuse(at ast.Node, format string, args ...any) {
	c.Refuse(at.Pos(), format, args...)
}

func (c *checker) check(files []*ast.File) {
	for _, file := range files {
		c.attachComments(file)
		for _, decl := range file.Decls {
			c.readDirectives(decl)
		}
		for _, imp := range file.Imports {
			if imp.Name != nil && (imp.Name.Name == "." || imp.Name.Name == "_") {
				c.refuse(imp, "an import named %s cannot be carried over", imp.Name.Name)
			}
		}
	}
	for _, decl := range c.decls[c.pkg] {
		if c.Note(decl).Hook || DeclaresInterface(decl) {
			continue // it is never written out
		}
		c.checkDecl(decl)
		ast.PreorderStack(decl, nil, func(node ast.Node, stack []ast.Node) bool {
			c.checkDirectives(node)
			return c.checkNode(node, stack)
		})
	}
}

// DeclaresInterface reports whether a declaration is that of an interface type.
func DeclaresInterface(decl ast.Decl) bool {
	if d, ok := decl.(*ast.GenDecl); ok && d.Tok == token.TYPE && len(d.Specs) == 1 {
		_, isInterface := d.Specs[0].(*ast.TypeSpec).Type.(*ast.InterfaceType)
		return isInterface
	}
	return false
}

func (c *checker) checkDecl(decl ast.Decl) {
	switch d := decl.(type) {
	case *ast.GenDecl:
		if d.Tok == token.VAR {
			c.refuse(d, "a generated file has no package-level variables")
		} else if d.Tok == token.TYPE && d.Lparen.IsValid() {
			c.refuse(d, "a group of types cannot be carried over; declare each by itself")
		}
	case *ast.FuncDecl:
		switch name := d.Name.Name; {
		case d.Recv == nil && name == "init":
			c.refuse(d, "a generated file has no init function")
		case d.Recv != nil && d.Recv.List[0].Names == nil:
			c.refuse(d, "name the receiver, from which -state may be read")
		case d.Recv != nil && (name == "String" || name == "Error"):
			c.refuse(d, "the method %s would be renamed, or dropped as unused", name)
		}
		if c.Note(d).Inline {
			c.checkInlineFunc(d)
		}
	}
	if !c.Note(decl).Inline {
		c.checkTypeParams(tree.Declared(decl)[0])
	}
}

// checkNode checks one node, and reports whether those under it need checking.
func (c *checker) checkNode(node ast.Node, stack []ast.Node) bool {
	switch n := node.(type) {
	case *ast.FieldList:
		return !isTypeParams(n, stack[len(stack)-1])
	case *ast.InterfaceType:
		if !c.Note(stack[0]).Inline {
			c.refuse(n, "an interface can only be a constraint, or a parameter of an inlined function")
		}
		return false
	case *ast.GoStmt, *ast.SelectStmt, *ast.SendStmt, *ast.ChanType:
		c.refuse(n, "goroutines and channels cannot be carried over")
	case *ast.LabeledStmt:
		c.refuse(n, "a label cannot be carried over; move the loop to a function, and return")
	case *ast.TypeSwitchStmt:
		c.refuse(n, "a type switch cannot be carried over; ask hook.Trait")
	case *ast.EmptyStmt:
		c.refuse(n, "an empty statement cannot be carried over")
	case *ast.StructType:
		c.checkEmbedding(n, stack)
	case *ast.CompositeLit:
		c.checkQueueLiteral(n)
	case *ast.CallExpr:
		c.checkCall(n, stack)
		c.checkBuiltin(n)
	case *ast.Ident:
		if c.info.Uses[n] == types.Universe.Lookup("any") {
			c.refuse(n, "any can only be a constraint")
		}
		c.checkInstance(n)
		c.checkQueueUse(n, stack)
		c.checkCalled(n, stack)
	}
	return true
}

func isTypeParams(list *ast.FieldList, parent ast.Node) bool {
	switch p := parent.(type) {
	case *ast.FuncType:
		return p.TypeParams == list
	case *ast.TypeSpec:
		return p.TypeParams == list
	}
	return false
}

// lookup returns a declaration of a template, or nil if that is not loaded.
func (s *Set) lookup(folder, name string) types.Object {
	if pkg := s.byFolder[folder]; pkg != nil {
		return pkg.Scope().Lookup(name)
	}
	return nil
}
