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

// CheckVariant refuses a template whose Queue lacks what the default methods and the
// wrapper rely on. Package defaults must be loaded.
func (s *Set) CheckVariant(pkg *types.Package) error {
	queue := pkg.Scope().Lookup("Queue")
	if queue == nil {
		return s.Errorf(s.decls[pkg][0].Pos(), "package %s has no type Queue", pkg.Name())
	}
	params := typeParamsOf(queue)
	if _, isStruct := queue.Type().Underlying().(*types.Struct); !isStruct || params.Len() != 2 {
		return s.Errorf(queue.Pos(), "Queue must be a struct with the type parameters T and S")
	}
	instance, _ := types.Instantiate(nil, queue.Type(), []types.Type{params.At(0), params.At(1)}, false)
	variant := s.lookup(catalog.Defaults, "Variant").Type()
	required, _ := types.Instantiate(nil, variant, []types.Type{params.At(0)}, false)
	method, _ := types.MissingMethod(types.NewPointer(instance), required.Underlying().(*types.Interface), true)
	if method != nil {
		signature := strings.TrimPrefix(method.Signature().String(), "func")
		return s.Errorf(queue.Pos(), "Queue needs the method %s%s; see defaults.Variant", method.Name(), signature)
	}
	i := slices.IndexFunc(s.decls[pkg], func(decl ast.Decl) bool { return s.Object(decl) == queue })
	if doc := s.Note(s.decls[pkg][i]).Above; doc == nil || !strings.HasPrefix(doc[0], "// Queue ") {
		return s.Errorf(queue.Pos(), `Queue needs a comment that starts with "Queue", for its users to read`)
	}
	return nil
}
