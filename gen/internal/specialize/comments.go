package specialize

import (
	"go/ast"
	"go/constant"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/spec"
)

// foldComments adds to each comment the conditional sentences that are true of this queue.
func foldComments(u *unit) {
	has := func(trait string) bool { return constant.BoolVal(u.Traits.Value(trait)) }
	for _, decl := range u.Decls {
		note := u.Note(decl)
		for _, sentence := range note.Conditional {
			if slices.ContainsFunc(sentence.Traits, has) == sentence.Holds {
				note.Above = slices.Concat(note.Above, []string{"// " + sentence.Text})
			}
		}
	}
}

// borrowComments moves the comment of each of the variant's methods to the wrapper's,
// unless that has its own. One that does not start with its name only adds to it.
func borrowComments(u *unit) {
	if !u.Wrapped() {
		return
	}
	decls := u.Declarations()
	for _, fn := range u.functions() {
		name := fn.Name.Name
		if fn.Recv == nil || u.Object(fn.Recv.List[0].Type) != queueOf(u.variant) || !spec.IsMethod(name) {
			continue
		}
		outer, inner := u.Note(decls[u.method(u.outer, name)]), u.Note(fn)
		if outer.Above == nil || !strings.HasPrefix(outer.Above[0], "// "+name+" ") {
			outer.Above = slices.Concat(inner.Above, outer.Above)
		}
		inner.Above = nil
	}
}

// docLink matches [name] where it is not an index expression.
var docLink = regexp.MustCompile(`(^|[ (])\[(\w+)\]`)

// document brings comments in line with the new names: the links in them, and the
// name that starts a declaration's. It puts the plan's advice first.
func document(u *unit) {
	links := map[string]string{}
	for _, decl := range slices.Backward(u.Decls) {
		for _, ident := range tree.Declared(decl) {
			if obj := u.Object(ident); tree.IsGlobal(obj) || links[obj.Name()] == "" {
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
	u.Note(u.Decls[0]).Preamble = u.Advice
}

// describe writes the doc comment of the queue, or of the function of -merge.
func describe(u *unit) {
	if u.Merge == "" {
		describeQueue(u)
		return
	}
	note := u.Note(u.Decls[0])
	note.Above = slices.Concat(note.Above, []string{"//"}, u.Intro)
	for note.Above[len(note.Above)-1] == "//" {
		note.Above = note.Above[:len(note.Above)-1]
	}
}

// describeQueue writes the queue's own comment around the variant's.
func describeQueue(u *unit) {
	inner := u.Declarations()[queueOf(u.variant)]
	about := aboutIt(u.Note(inner).Above, tree.Declared(inner)[0].Name)
	if u.Wrapped() {
		u.Note(inner).Above = []string{"// " + tree.Declared(inner)[0].Name + " is the queue within " + u.Name + "."}
		u.Note(u.StructOf(queueOf(u.variant))).OneLine = u.Variant.Implicit()
	}
	u.Note(u.Decls[0]).Above = slices.Concat(u.Intro, []string{"//"}, about, u.Outro)
	if queue := u.StructOf(queueOf(u.outer)); len(queue.Fields.List) == 1 {
		u.Note(queue).OneLine = true
	}
}

// aboutIt returns a declaration's comment with "It" for the name, so that it can follow another.
func aboutIt(comment []string, name string) []string {
	about := slices.Clone(comment)
	if len(about) > 0 {
		about[0] = strings.Replace(about[0], name, "It", 1)
	}
	return about
}

// renamed returns a comment with its first word and its links renamed.
func renamed(lines []string, from, to string, links map[string]string) []string {
	var out []string
	for i, line := range lines {
		first, rest, _ := strings.Cut(strings.TrimPrefix(line, "// "), " ")
		if i == 0 && from != "" && strings.EqualFold(first, from) { // a detached method has lost its capital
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
	return out
}

// dropStaleSentences takes out of each function's comment what it says about a method that this
// queue lacks. The first sentence of a paragraph stays, as the rest builds on it.
func dropStaleSentences(u *unit) {
	has := map[string]bool{}
	for _, fn := range u.functions() {
		has[u.Object(fn).Name()] = true
	}
	isStale := func(sentence string) bool {
		words := strings.FieldsFunc(sentence, func(r rune) bool { return !unicode.IsLetter(r) })
		return slices.ContainsFunc(words, func(word string) bool { return spec.IsMethod(word) && !has[word] })
	}
	for _, fn := range u.functions() {
		note := u.Note(fn)
		note.Above = fillLines(note.Above, math.MaxInt) // each paragraph on one line
		for i, paragraph := range note.Above {
			sentences := strings.SplitAfter(paragraph, ". ")
			note.Above[i] = sentences[0] + strings.Join(slices.DeleteFunc(sentences[1:], isStale), "")
		}
	}
}

// wrapComments fills every comment that stands on lines of its own to the same width.
func wrapComments(u *unit) {
	const width = 82
	for _, decl := range u.Decls {
		for node := range ast.Preorder(decl) {
			if note := u.Notes[node]; note != nil {
				note.Preamble, note.Above = fillLines(note.Preamble, width), fillLines(note.Above, width)
			}
		}
	}
}

// unbreakable matches a word, or a cost such as O(n log n), which reads badly across two lines.
var unbreakable = regexp.MustCompile(`O\([^()]*\)\S*|\S+`)

// fillLines breaks the paragraphs and list items of a comment into lines of some width. It leaves
// code, which is indented by a tab, alone.
func fillLines(lines []string, width int) (out []string) {
	const bullet, underBullet = "//   - ", "//     "
	open := false // the last line of out can take more words
	for _, line := range lines {
		if !strings.HasPrefix(line, "// ") {
			out, open = append(out, line), false
			continue
		}
		margin, words := "// ", unbreakable.FindAllString(line[len("//"):], -1)
		if strings.HasPrefix(line, underBullet) {
			margin = underBullet
		} else if strings.HasPrefix(line, bullet) {
			out, open = append(out, strings.TrimRight(bullet, " ")), true
			margin, words = underBullet, words[1:]
		}
		for _, word := range words {
			if last := len(out) - 1; open && utf8.RuneCountInString(out[last]+word) < width {
				out[last] += " " + word
			} else {
				out, open = append(out, margin+word), true
			}
		}
	}
	return out
}
