package port

// This file removes the imports that a port leaves unused, and finds the place for a new directive.

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/pqgen/pqgen/internal/spec"
)

// dropImports removes each import whose every use has been edited away, and returns
// the others. It fails if a directive in the file needs one of those.
func (e *editor) dropImports() (kept []*types.PkgName, err error) {
	info, uses := e.pkg.TypesInfo, map[types.Object]int{}
	dotted := map[*types.Package]types.Object{}
	for _, imp := range e.Imports {
		if name := info.PkgNameOf(imp); name.Name() == "." {
			dotted[name.Imported()] = name
		}
	}
	// Count the uses of each import that are outside every edit. A name from a dot import has no
	// qualifier, so it goes by its package.
	ast.Inspect(e.File, func(node ast.Node) bool {
		isCut := func(cut edit) bool { return cut.from <= e.offset(node.Pos()) && e.offset(node.End()) <= cut.to }
		if node == nil || slices.ContainsFunc(e.edits, isCut) {
			return false
		}
		if sel, ok := node.(*ast.SelectorExpr); ok && info.Selections[sel] == nil {
			uses[info.Uses[sel.X.(*ast.Ident)]]++
			return false
		}
		if ident, ok := node.(*ast.Ident); ok && info.Uses[ident] != nil && info.Uses[ident].Parent() != nil {
			uses[dotted[info.Uses[ident].Pkg()]]++
		}
		return true
	})

	for _, decl := range e.importDecls() {
		var unused []ast.Spec
		for _, imp := range decl.Specs {
			if name := info.PkgNameOf(imp.(*ast.ImportSpec)); name.Name() == "_" || uses[name] > 0 {
				kept = append(kept, name)
			} else if e.directivesNeed(name) {
				const format = "a directive in %s needs the import %q, which would be left unused"
				return nil, fmt.Errorf(format, filepath.Base(e.path), name.Imported().Path())
			} else {
				unused = append(unused, imp)
			}
		}
		// Drop the whole declaration if nothing is left of it, unless that would take a comment
		// along.
		isInside := func(c *ast.CommentGroup) bool { return decl.Pos() < c.Pos() && c.Pos() < decl.End() }
		holdsComment := decl.Lparen.IsValid() && slices.ContainsFunc(e.Comments, isInside)
		isEmptied := unused != nil && len(unused) == len(decl.Specs)
		if isEmptied && !holdsComment {
			e.remove(decl)
			continue
		}
		for _, imp := range unused {
			e.remove(imp)
		}
	}
	return kept, nil
}

// directivesNeed reports whether one of the file's directives names something by an import.
func (e *editor) directivesNeed(imported *types.PkgName) bool {
	isImported := func(ident *ast.Ident) bool {
		if imported.Name() == "." {
			return ident.IsExported() && imported.Imported().Scope().Lookup(ident.Name) != nil
		}
		return ident.Name == imported.Name()
	}
	for _, s := range spec.QueuesIn(e.path, e.text) {
		for _, code := range s.Code() {
			if slices.ContainsFunc(code.Free, isImported) {
				return true
			}
		}
	}
	return false
}

func (e *editor) importDecls() (decls []*ast.GenDecl) {
	for _, decl := range e.Decls {
		if d, ok := decl.(*ast.GenDecl); ok && d.Tok == token.IMPORT {
			decls = append(decls, d)
		}
	}
	return decls
}

// What may follow a declaration on its line: nothing, or comments.
var (
	bareEnd = regexp.MustCompile(`^[ \t]*;?[ \t]*(?:\r?\n)?`)
	lineEnd = regexp.MustCompile(`^[ \t]*;?[ \t]*(?:(?:/\*(?s:.*?)\*/[ \t]*)*?(?://.*)?\r?\n)?`)
)

// end returns the offset after a node, and what of a pattern follows it.
func (e *editor) end(node ast.Node, pattern *regexp.Regexp) int {
	return e.offset(node.End()) + len(pattern.Find(e.text[e.offset(node.End()):]))
}

// remove takes out an import, with its line if it has one to itself.
func (e *editor) remove(node ast.Node) {
	cut := edit{from: e.offset(node.Pos()), to: e.end(node, bareEnd)}
	before := bytes.TrimRight(e.text[:cut.from], " \t")
	if e.text[cut.to-1] == '\n' && bytes.HasSuffix(before, []byte("\n")) {
		cut.from = len(before)
	} else if e.text[cut.to-1] == '\n' {
		cut.text = "\n"
	}
	e.edits = append(e.edits, cut)
}

// insertAfterImports adds a paragraph. Where the last import has gone, it takes its place.
func (e *editor) insertAfterImports(lines string) {
	decls := e.importDecls()
	last := decls[len(decls)-1]
	at := e.end(last, lineEnd)
	removesLast := func(cut edit) bool { return cut.from == e.offset(last.Pos()) && cut.to == at }
	if !slices.ContainsFunc(e.edits, removesLast) || last.Doc != nil {
		lines = "\n" + lines
	}
	if !bytes.HasPrefix(bytes.TrimLeft(e.text[at:], "\r"), []byte("\n")) {
		lines += "\n" // or it would join the next comment
	}
	e.edits = append(e.edits, edit{at, at, lines})
}
