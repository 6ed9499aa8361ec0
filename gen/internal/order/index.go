package order

// This file checks that the order does not read the field of -index.

import (
	"go/ast"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/resolve"
)

// CheckIndex refuses an order that compares the -index field, which the queue
// overwrites. Of one that only hands it to a function, it warns.
func CheckIndex(q *resolve.Queue, keys []Key, index resolve.Path) (warnings []error, err error) {
	isIndex := func(path *resolve.Path) bool {
		if path == nil {
			return false
		}
		rest, starts := index.Beyond(*path)
		return starts && len(rest) == 0
	}
	isCall := func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		return ok && !q.Info.Types[call.Fun].IsType() && !q.Info.Types[call.Fun].IsBuiltin()
	}

	// The field is certainly compared if it is a key, or stands outside any call. As an argument,
	// the function may ignore it.
	certain := slices.ContainsFunc(keys, func(k Key) bool { return isIndex(k.Path) })
	if q.LessExpr != nil {
		ast.PreorderStack(q.LessExpr, nil, func(node ast.Node, stack []ast.Node) bool {
			names := FieldPath(q, node)
			if names == nil {
				return true
			}
			if path, _ := q.Path("less", names[1:]); isIndex(&path) {
				certain = certain || !slices.ContainsFunc(stack, isCall)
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
