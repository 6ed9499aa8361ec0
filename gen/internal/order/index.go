package order

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/resolve"
)

// CheckIndex refuses an order that compares the -index field, which the queue
// overwrites. Of one that only hands it to a function, it warns.
func CheckIndex(q *resolve.Queue, keys []Key, index resolve.Path) (warnings []error, err error) {
	isIndex := func(path resolve.Path) bool {
		rest, starts := index.Beyond(path)
		return starts && len(rest) == 0
	}
	certain := slices.ContainsFunc(keys, func(k Key) bool { return isIndex(k.Path) })
	if q.LessExpr != nil {
		ast.PreorderStack(q.LessExpr, nil, func(node ast.Node, stack []ast.Node) bool {
			names := fieldPath(q, node)
			if names == nil {
				return true
			}
			if path, _ := q.Path("less", names[1:]); isIndex(path) {
				inCall := slices.ContainsFunc(stack, func(outer ast.Node) bool { return IsUnknownCall(q.Info, outer) })
				certain = certain || !inCall
				warnings = []error{q.Warnf("index",
					"the order seems to read %s, which the queue overwrites as elements move; "+
						"if so, give -index a field of its own", q.Index)}
			}
			return true
		})
	}
	if certain {
		return nil, q.Errorf("index",
			"the queue would overwrite %s, which it is ordered by; give -index a field of its own", q.Index)
	}
	return warnings, nil
}

// IsUnknownCall reports whether a node calls a function whose work is not known.
func IsUnknownCall(info *types.Info, node ast.Node) bool {
	call, ok := node.(*ast.CallExpr)
	return ok && !info.Types[call.Fun].IsType() && !info.Types[call.Fun].IsBuiltin()
}
