package spec

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
)

// parseParams returns a fresh parse of -params, and whether it is such a list.
func (s *Spec) parseParams() ([]*ast.Field, bool) {
	if s.Params == "" || len(s.Params) > maxExprSize {
		return nil, s.Params == ""
	}
	source := "package p; func _[" + s.Params + "]()"
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil || len(file.Decls) != 1 {
		return nil, false
	}
	list := file.Decls[0].(*ast.FuncDecl).Type.TypeParams
	if list == nil || int(list.Closing-file.FileStart) != len(source)-len("]()") {
		return nil, false
	}
	return list.List, true
}

// paramNames returns the names that a list of parameters declares.
func paramNames(params []*ast.Field) (names []string) {
	for _, param := range params {
		for _, name := range param.Names {
			names = append(names, name.Name)
		}
	}
	return names
}

func (s *Spec) checkParams() error {
	params, ok := s.parseParams()
	if !ok {
		return s.misuse("params",
			"-params=%s is not a list of type parameters; "+
				"give each a constraint, without brackets, as in \"K comparable, V any\"", Brief(s.Params))
	}
	names := paramNames(params)
	for i, name := range names {
		taken := append([]string{"a", "b", "s", "_", s.Name, s.Sort}, names[:i]...)
		if slices.Contains(taken, name) || types.Universe.Lookup(name) != nil {
			return s.misuse("params", "the name %s is taken, and cannot be a type parameter's; choose another", name)
		}
	}
	return nil
}
