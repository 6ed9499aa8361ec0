package template

import (
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/spec"
)

// attacher hangs one file's comments and blank lines on its nodes.
type attacher struct {
	*Set
	loose []*ast.CommentGroup // not attached yet
}

// attachComments refuses a comment that has no node to go with.
func (c *checker) attachComments(file *ast.File) {
	a := &attacher{Set: c.Set}
	for _, group := range file.Comments {
		if group.Pos() > file.Package {
			a.loose = append(a.loose, group)
		}
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.File:
			a.attach(n.Name.Pos(), tree.Nodes(n.Decls))
		case *ast.FuncDecl, *ast.FuncLit:
			a.Note(n).OneLine = a.line(n.Pos()) == a.line(n.End())
		case *ast.GenDecl:
			if n.Lparen.IsValid() {
				a.attach(n.Lparen, tree.Nodes(n.Specs))
			}
		case *ast.StructType:
			a.Note(n).OneLine = a.line(n.Pos()) == a.line(n.End())
			a.attach(n.Pos(), tree.Nodes(n.Fields.List))
		case *ast.InterfaceType:
			a.attach(n.Pos(), tree.Nodes(n.Methods.List))
		case *ast.BlockStmt:
			a.attach(n.Lbrace, tree.Nodes(n.List))
		case *ast.CaseClause:
			a.attach(n.Colon, tree.Nodes(n.Body))
		}
	}
	for _, group := range a.loose {
		c.refuse(group, "this comment would be lost; put it above a declaration or statement, or beside it")
	}
}

func (a *attacher) line(pos token.Pos) int { return a.Fset.Position(pos).Line }

// attach gives each node of a list, which opens at a position, the comments around it.
func (a *attacher) attach(open token.Pos, nodes []ast.Node) {
	previousEnd := a.line(open)
	for _, node := range nodes {
		note, nodeStart, nodeEnd := a.Note(node), a.line(node.Pos()), a.line(node.End())
		start := nodeStart // with its comment
		a.loose = slices.DeleteFunc(a.loose, func(group *ast.CommentGroup) bool {
			switch first := a.line(group.Pos()); {
			case first == nodeEnd && group.Pos() >= node.End():
				note.Beside = group.List[0].Text
			case first <= previousEnd || first >= nodeStart:
				return false
			case a.line(group.End()) == nodeStart-1:
				note.Above, start = linesOf(group), first
			case note.Preamble != nil:
				return false
			default:
				note.Preamble = linesOf(group)
			}
			return true
		})
		note.Blank, previousEnd = start > previousEnd+1, nodeEnd
	}
}

func linesOf(group *ast.CommentGroup) (lines []string) {
	for _, comment := range group.List {
		lines = append(lines, comment.Text)
	}
	return lines
}

var conditional = regexp.MustCompile(`^//pqgen:(if|unless) ([\w|]+) (.*)`)

// readDirectives takes the directives out of a declaration's comment.
func (c *checker) readDirectives(decl ast.Decl) {
	note := c.Note(decl)
	var prose []string
	for _, line := range note.Above {
		switch parts := conditional.FindStringSubmatch(line); {
		case parts != nil:
			sentence := tree.Conditional{Traits: strings.Split(parts[2], "|"), Holds: parts[1] == "if", Text: parts[3]}
			note.Conditional = append(note.Conditional, sentence)
		case line == "//pqgen:hook":
			note.Hook = true
		case line == "//pqgen:inline":
			note.Inline = true
		case strings.HasPrefix(line, "//go:"):
			note.Directives = append(note.Directives, line)
		default:
			prose = append(prose, line)
		}
	}
	if last := len(prose) - 1; last >= 0 && prose[last] == "//" {
		prose = prose[:last] // gofmt sets directives off by an empty line
	}
	note.Above = prose

	// In these two packages, a function that is named after a method is that method's body.
	if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv == nil && spec.IsMethod(fn.Name.Name) {
		note.Inline = note.Inline || c.folder == catalog.Defaults || c.folder == catalog.Wrapper
	}
}

// checkDirectives refuses one of ours that is misspelt or misplaced, or names no trait.
func (c *checker) checkDirectives(node ast.Node) {
	note := c.Notes[node]
	if note == nil {
		return
	}
	for _, line := range slices.Concat(note.Preamble, note.Above, []string{note.Beside}) {
		if strings.HasPrefix(line, "//pqgen:") {
			c.refuse(node, "%s means nothing here", strings.Fields(line)[0])
		}
	}
	for _, sentence := range note.Conditional {
		for _, name := range sentence.Traits {
			if !plan.IsSwitch(name) {
				c.refuse(node, "the comment depends on %s, which is no boolean trait", name)
			}
		}
	}
}
