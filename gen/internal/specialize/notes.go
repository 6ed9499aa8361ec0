package specialize

import (
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

// takeNotes hangs a file's comments and blank lines on its nodes.
func (u *unit) takeNotes(file *ast.File) {
	line := func(pos token.Pos) int { return u.fset.Position(pos).Line }
	note := func(open token.Pos, nodes []ast.Node) {
		end := line(open)
		for _, node := range nodes {
			note, start := u.Note(node), line(node.Pos())
			for _, group := range file.Comments {
				switch first := line(group.Pos()); {
				case first == line(node.End()) && group.Pos() >= node.End():
					note.Beside = group.List[0].Text
				case first <= end || first >= line(node.Pos()):
				case line(group.End()) == line(node.Pos())-1:
					note.Above, start = commentLines(group), first
				default:
					note.Preamble = commentLines(group)
				}
			}
			note.Blank, end = start > end+1, line(node.End())
		}
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.File:
			note(n.Name.Pos(), asNodes(n.Decls))
		case *ast.FuncDecl:
			u.Note(n).OneLine = line(n.Pos()) == line(n.End())
		case *ast.GenDecl:
			if n.Lparen.IsValid() {
				note(n.Lparen, asNodes(n.Specs))
			}
		case *ast.StructType:
			u.Note(n).OneLine = line(n.Pos()) == line(n.End())
			note(n.Pos(), asNodes(n.Fields.List))
		case *ast.BlockStmt:
			note(n.Lbrace, asNodes(n.List))
		case *ast.CaseClause:
			note(n.Colon, asNodes(n.Body))
		}
	}
}

func commentLines(group *ast.CommentGroup) []string {
	var lines []string
	for _, comment := range group.List {
		lines = append(lines, comment.Text)
	}
	return lines
}

func asNodes[N ast.Node](list []N) []ast.Node {
	nodes := make([]ast.Node, len(list))
	for i, node := range list {
		nodes[i] = node
	}
	return nodes
}

// borrowDocs gives the wrapper's bare methods the variant's comments.
func (u *unit) borrowDocs() {
	for _, name := range u.API {
		if outer := u.Note(u.declOf[method(queueOf(u.outer), name)]); outer.Above == nil {
			outer.Above = u.Note(u.declOf[method(queueOf(u.variant), name)]).Above
		}
	}
}

// docLink matches [name] where it is not an index expression.
var docLink = regexp.MustCompile(`(^|[ (])\[(\w+)\]`)

// renameComments renames the links in comments, and the name that starts a
// declaration's comment.
func (u *unit) renameComments(decl ast.Decl, oldName string, names map[string]string) {
	link := func(match string) string {
		parts := docLink.FindStringSubmatch(match)
		if names[parts[2]] == "" {
			return match
		}
		return parts[1] + names[parts[2]]
	}
	rename := func(lines []string, from, to string) []string {
		renamed := slices.Clone(lines)
		for i, line := range lines {
			if rest, ok := strings.CutPrefix(line, "// "+from+" "); ok && i == 0 {
				line = "// " + to + " " + rest
			}
			if !strings.HasPrefix(line, "//\t") {
				line = docLink.ReplaceAllStringFunc(line, link)
			}
			renamed[i] = line
		}
		if slices.Equal(lines, renamed) {
			return lines
		}
		return wrap(renamed)
	}
	for node := range ast.Preorder(decl) {
		note := u.Notes[node]
		if note == nil {
			continue
		}
		note.Preamble = rename(note.Preamble, "", "")
		if spec, ok := node.(*ast.ValueSpec); ok {
			note.Above = rename(note.Above, u.object(spec.Names[0]).Name(), spec.Names[0].Name)
		} else {
			note.Above = rename(note.Above, oldName, tree.Declared(decl)[0].Name)
		}
	}
}

// describe writes the queue's comment around what its templates say of it.
func (u *unit) describe() {
	subject := "It"
	if u.Wrapped() {
		subject = "The queue inside"
	}
	about := u.says(u.declOf[queueOf(u.variant)], subject)
	u.Note(u.Decls[0]).Above = wrap(slices.Concat(u.Intro, []string{"//"}, about, u.Outro))
}

// says returns a type's comment, with subject in place of the type's name.
func (u *unit) says(decl ast.Decl, subject string) []string {
	doc := u.Note(decl).Above
	doc[0] = strings.Replace(doc[0], "d-ary", strconv.Itoa(u.Traits.Arity)+"-ary", 1)
	first := strings.Replace(doc[0], tree.Declared(decl)[0].Name, subject, 1)
	return append([]string{first}, doc[1:]...)
}

// wrap refills the paragraphs of a comment. It leaves code and lists alone.
func wrap(lines []string) []string {
	const width = 82
	var out []string
	open := false // the last line of out can take more words
	for _, line := range lines {
		text, prose := strings.CutPrefix(line, "// ")
		if !prose || strings.HasPrefix(text, " ") {
			out, open = append(out, line), false
			continue
		}
		for _, word := range strings.Fields(text) {
			if last := len(out) - 1; open && utf8.RuneCountInString(out[last]+word) < width {
				out[last] += " " + word
			} else {
				out, open = append(out, "// "+word), true
			}
		}
	}
	return out
}
