package specialize

import (
	"go/ast"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/pqgen/pqgen/gen/internal/emit"
	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/stagetest"
	"github.com/pqgen/pqgen/gen/internal/template"
	"github.com/pqgen/pqgen/templates"
)

const usersPackage = `
import . "time"
import . "container/heap"

type Job struct { Due, Pos int; Score float64; At Time }
type x int

var qHelper, fmt, max int
`

// withImports returns a sample's file. Its declarations start at line 2.
func withImports(decls string) []byte {
	imports := ""
	for name, path := range map[string]string{
		"fmt":  "fmt",
		"core": templates.ImportPath + "/core",
		"hook": templates.ImportPath + "/internal/hook",
	} {
		if strings.Contains(decls, name+".") {
			imports += "; import " + strconv.Quote(path)
		}
	}
	return []byte("package sample" + imports + "\n" + decls)
}

// forSample returns a specializer whose templates include a sample, and points a plan at it.
func forSample(p *plan.Plan, decls string) *Package {
	p.Name, p.Variant.Template = "Q", "sample"
	pkg := For(p.Site)
	pkg.Set = template.NewSet(withSample{"sample/sample.go": {Data: withImports(decls)}}, p.Site)
	return pkg
}

// example is a pass at work on a sample template. The passes before it are those that
// it needs; after is what is then left of the sample, or of the named declarations.
type example struct {
	name, flags   string
	passes        []func(*unit)
	before, after string
	show          []string
}

// withSample is the templates, and one more.
type withSample fstest.MapFS

func (sample withSample) Open(name string) (fs.File, error) {
	if strings.HasPrefix(name, "sample") {
		return fstest.MapFS(sample).Open(name)
	}
	return templates.Source.Open(name)
}

func TestPasses(t *testing.T) {
	stagetest.Module(t, usersPackage)
	var lines []string
	for _, e := range examples {
		lines = append(lines, e.flags)
	}
	queues, err := resolve.Specs(stagetest.Site(t, lines...))
	stagetest.Must(t, err)
	for i, e := range examples {
		p, err := plan.Queue(queues[i])
		stagetest.Must(t, err)
		u, err := forSample(p, e.before).start(p)
		stagetest.Must(t, err)
		for _, pass := range e.passes {
			pass(u)
		}
		u.Decls = slices.DeleteFunc(u.Decls, func(decl ast.Decl) bool {
			if obj := u.Object(decl); e.show != nil {
				return !slices.Contains(e.show, obj.Pkg().Name()+"."+obj.Name())
			}
			return u.Object(decl).Pkg() != u.variant
		})
		source, err := emit.File(u.File)
		stagetest.Must(t, err)
		_, got, _ := strings.Cut(string(source), "package m\n")
		if !slices.Equal(strings.Fields(got), strings.Fields(e.after)) {
			t.Errorf("%s: got\n%s\nwant\n%s", e.name, got, e.after)
		}
	}
}

func TestPassesLeaveTheTemplatesAlone(t *testing.T) {
	stagetest.Module(t, usersPackage)
	queues, err := resolve.Specs(stagetest.Site(t, "-type=*Job -by=Due -id=Score -stable", "-type=int"))
	stagetest.Must(t, err)
	last := func(queues []*resolve.Queue) (source []byte) {
		pkg := For(queues[0].Site)
		for _, q := range queues {
			p, err := plan.Queue(q)
			stagetest.Must(t, err)
			file, err := pkg.Specialize(p)
			stagetest.Must(t, err)
			source, err = emit.File(file)
			stagetest.Must(t, err)
		}
		return source
	}
	if !slices.Equal(last(queues), last(queues[1:])) {
		t.Error("a queue depends on the one before it")
	}
}
