package nextstep

// This file looks at what the rest of the code does with a heap.

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// checkUses finds two things that no queue can do: act on a position that is neither 0 nor
// read from an element, and serve as a sort.Interface.
func checkUses(h Heap, index string) error {
	info := h.Pkg.TypesInfo
	for _, call := range h.Calls {
		position := call.Args[1]
		value := info.Types[position].Value
		isFirst := value != nil && constant.Sign(value) == 0
		isFromField := index != "" && strings.Contains(types.ExprString(position), "."+index)
		if !isFirst && !isFromField {
			return fmt.Errorf("it is given to %s with the position %s, and a queue goes by the element",
				types.ExprString(call.Fun), spec.Brief(types.ExprString(position)))
		}
	}

	isHeap := func(arg ast.Expr) bool { return kinds.SameDeclaration(info.TypeOf(arg), h.Type) }
	for _, file := range h.Pkg.Syntax {
		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok || !slices.ContainsFunc(call.Args, isHeap) {
				continue
			}
			callee := typeutil.StaticCallee(info, call)
			if callee != nil && callee.Pkg().Path() != "container/heap" && wantsSwap(callee.Signature()) {
				return fmt.Errorf("it is passed to %s as an interface", types.ExprString(call.Fun))
			}
		}
	}
	return nil
}

func wantsSwap(sig *types.Signature) bool {
	return slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(param *types.Var) bool {
		return types.IsInterface(param.Type()) && types.NewMethodSet(param.Type()).Lookup(nil, "Swap") != nil
	})
}

// DirectCall is a use of the heap's own Push or Pop, which does not sift. A queue has methods of
// those names that do, so after a replacement the line may still compile, and mean something else.
type DirectCall struct {
	Method string
	Pos    token.Pos
}

// DirectCalls returns those in the files that the user wrote. The packages may come from another
// run of the type checker than the heap, so it goes by the methods' full names.
func DirectCalls(h Heap, pkgs []*packages.Package) (calls []DirectCall) {
	own := map[string]bool{}
	for _, name := range []string{"Push", "Pop"} {
		if method, ok := h.Methods[name]; ok {
			own[method.Func.Origin().FullName()] = true
		}
	}
	for _, pkg := range pkgs {
		for _, file := range slices.DeleteFunc(slices.Clone(pkg.Syntax), ast.IsGenerated) {
			for node := range ast.Preorder(file) {
				sel, ok := node.(*ast.SelectorExpr)
				if !ok || sel.Sel.Name != "Push" && sel.Sel.Name != "Pop" {
					continue
				}
				if method, ok := pkg.TypesInfo.Uses[sel.Sel].(*types.Func); ok && own[method.Origin().FullName()] {
					calls = append(calls, DirectCall{sel.Sel.Name, sel.Pos()})
				}
			}
		}
	}
	return calls
}
