package port

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"strings"
)

// run is a method of a slice, run on symbols. A value is a text in terms of how things
// stood at the start: h is the slice, i, j and x the arguments, and 0 any zero value.
// So methods that do the same thing compare equal, however they are written.
type run struct {
	info      *types.Info
	variables map[types.Object]string
	stored    map[string]string // by place; "return" for the result
}

func start(m method) *run {
	r := &run{info: m.Info, variables: map[types.Object]string{}, stored: map[string]string{}}
	symbols := []string{"i", "j"}
	if m.Name.Name == "Push" {
		symbols = []string{"x"}
	}
	for _, param := range m.Type.Params.List {
		for _, name := range param.Names {
			r.variables[m.Info.Defs[name]], symbols = symbols[0], symbols[1:]
		}
	}
	receiver := "h"
	if _, byPointer := ast.Unparen(m.Recv.List[0].Type).(*ast.StarExpr); byPointer {
		receiver = "&h"
	}
	for _, name := range m.Recv.List[0].Names {
		r.variables[m.Info.Defs[name]] = receiver
	}
	return r
}

// effects returns all that a method stores and returns, or nil if it does more than assign.
func effects(m method) map[string]string {
	r := start(m)
	for _, stmt := range m.Body.List {
		switch s := stmt.(type) {
		case *ast.AssignStmt:
			if s.Tok != token.ASSIGN && s.Tok != token.DEFINE || len(s.Lhs) != len(s.Rhs) {
				return nil
			}
			r.assign(s.Lhs, s.Rhs)
		case *ast.DeclStmt:
			for _, declared := range s.Decl.(*ast.GenDecl).Specs {
				variable, ok := declared.(*ast.ValueSpec)
				if !ok || variable.Values != nil {
					return nil
				}
				r.variables[r.info.Defs[variable.Names[0]]] = "0"
			}
		case *ast.ReturnStmt:
			for _, result := range s.Results {
				r.stored["return"] = r.value(result)
			}
		default:
			return nil
		}
	}
	return r.stored
}

func (r *run) assign(targets, values []ast.Expr) {
	variables, stored := maps.Clone(r.variables), maps.Clone(r.stored)
	for i, target := range targets {
		if ident, ok := target.(*ast.Ident); ok && r.isLocal(ident) {
			variables[r.info.ObjectOf(ident)] = r.value(values[i])
		} else {
			stored[r.place(target)] = r.value(values[i])
		}
	}
	r.variables, r.stored = variables, stored
}

func (r *run) isLocal(ident *ast.Ident) bool {
	obj := r.info.ObjectOf(ident)
	return obj != nil && obj.Parent() != obj.Pkg().Scope()
}

// normalize undoes the roundabout ways of saying a value.
var normalize = strings.NewReplacer("len(append(h,x))-1", "len(h)", "append(h,x)[len(h)]", "x", "[0:", "[:")

func (r *run) value(expr ast.Expr) string {
	place := normalize.Replace(r.place(expr))
	if _, isVariable := ast.Unparen(expr).(*ast.Ident); !isVariable && r.stored[place] != "" {
		return r.stored[place]
	}
	return place
}

// place spells an expression from the values of its operands. What it does not know is "?".
func (r *run) place(expr ast.Expr) string {
	if known := r.info.Types[expr]; known.IsNil() || known.Value != nil && known.Value.String() == `""` {
		return "0"
	} else if known.Value != nil {
		return known.Value.String()
	}
	switch e := ast.Unparen(expr).(type) {
	case nil:
		return ""
	case *ast.Ident:
		if value, ok := r.variables[r.info.ObjectOf(e)]; ok {
			return value
		}
	case *ast.CompositeLit:
		if e.Elts == nil {
			return "0"
		}
	case *ast.StarExpr:
		if r.value(e.X) == "&h" {
			return "h"
		}
	case *ast.TypeAssertExpr:
		return r.value(e.X)
	case *ast.SelectorExpr:
		return r.value(e.X) + "." + e.Sel.Name
	case *ast.IndexExpr:
		return r.value(e.X) + "[" + r.value(e.Index) + "]"
	case *ast.SliceExpr:
		return r.value(e.X) + "[" + r.value(e.Low) + ":" + r.value(e.High) + "]"
	case *ast.BinaryExpr:
		return r.value(e.X) + e.Op.String() + r.value(e.Y)
	case *ast.CallExpr:
		var args []string
		for _, arg := range e.Args {
			args = append(args, r.value(arg))
		}
		switch callee := r.value(e.Fun); {
		case r.info.Types[e.Fun].IsType():
			return args[0]
		case r.info.Types[e.Fun].IsBuiltin() && !e.Ellipsis.IsValid():
			return types.ExprString(e.Fun) + "(" + strings.Join(args, ",") + ")"
		case callee == "&h.Len" || callee == "h.Len":
			return "len(" + cmp.Or(r.stored["h"], "h") + ")"
		case args == nil && !strings.Contains(callee, "?"):
			return callee + "()"
		}
	}
	return "?"
}

var pushedField = regexp.MustCompile(`^x\.([\pL\pN_.]+)$`)

// positionField reports whether Len, Swap, Push and Pop are the usual ones, and returns
// the field in which they keep an element's position, if they do.
func positionField(methods map[string]method) (field string, usual bool) {
	const last = "h[len(h)-1]"
	want := map[string]map[string]string{
		"Len":  {"return": "len(h)"},
		"Swap": {"h[i]": "h[j]", "h[j]": "h[i]"},
		"Push": {"h": "append(h,x)"},
		"Pop":  {"h": "h[:len(h)-1]", "return": last},
	}
	optional := map[string]string{last: "0"}
	for place := range effects(methods["Push"]) {
		if match := pushedField.FindStringSubmatch(place); match != nil {
			field = match[1]
			want["Push"][place] = "len(h)"
			want["Swap"]["h[j]."+field], want["Swap"]["h[i]."+field] = "i", "j"
			optional[last+"."+field] = "-1"
		}
	}
	for name, wanted := range want {
		got := effects(methods[name])
		maps.DeleteFunc(got, func(place, value string) bool { return name == "Pop" && optional[place] == value })
		if !maps.Equal(got, wanted) {
			return "", false
		}
	}
	return field, true
}
