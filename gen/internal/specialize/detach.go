package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// detachHelpers turns the queue's helper methods into functions, so that a struct which
// embeds the queue does not gain them. What -methods only leaves unexported stays.
func detachHelpers(u *unit) {
	detached := map[types.Object]types.Object{}
	for _, fn := range u.functions() {
		if method := u.Object(fn); u.onQueue(fn) && !spec.IsMethod(method.Name()) {
			detached[method] = u.Global(spec.LowerFirst(method.Name()))
			fn.Type.Params.List = slices.Concat(fn.Recv.List, fn.Type.Params.List)
			fn.Name, fn.Recv, fn.Type.TypeParams = u.Ident(detached[method]), nil, tree.Fields()
		}
	}
	u.rewriteExprs(func(expr ast.Expr) ast.Expr {
		if call, ok := expr.(*ast.CallExpr); ok && detached[u.Object(call.Fun)] != nil {
			queue := call.Fun.(*ast.SelectorExpr).X
			if !kinds.IsPointer(u.Object(queue).Type()) {
				queue = tree.Unary(token.AND, queue)
			}
			call.Args = slices.Insert(call.Args, 0, queue)
			call.Fun = u.Ident(detached[u.Object(call.Fun)])
		}
		return expr
	})
}
