package plan

import (
	"cmp"
	"go/ast"
	"go/types"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// Sources holds the user's own Go, as the generated file spells it. What does not
// apply is empty.
type Sources struct {
	ElemSource, LessSource, StateSource string
	IDSource, IndexSource               string   // types
	KeySources                          []string // the types of cached keys
	ParamsSource, ArgsSource            string   // as in [K comparable, V any], and [K, V]
}

// spell rewrites the user's expressions to use the generated file's imports.
func (p *Plan) spell() (err error) {
	r := p.resolved
	p.Scope = Scope{site: p.Site, locals: map[string]bool{"a": true, "b": true, "s": p.State != ""}}
	for _, name := range spec.ParamNames(r.TypeParams) {
		p.Scope.locals[name] = true
	}
	for _, expr := range r.Nodes() {
		for node := range ast.Preorder(expr) {
			if ident, ok := node.(*ast.Ident); ok && r.Info.Defs[ident] != nil {
				p.Scope.locals[ident.Name] = true
			}
		}
	}

	respell := func(expr ast.Expr) string {
		if expr == nil {
			return ""
		}
		return r.Respell(expr, p.Scope.ImportAs, p.StateByPointer)
	}
	p.ElemSource, p.StateSource, p.LessSource = respell(r.ElemExpr), respell(r.StateExpr), respell(r.LessExpr)
	if _, named := types.Unalias(r.Info.TypeOf(r.LessExpr)).(*types.Named); named {
		p.LessSource = "bool(" + p.LessSource + ")"
	}
	if r.TypeParams != nil {
		for _, param := range r.TypeParams {
			p.ParamsSource += strings.Join(spec.ParamNames([]*ast.Field{param}), ", ") + " " + respell(param.Type) + ","
		}
		p.ParamsSource, p.ArgsSource = "["+p.ParamsSource+"]", "["+strings.Join(spec.ParamNames(r.TypeParams), ", ")+"]"
	}

	spellType := func(key string, typ types.Type) string {
		if typ == nil {
			return ""
		}
		if hidden := p.unexported(typ); hidden != nil {
			err = cmp.Or(err, error(p.Errorf(key, "-%s needs to name the type %s, which is not exported; choose another field", key, r.TypeName(hidden))))
		}
		return types.TypeString(typ, func(pkg *types.Package) string {
			if pkg == r.Pkg {
				return ""
			}
			return p.Scope.ImportAs(pkg, pkg.Name())
		})
	}
	p.IDSource, p.IndexSource = spellType("id", p.id.typ), spellType("index", p.index.typ)
	for i := 0; p.CacheKeys && i < len(p.Keys); i++ {
		p.KeySources = append(p.KeySources, spellType("cache-keys", p.Keys[i].Type))
	}
	return err
}

// unexported returns a type's name if the user's package cannot write it.
func (p *Plan) unexported(typ types.Type) types.Type {
	if _, pointer := typ.(*types.Pointer); pointer {
		typ = kinds.Pointee(typ)
	}
	if named, ok := typ.(interface{ Obj() *types.TypeName }); ok {
		if obj := named.Obj(); obj.Pkg() != nil && obj.Pkg() != p.resolved.Pkg && !obj.Exported() {
			return typ
		}
	}
	return nil
}
