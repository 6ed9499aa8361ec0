package gen

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

// inModule moves to a new module with one file.
func inModule(t testing.TB, source string) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"go.mod": "module m\n\ngo 1.24\n", "m.go": source} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// generate generates one queue for each body of a [[queue]] table.
func generate(t testing.TB, tables ...string) []File {
	if err := os.WriteFile("q.toml", []byte("[[queue]]\n"+strings.Join(tables, "\n[[queue]]\n")), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd, err := spec.ParseArgs([]string{"-spec=q.toml"}, spec.Directive{})
	if err != nil {
		t.Fatal(err)
	}
	files, err := Generate(cmd.Queues)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

const elements = `package m

import "time"

type (
	Pair  struct{ Key, Value int64 }
	Float struct{ Key float64; Value *int }
	Large struct{ Key int; Name string; At time.Time; Pos int; Padding [20]int }
)
`

// TestEveryCombination relies on Generate, which type-checks what it returns.
func TestEveryCombination(t *testing.T) {
	inModule(t, elements)
	var tables []string
	for _, order := range []string{
		"type='uint8'", "type='struct{}'\nless='any(a) != any(b)'", "type='Pair'\nby='Key'", "type='Float'\nless='b.Key < a.Key'",
		"type='Large'\nby='At,-Name'", "type='Large'\nless='a.Key*2 < b.Key*2'", "type='[40]int'\nless='a[0] < b[0]'", "type='*Large'\nby='Key'",
	} {
		for _, variant := range spec.Variants {
			for _, extra := range []string{"max=true", "stable=true"} {
				tables = append(tables, fmt.Sprintf("%s\nvariant='%s'\n%s\nname='Q%d'", order, variant.Name, extra, len(tables)))
			}
		}
		for _, arity := range []int{2, 8, 16} {
			tables = append(tables, fmt.Sprintf("%s\narity=%d\nname='Q%[3]d'\nsort='Sort%[3]d'", order, arity, len(tables)))
		}
	}

	// A package may declare these for itself, and they have no substitute.
	free := []string{"any", "cap"}
	leftover := regexp.MustCompile(`(?m)core\.|hook\.|pqgen:inline|\bTune\b|if (true|false) |// .* \[[A-Za-z]+\]`)
	for _, file := range generate(t, tables...) {
		if found := leftover.Find(file.Source); found != nil {
			t.Errorf("%s: %q is left from the template", file.Path, found)
		}
		syntax, err := parser.ParseFile(token.NewFileSet(), "", file.Source, parser.ParseComments)
		if err != nil || !ast.IsGenerated(syntax) {
			t.Fatalf("%s is not a generated Go file: %v", file.Path, err)
		}
		for _, ident := range syntax.Unresolved {
			if slices.Contains(free, ident.Name) && !strings.Contains(string(file.Source), "any(a)") {
				t.Errorf("%s uses the builtin %s", file.Path, ident.Name)
			}
		}
		for _, decl := range syntax.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Name.IsExported() && !strings.HasPrefix(fn.Doc.Text(), fn.Name.Name+" ") {
				t.Errorf("%s: %s has lost its comment", file.Path, fn.Name.Name)
			}
		}
	}
}

func manyQueues(n int) (tables []string) {
	for i := range n {
		tables = append(tables, fmt.Sprintf("type='*Large'\nby='At'\nname='Q%d'\nvariant='%s'", i, spec.Variants[i%len(spec.Variants)].Name))
	}
	return tables
}

// TestPackagesAreLoadedOnce counts runs of the go command, through a wrapper.
func TestPackagesAreLoadedOnce(t *testing.T) {
	real, err := exec.LookPath("go")
	if _, shellErr := exec.LookPath("sh"); err != nil || shellErr != nil {
		t.Skip("the wrapper needs go and sh")
	}
	bin := t.TempDir()
	log := filepath.Join(bin, "log")
	if err := os.WriteFile(filepath.Join(bin, "go"), fmt.Appendf(nil, "#!/bin/sh\necho run >>%q\nexec %q \"$@\"\n", log, real), 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	inModule(t, elements)
	runs := func(queues int) int {
		os.Remove(log)
		generate(t, manyQueues(queues)...)
		lines, _ := os.ReadFile(log)
		return strings.Count(string(lines), "\n")
	}
	if one, many := runs(1), runs(12); one == 0 || many != one {
		t.Errorf("the go command ran %d times for one queue, and %d times for twelve", one, many)
	}
}

func BenchmarkGenerate(b *testing.B) {
	inModule(b, strings.Replace(elements, `import "time"`, `import (_ "net/http"; "time")`, 1))
	for _, n := range []int{1, 10, 100} {
		b.Run(fmt.Sprint(n, " queues"), func(b *testing.B) {
			for b.Loop() {
				generate(b, manyQueues(n)...)
			}
		})
	}
}

// TestImportsGoOneWay keeps what gen and the subcommands share from depending on either.
func TestImportsGoOneWay(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "../internal/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	if found := regexp.MustCompile(`pqgen/pqgen/(gen|cmd)\S*`).Find(out); found != nil {
		t.Errorf("a package under internal/ imports %s", found)
	}
}
