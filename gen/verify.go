package gen

import (
	"go/ast"
	"go/parser"
	"go/types"
	"slices"
	"strings"
)

// verify type-checks the generated files in their package. Errors in the user's
// own files are theirs, and do not stop a queue from being written.
func (st *site) verify(queues []*queue) error {
	var generated []*ast.File
	for _, q := range queues {
		if err := q.checkMethods(); err != nil {
			return err
		}
		if err := q.checkImportRules(); err != nil {
			return err
		}
		file, err := parser.ParseFile(st.fset, q.Output, q.source, parser.SkipObjectResolution)
		if err != nil {
			return q.bug(err)
		}
		generated = append(generated, file)
	}

	var first error
	st.check(st.name, slices.Concat(st.stripped, generated), nil, func(err types.Error) {
		i := slices.IndexFunc(generated, func(file *ast.File) bool { return file.FileStart <= err.Pos && err.Pos <= file.FileEnd })
		// A message that starts with a tab only adds a place to the one before.
		if i >= 0 && first == nil && !strings.HasPrefix(err.Msg, "\t") {
			first = queues[i].Errorf("", "%s would not compile here: %s; nothing was written", queues[i].Name, condense(err.Msg))
		}
	})
	return first
}

// checkMethods finds methods left over from a hand-written queue of the same name.
func (q *queue) checkMethods() error {
	for _, name := range q.methods() {
		if slices.Contains(q.names.methods, name) {
			return q.Errorf("name", "the package already declares the method %s.%s; delete it, or choose another -name", q.Name, name)
		}
	}
	return nil
}

// checkImportRules applies the go command's rules, which the type checker lacks.
func (q *queue) checkImportRules() error {
	for _, imp := range q.names.imports {
		if q.site.imported[imp.Path].Name() == "main" && imp.Path != q.site.module.importPath {
			return q.Errorf("import", "%s is a program, and cannot be imported; move the type to a package", imp.Path)
		}
		if i := strings.LastIndex("/"+imp.Path+"/", "/internal/"); i >= 0 {
			if owner := imp.Path[:i]; owner == "" || !strings.HasPrefix(q.site.module.importPath+"/", owner) {
				return q.Errorf("import", "%s is internal to another tree, and cannot be imported; use a package that exports the type", imp.Path)
			}
		}
	}
	return nil
}
