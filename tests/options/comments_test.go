package options

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/spec"
)

var (
	docLink = regexp.MustCompile(`(?m)^(\S.* )?\[[A-Za-z]\w*\](\W|$)`) // not in an indented drawing
	// compoundName matches a word that can only be an identifier, such as leastChild, and is not a
	// member of something else.
	compoundName = regexp.MustCompile(`(?:^|[^.\w])([a-z][a-z0-9]*[A-Z]\w*)`)
	capitalized  = regexp.MustCompile(`\b[A-Z]\w*`)
)

// checkComments holds the comments of a generated file to what a reviewer would ask. Every queue
// that these tests generate goes through it.
func checkComments(t *testing.T, generated gen.File) {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), "", generated.Source, parser.ParseComments)
	must(t, err)
	header := file.Comments[0].Text()
	complain := func(problem string, comment *ast.CommentGroup) {
		t.Errorf("%s%s:\n%s", header, problem, comment.Text())
	}

	inCode := map[string]bool{}
	for node := range ast.Preorder(file) {
		if ident, ok := node.(*ast.Ident); ok {
			inCode[strings.ToLower(ident.Name)] = true
		}
	}
	for _, comment := range file.Comments[1:] {
		if docLink.MatchString(comment.Text()) {
			complain("a link leads nowhere", comment)
		}
		for _, match := range compoundName.FindAllStringSubmatch(comment.Text(), -1) {
			if name := match[1]; !inCode[strings.ToLower(name)] && !strings.Contains(header, name) {
				complain(name+" is not in the file", comment)
			}
		}
	}

	for _, decl := range file.Decls {
		name, doc := nameAndDoc(decl)
		if doc.Text() == "" {
			continue
		}
		if !strings.HasPrefix(doc.Text(), name+" ") {
			complain("the comment does not start with "+name, doc)
		}
		for _, line := range doc.List {
			if isProse := strings.HasPrefix(line.Text, "// "); isProse && utf8.RuneCountInString(line.Text) > 82 {
				complain("a line is over 82 columns", doc)
			}
		}
		// The first sentence may explain one method by another, as in "PushPop is Push then Pop".
		if _, isFunc := decl.(*ast.FuncDecl); isFunc {
			_, rest, _ := strings.Cut(strings.ReplaceAll(doc.Text(), "\n", " "), ". ")
			for _, word := range capitalized.FindAllString(rest, -1) {
				if spec.IsMethod(word) && !inCode[strings.ToLower(word)] {
					complain("the queue has no "+word, doc)
				}
			}
		}
	}
}

// nameAndDoc returns what a declaration introduces, and its comment. A group has neither.
func nameAndDoc(decl ast.Decl) (string, *ast.CommentGroup) {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		return d.Name.Name, d.Doc
	case *ast.GenDecl:
		if typ, ok := d.Specs[0].(*ast.TypeSpec); ok && len(d.Specs) == 1 {
			return typ.Name.Name, d.Doc
		}
		if value, ok := d.Specs[0].(*ast.ValueSpec); ok && len(d.Specs) == 1 {
			return value.Names[0].Name, d.Doc
		}
	}
	return "", nil
}
