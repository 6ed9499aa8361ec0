package compare

import (
	"cmp"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/kinds"
	"github.com/pqgen/pqgen/internal/spec"
)

// program is the packages that the user named.
type program struct {
	cmd   *spec.Compare
	typed []*packages.Package // with their tests
	plain []*packages.Package // without
	tests []testProgram
}

// testProgram is what go test builds for one package.
type testProgram struct {
	path, dir string
	uses      map[string]bool // the folder of each package in it
}

func load(cmd *spec.Compare) (*program, error) {
	p := &program{cmd: cmd}
	config := &packages.Config{Tests: true, BuildFlags: gocmd.TagFlags(cmd.Tags)}
	config.Mode = packages.NeedName | packages.NeedFiles | packages.NeedForTest |
		packages.NeedImports | packages.NeedDeps
	graph, err := packages.Load(config, cmd.Patterns...)
	if err == nil {
		config.Mode = packages.LoadSyntax
		p.typed, err = packages.Load(config, cmd.Patterns...)
	}
	if err != nil {
		return nil, fmt.Errorf("the go command cannot load the packages: %s", spec.Condense(err.Error()))
	}
	for _, pkg := range graph {
		tested, isTestMain := strings.CutSuffix(pkg.ID, ".test")
		switch {
		case pkg.Errors != nil:
			return nil, fmt.Errorf("cannot load %s: %s", pkg.ID, spec.Condense(pkg.Errors[0].Msg))
		case isTestMain && pkg.Name == "main" && pkg.Imports["testing/internal/testdeps"] != nil:
			test := testProgram{path: tested, dir: pkg.Dir, uses: map[string]bool{}}
			for used := range packages.Postorder([]*packages.Package{pkg}) {
				test.uses[used.Dir] = true
			}
			p.tests = append(p.tests, test)
		case pkg.ForTest == "":
			p.plain = append(p.plain, pkg)
		}
	}
	if p.plain == nil {
		return nil, fmt.Errorf("%s matches no packages; run pqgen compare inside a module",
			strings.Join(cmd.Patterns, " "))
	}
	return p, nil
}

// queues returns the queues that the packages' directives and spec files have written.
func (p *program) queues() (queues []*spec.Spec) {
	var found []*spec.Spec
	var otherBuilds []string
	for _, pkg := range p.plain {
		otherBuilds = append(otherBuilds, pkg.IgnoredFiles...)
		// Go files come first, so that a spec file is known by the directive that runs it.
		for _, extension := range []string{".go", ".toml"} {
			entries, _ := os.ReadDir(pkg.Dir)
			for _, entry := range entries {
				if filepath.Ext(entry.Name()) == extension {
					found = append(found, queuesIn(filepath.Join(pkg.Dir, entry.Name()))...)
				}
			}
		}
	}
	for _, s := range found {
		_, err := os.Stat(s.Output)
		isListed := slices.ContainsFunc(queues, func(other *spec.Spec) bool { return other.Output == s.Output })
		if s.Interface == "" && s.Merge == "" && err == nil && !isListed && !slices.Contains(otherBuilds, s.Output) {
			queues = append(queues, s)
		}
	}
	return queues
}

func queuesIn(path string) []*spec.Spec {
	if filepath.Ext(path) == ".go" {
		source, _ := os.ReadFile(path)
		return spec.QueuesIn(path, source)
	}
	if cmd, err := spec.ParseArgs([]string{"-spec", path}, spec.Directive{}); err == nil {
		return cmd.Queues
	}
	return nil // it is some other tool's
}

// peeksAtPointers reports whether the code calls Peek on a queue whose elements hold
// pointers. A call through an interface counts, as it may be on this queue.
func (p *program) peeksAtPointers(s *spec.Spec) bool {
	for _, pkg := range p.typed {
		for call, selection := range pkg.TypesInfo.Selections {
			peek, ok := selection.Obj().(*types.Func)
			if !ok || peek.Name() != "Peek" || peek.Signature().Results().Len() != 2 {
				continue
			}
			receiver := peek.Signature().Recv().Type()
			isQueue := kinds.NamedOf(receiver) != nil && kinds.NamedOf(receiver).Obj().Name() == s.Name
			isUsers := pkg.Fset.File(call.Pos()).Name() != s.Output
			element := peek.Signature().Results().At(0).Type()
			if isUsers && (isQueue || types.IsInterface(receiver)) && kinds.AnyPart(element, sharesMemory) {
				return true
			}
		}
	}
	return false
}

// sharesMemory reports whether a copy of a field can be used to change the original.
// A string holds a pointer, but cannot.
func sharesMemory(typ types.Type) bool {
	basic, isBasic := typ.Underlying().(*types.Basic)
	return !isBasic || basic.Kind() == types.UnsafePointer
}

func (p *program) importsHeap() bool {
	imports := func(pkg *packages.Package) bool { return pkg.Imports["container/heap"] != nil }
	return slices.ContainsFunc(p.typed, imports)
}

// starterBenchmark returns a file for the user to fill in.
func (p *program) starterBenchmark() string {
	const format = `// Save this as %s, and fill it in.

package %s

import "testing"

func BenchmarkJob(b *testing.B) {
	// Load an input of the size and kind that your program really meets.
	b.ResetTimer()
	for i := 0; i < b.N; i++ {
		// Call the function that uses the queue. Time the whole job, not the queue alone.
	}
}
`
	pkg := p.plain[0]
	return fmt.Sprintf(format, console.Relative(filepath.Join(pkg.Dir, "job_bench_test.go")), cmp.Or(pkg.Name, "main"))
}
