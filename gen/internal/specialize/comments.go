package specialize

import (
	"go/ast"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pqgen/pqgen/gen/internal/tree"
)

// borrowComments gives the wrapper's bare methods the variant's comments.
func borrowComments(u *unit) {
	decls := u.Declarations()
	for _, name := range u.API {
		if outer := u.Note(decls[member(queueOf(u.outer), name)]); outer.Above == nil {
			outer.Above = u.Note(decls[member(queueOf(u.variant), name)]).Above
		}
	}
}

// docLink matches [name] where it is not an index expression.
var docLink = regexp.MustCompile(`(^|[ (])\[(\w+)\]`)

// document brings comments in line with the new names: the links in them, and the
// name that starts a declaration's. It then writes the queue's own comment.
func document(u *unit) {
	links := map[string]string{}
	for _, decl := range slices.Backward(u.Decls) {
		for _, ident := range tree.Declared(decl) {
			if obj := u.Object(ident); isGlobal(obj) || links[obj.Name()] == "" {
				links[obj.Name()] = ident.Name
			}
		}
	}
	for _, decl := range u.Decls {
		for node := range ast.Preorder(decl) {
			subject := tree.Declared(decl)[0]
			if spec, ok := node.(*ast.ValueSpec); ok {
				subject = spec.Names[0]
			}
			if note := u.Notes[node]; note != nil {
				note.Preamble = renamed(note.Preamble, "", "", links)
				note.Above = renamed(note.Above, u.Object(subject).Name(), subject.Name, links)
			}
		}
	}

	subject, inner := "It", u.Declarations()[queueOf(u.variant)]
	if u.Wrapped() {
		subject = "The queue inside"
	}
	var about []string
	if inner != nil {
		about = slices.Clone(u.Note(inner).Above)
		about[0] = strings.Replace(about[0], "d-ary", strconv.Itoa(u.Traits.Arity)+"-ary", 1)
		u.Note(inner).Above = slices.Clone(about)
		about[0] = strings.Replace(about[0], tree.Declared(inner)[0].Name, subject, 1)
	}
	u.Note(u.Decls[0]).Above = wrap(slices.Concat(u.Intro, []string{"//"}, about, u.Outro))
	if queue := u.structOf(queueOf(u.outer)); len(queue.Fields.List) == 1 {
		u.Note(queue).OneLine = true
	}
}

// renamed returns a comment with its first word and its links renamed.
func renamed(lines []string, from, to string, links map[string]string) []string {
	var out []string
	for i, line := range lines {
		if rest, ok := strings.CutPrefix(line, "// "+from+" "); ok && i == 0 {
			line = "// " + to + " " + rest
		}
		if !strings.HasPrefix(line, "//\t") {
			line = docLink.ReplaceAllStringFunc(line, func(match string) string {
				if parts := docLink.FindStringSubmatch(match); links[parts[2]] != "" {
					return parts[1] + links[parts[2]]
				}
				return match
			})
		}
		out = append(out, line)
	}
	if slices.Equal(lines, out) {
		return lines
	}
	return wrap(out)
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
