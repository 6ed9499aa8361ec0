package template

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/catalog"
)

// The specializer knows a type parameter by its name, so the loader checks the names.
const (
	ElementParam = "T"
	SpecParam    = "S"
	KeysParam    = "K" // of -cache-keys
	IDParam      = "ID"
	HeapParam    = "H" // of -interface
)

var knownParams = []string{ElementParam, SpecParam, KeysParam, IDParam, HeapParam}

func typeParamsOf(obj types.Object) *types.TypeParamList {
	if sig, ok := obj.Type().(*types.Signature); ok && sig.Recv() != nil {
		return sig.RecvTypeParams()
	}
	if generic, ok := obj.Type().(interface{ TypeParams() *types.TypeParamList }); ok {
		return generic.TypeParams()
	}
	return nil
}

func (c *checker) checkTypeParams(declared *ast.Ident) {
	for param := range typeParamsOf(c.Object(declared)).TypeParams() {
		if name := param.Obj().Name(); !slices.Contains(knownParams, name) {
			c.refuse(declared, "the type parameter %s stands for nothing; use one of %s",
				name, strings.Join(knownParams, ", "))
		}
	}
}

// checkInstance refuses a type argument that is not passed on as it came. A generated file
// has one copy of each declaration, so a parameter can stand for only one type.
func (c *checker) checkInstance(name *ast.Ident) {
	instance, ok := c.info.Instances[name]
	generic := c.Object(name)
	if !ok || c.decls[generic.Pkg()] == nil || types.IsInterface(generic.Type()) {
		return
	}
	if fn := c.Func(generic); fn != nil && (c.Note(fn).Hook || c.Note(fn).Inline) {
		return
	}
	for i := range instance.TypeArgs.Len() {
		param := typeParamsOf(generic).At(i).Obj().Name()
		want := param
		if param == ElementParam && c.folder == catalog.Wrapper && generic.Pkg() != c.pkg {
			want = "Entry" // the wrapper's entries are the variant's elements
		}
		named, ok := instance.TypeArgs.At(i).(interface{ Obj() *types.TypeName })
		if !ok || named.Obj().Name() != want {
			c.refuse(name, "the type argument for %s of %s must be %s", param, name.Name, want)
		}
	}
}
