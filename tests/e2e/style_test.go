package e2e

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// TestInitializersOnlySetUpConditions keeps a step of the work from hiding in the head of an if or
// a switch, as in "if done += n; done == n". An initializer may declare variables, or call
// something that sets err.
func TestInitializersOnlySetUpConditions(t *testing.T) {
	t.Parallel()
	fset, checked := token.NewFileSet(), 0
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if init := initializerOf(node); init != nil && !setsUpCondition(init) {
				t.Errorf("%s: make this initializer a statement of its own", fset.Position(init.Pos()))
			}
		}
		checked++
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d files: %v", checked, err)
	}
}

func initializerOf(node ast.Node) ast.Stmt {
	switch s := node.(type) {
	case *ast.IfStmt:
		return s.Init
	case *ast.SwitchStmt:
		return s.Init
	}
	return nil
}

func setsUpCondition(init ast.Stmt) bool {
	assignment, ok := init.(*ast.AssignStmt)
	if !ok {
		return false
	}
	last, _ := assignment.Lhs[len(assignment.Lhs)-1].(*ast.Ident)
	return assignment.Tok == token.DEFINE || last != nil && last.Name == "err"
}
