package template

import (
	"go/ast"
	"go/types"

	"github.com/pqgen/pqgen/internal/kinds"
)

// A user's package may redeclare some builtins, and then gets the substitutes of package
// builtin. So a template may use those only in the forms that have one.

// OperandType returns the type that a call of such a builtin works on, which is E in its
// substitute. For any other call it returns nil.
func (s *Set) OperandType(call *ast.CallExpr) types.Type { return s.operandTypes[call.Lparen] }

func (c *checker) checkBuiltin(call *ast.CallExpr) {
	builtin, ok := c.Object(call.Fun).(*types.Builtin)
	if !ok {
		return
	}
	var operand types.Type
	switch name := builtin.Name(); name {
	case "min", "max":
		operand = c.info.TypeOf(call)
		if len(call.Args) != 2 || !kinds.Is(operand, types.IsInteger) {
			c.refuse(call, "give %s two integers, as its substitute takes", name)
		}
	case "copy", "clear":
		operand = c.elementOf(call.Args[len(call.Args)-1])
		if operand == nil {
			c.refuse(call, "give %s only slices, as its substitute takes", name)
		}
	case "new":
		operand = c.info.TypeOf(call.Args[0])
	case "make":
		if len(call.Args) == 2 { // any other make has no substitute, and makes the builtin a need
			operand = c.elementOf(call.Args[0])
		}
	}
	switch operand.(type) {
	case nil:
	case *types.Basic, *types.Named, *types.TypeParam:
		c.operandTypes[call.Lparen] = types.Default(operand)
	default:
		c.refuse(call, "name the type %s, for the substitute of %s", operand, builtin.Name())
	}
}

// elementOf returns the element type of a slice, and otherwise nil.
func (c *checker) elementOf(expr ast.Expr) types.Type {
	if slice, ok := c.info.TypeOf(expr).Underlying().(*types.Slice); ok {
		return slice.Elem()
	}
	return nil
}
