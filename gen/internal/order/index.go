package order

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/pqgen/pqgen/gen/internal/kinds"
)

// reads follows an order through the package's own functions, in search of the
// -index field.
type reads struct {
	info  *types.Info
	decls func(*types.Func) *ast.FuncDecl
	field *types.Var
	// ahead holds, for a variable known to be part of an element, the fields
	// that lead on from it to the element's position.
	ahead   map[types.Object][]*types.Var
	visited map[*ast.FuncDecl]int

	certain  bool
	possible bool
}

// checkIndexReads refuses an order that reads what the queue overwrites.
func (c *checker) checkIndexReads() error {
	if c.Index == "" {
		return nil
	}
	path, _, err := c.Path("index", strings.Split(c.Index, "."))
	if err != nil {
		return nil // the plan reports it
	}
	r := &reads{info: c.Info, decls: c.Site.Body, field: path[len(path)-1], ahead: map[types.Object][]*types.Var{}, visited: map[*ast.FuncDecl]int{}}
	if c.LessExpr != nil {
		for _, operand := range c.Operands() {
			r.ahead[operand] = path
		}
		r.walk(c.LessExpr)
	}
	for _, k := range c.Keys {
		rest := after(path, k.Path)
		if r.certain = r.certain || slices.Equal(path, k.Path); k.Method != nil {
			_, index, _ := types.LookupFieldOrMethod(k.Type, true, c.Pkg, k.Method.Name())
			r.enter(k.Method, after(rest, kinds.Follow(k.Type, index[:len(index)-1])), [][]*types.Var{rest})
		}
	}
	if r.certain {
		return c.Errorf("index", "the queue would overwrite %s, which it is ordered by; give -index a field of its own", c.Index)
	}
	if r.possible {
		c.warn("index", "the order seems to read %s, which the queue overwrites as elements move; if so, give -index a field of its own", c.Index)
	}
	return nil
}

// after returns what is left of path beyond start, or nil if it starts otherwise.
func after(path, start []*types.Var) []*types.Var {
	if len(start) > len(path) || !slices.Equal(path[:len(start)], start) {
		return nil
	}
	return path[len(start):]
}

// from returns the fields that lead from expr to an element's position, or nil.
func (r *reads) from(expr ast.Expr) []*types.Var {
	switch e := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return r.ahead[r.info.Uses[e]]
	case *ast.StarExpr:
		return r.from(e.X)
	case *ast.UnaryExpr:
		return r.from(e.X)
	case *ast.SelectorExpr:
		if sel := r.info.Selections[e]; sel != nil {
			index := sel.Index()
			if sel.Kind() != types.FieldVal {
				index = index[:len(index)-1] // as far as the receiver
			}
			return after(r.from(e.X), kinds.Follow(sel.Recv(), index))
		}
	}
	return nil
}

func (r *reads) walk(root ast.Node) {
	for node := range ast.Preorder(root) {
		switch n := node.(type) {
		case *ast.AssignStmt:
			for i, target := range n.Lhs {
				if ident, ok := target.(*ast.Ident); ok && n.Tok == token.DEFINE && len(n.Lhs) == len(n.Rhs) && r.info.Defs[ident] != nil {
					r.ahead[r.info.Defs[ident]] = r.from(n.Rhs[i])
				}
			}
		case *ast.SelectorExpr:
			if field, ok := r.info.Uses[n.Sel].(*types.Var); ok && field.Origin() == r.field {
				rest := r.from(n)
				r.certain, r.possible = r.certain || rest != nil && len(rest) == 0, true
			}
		case *ast.CallExpr:
			if fn, ok := typeutil.Callee(r.info, n).(*types.Func); ok {
				var args [][]*types.Var
				for _, arg := range n.Args {
					args = append(args, r.from(arg))
				}
				if sel, ok := n.Fun.(*ast.SelectorExpr); ok && r.info.Types[sel.X].IsType() && len(args) > 0 {
					r.enter(fn, args[0], args[1:])
				} else {
					r.enter(fn, r.from(n.Fun), args)
				}
			}
		}
	}
}

// enter walks a function. It does so again if a later call tells it more.
func (r *reads) enter(fn *types.Func, receiver []*types.Var, args [][]*types.Var) {
	decl, sig, known := r.decls(fn), fn.Origin().Signature(), 1
	bind := func(param *types.Var, ahead []*types.Var) {
		if param != nil && ahead != nil {
			r.ahead[param], known = ahead, known+1
		}
	}
	bind(sig.Recv(), receiver)
	for i := range min(len(args), sig.Params().Len()) {
		bind(sig.Params().At(i), args[i])
	}
	if decl != nil && known > r.visited[decl] {
		r.visited[decl] = known
		r.walk(decl.Body)
	}
}
