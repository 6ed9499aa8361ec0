// Instrument writes the queues of package counted. Run it in that folder.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"log"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/packages"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/spec"
)

var queues = []string{
	"-variant=heap -name=Heap -methods=+PushAll",
	"-variant=heap -name=BinaryHeap -arity=2",
	"-variant=heap -name=WideHeap -arity=16",
	"-variant=worstcase -name=Worstcase",
	"-variant=amortized -name=Amortized -sort=AmortizedSort",
	"-variant=quick -name=Quick",
	"-variant=quick -name=TieBreakingQuick -by=Key,-ID",
	"-variant=merge -name=Merge",
	"-variant=minmax -name=Minmax",
}

func main() {
	to := flag.String("to", ".", "write the queues to this `folder`")
	flag.Parse()
	files, err := generate()
	if err == nil {
		err = instrument(files)
	}
	for i := range files {
		files[i].Path = filepath.Join(*to, files[i].Path)
	}
	if err == nil {
		err = gen.Write(files, os.Stdout)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func generate() ([]gen.File, error) {
	var specs []*spec.Spec
	for _, flags := range queues {
		if !strings.Contains(flags, "-by") {
			flags += " -by=Key"
		}
		cmd, err := spec.ParseArgs(strings.Fields("-type=Item "+flags), spec.Directive{})
		if err != nil {
			return nil, err
		}
		specs = append(specs, cmd.Queues...)
	}
	return gen.Generate(specs)
}

// instrument replaces each file's source with a counting one.
func instrument(files []gen.File) error {
	config := &packages.Config{Mode: packages.LoadSyntax, Overlay: map[string][]byte{}}
	byPath := map[string]*gen.File{}
	for i, file := range files {
		path, err := filepath.Abs(file.Path)
		if err != nil {
			return err
		}
		config.Overlay[path], byPath[path] = file.Source, &files[i]
	}
	loaded, err := packages.Load(config, ".")
	if err != nil {
		return err
	}
	pkg := loaded[0]
	if len(pkg.Errors) > 0 {
		return pkg.Errors[0]
	}
	for _, syntax := range pkg.Syntax {
		file := byPath[pkg.Fset.File(syntax.Pos()).Name()]
		if file == nil {
			continue
		}
		syntax.Comments = syntax.Comments[:1] // the header; the rest would go astray
		c := counter{pkg.TypesInfo, pkg.Types.Scope().Lookup("Item").Type()}
		astutil.Apply(syntax, nil, c.visit)
		var out bytes.Buffer
		if err := format.Node(&out, pkg.Fset, syntax); err != nil {
			return err
		}
		if file.Source, err = format.Source(out.Bytes()); err != nil {
			return err
		}
	}
	return nil
}

type counter struct {
	info *types.Info
	item types.Type
}

func (c counter) visit(cursor *astutil.Cursor) bool {
	switch n := cursor.Node().(type) {
	case *ast.BinaryExpr:
		// A key's rank is the only int64 in a queue.
		key, selects := n.X.(*ast.SelectorExpr)
		isKey := selects && key.Sel.Name == "Key" || types.Identical(c.info.TypeOf(n.X), types.Typ[types.Int64])
		if isKey && n.Op.Precedence() == token.LSS.Precedence() {
			cursor.Replace(call("compared", n))
		}
	case *ast.AssignStmt:
		writes := 0
		for _, target := range n.Lhs {
			switch target.(type) {
			case *ast.IndexExpr, *ast.StarExpr: // any other is a local
				if types.Identical(c.info.TypeOf(target), c.item) {
					writes++
				}
			}
		}
		if writes > 0 {
			cursor.InsertBefore(&ast.AssignStmt{
				Lhs: []ast.Expr{ast.NewIdent("total.Moves")}, Tok: token.ADD_ASSIGN, Rhs: []ast.Expr{ast.NewIdent(fmt.Sprint(writes))},
			})
		}
	case *ast.CallExpr:
		if name := types.ExprString(n.Fun); name == "append" || name == "copy" || name == "slices.Reverse" {
			last := &n.Args[len(n.Args)-1]
			if typ := c.info.TypeOf(*last); types.Identical(typ, c.item) {
				*last = call("moved", *last)
			} else if types.Identical(typ.Underlying(), types.NewSlice(c.item)) {
				*last = call("movedAll", *last)
			}
		}
	}
	return true
}

func call(name string, arg ast.Expr) ast.Expr {
	return &ast.CallExpr{Fun: ast.NewIdent(name), Args: []ast.Expr{arg}}
}
