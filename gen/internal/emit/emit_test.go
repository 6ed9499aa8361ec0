package emit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

func parse(t *testing.T, source string) *tree.File {
	syntax, err := parser.ParseFile(token.NewFileSet(), "", "package p\n"+source, 0)
	if err != nil {
		t.Fatal(err)
	}
	return &tree.File{Header: "// Header", Package: "p", Decls: syntax.Decls, Notes: map[ast.Node]*tree.Note{}}
}

func TestFile(t *testing.T) {
	const decl = "func f(s []int) (n int) {\n\tfor _, x := range s[1:] {\n\t\tn += (x + 0x10) * 2\n\t}\n\treturn n\n}\n"
	file := parse(t, decl)
	file.Constraint, file.Note(file.Decls[0]).Above = "x", []string{"// f sums."}
	file.Imports = []tree.Import{{Name: "v2", Path: "a.b/lib/v2", Package: "lib"}, {Name: "fmt", Path: "fmt", Package: "fmt", Standard: true}}
	want := "// Header\n//go:build x\n\npackage p\n\nimport (\n\t\"fmt\"\n\n\tv2 \"a.b/lib/v2\"\n)\n\n// f sums.\n" + decl
	if got, err := File(file); string(got) != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestUnknownSyntaxIsReported(t *testing.T) {
	if _, err := File(parse(t, "func f() { go f() }")); err == nil || !strings.Contains(err.Error(), "GoStmt") {
		t.Errorf("got %v", err)
	}
}

func TestNothingIsDropped(t *testing.T) {
	for _, decl := range []string{"type A = int", "type S struct {\n\tN int `json:\"n\"`\n}", "func f[P any](p P) {}", "type G[K, V any] map[K]V"} {
		if got, err := File(parse(t, decl)); !strings.Contains(string(got), decl) {
			t.Errorf("%s became %v and\n%s", decl, err, got)
		}
	}
}
