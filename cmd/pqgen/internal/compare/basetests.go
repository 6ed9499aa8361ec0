package compare

// This file gives the revision the working tree's benchmarks.
//
// Replacing a heap nearly always changes a unit test, which then does not compile at the revision.
// So the test files are copied, and whatever declaration the compiler objects to is blanked out,
// again and again until it is content. A benchmark that goes that way is left out, with the reason.

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/version"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pqgen/pqgen/internal/decls"
	"github.com/pqgen/pqgen/internal/gomod"
	"github.com/pqgen/pqgen/internal/spec"
)

// testFile is the text of a test file, and its syntax as that was before anything was blanked out.
type testFile struct {
	*ast.File
	path  string
	text  []byte
	lines *token.File
}

func parseTestFile(path string, text []byte) *testFile {
	fset := token.NewFileSet()
	syntax, _ := parser.ParseFile(fset, path, text, parser.ParseComments|parser.SkipObjectResolution)
	return &testFile{syntax, path, bytes.Clone(text), fset.File(syntax.FileStart)}
}

func (f *testFile) span(node ast.Node) []byte {
	return f.text[f.lines.Offset(node.Pos()):f.lines.Offset(node.End())]
}

// blank turns a node into spaces, so that the rest keeps its lines and columns.
func (f *testFile) blank(node ast.Node) {
	text := f.span(node)
	for i := range text {
		if text[i] != '\n' {
			text[i] = ' '
		}
	}
}

// queueTypes returns the source of the methods of each type that can both push and pop.
func (f *testFile) queueTypes() map[string]string {
	methods, names := map[string]string{}, map[string]string{}
	for _, decl := range f.Decls {
		if owner := decls.Receiver(decl); owner != "" {
			methods[owner] += string(f.span(decl))
			names[owner] += strings.ToLower(decls.Names(decl)[0])
		}
	}
	for owner := range methods {
		if !strings.Contains(names[owner], "push") || !strings.Contains(names[owner], "pop") {
			delete(methods, owner)
		}
	}
	return methods
}

var benchmarkFunc = regexp.MustCompile(`(?m)^func Benchmark`)

// isQueueFile reports whether a test file holds a queue or its directive, at the revision or now,
// and no benchmark. Such a file is code to be measured, so the revision keeps its own.
func isQueueFile(then, now []byte) bool {
	holdsQueue := func(text []byte) bool {
		if text == nil {
			return false
		}
		hasDirective := spec.QueuesIn("x_test.go", text) != nil
		return isGenerated(text) || hasDirective || len(parseTestFile("", text).queueTypes()) > 0
	}
	return !benchmarkFunc.Match(now) && !benchmarkFunc.Match(then) && (holdsQueue(then) || holdsQueue(now))
}

// transplant is the test files of one package, on their way into the copy.
type transplant struct {
	files   []*testFile
	dropped map[string]string // why each name was blanked out
}

// buildRevision builds one of the revision's test programs. It returns why each declaration
// that had to go was dropped.
func (c *comparison) buildRevision(test *testProgram) (dropped map[string]string, err error) {
	rev := c.revision
	t := c.startTransplant(test)
	// The revision's own test files go. The transplant brings back those that count as code.
	old, _ := filepath.Glob(filepath.Join(rev.copyOf(test.dir), "*_test.go"))
	for _, path := range old {
		rev.put(filepath.Join(test.dir, filepath.Base(path)), nil)
	}
	// The tests may use a newer language than the revision's go line allows.
	language := gomod.Find(test.dir).GoVersion
	if !gomod.Find(rev.copyOf(test.dir)).Before(version.Lang(language)) {
		language = ""
	}
	// Each turn blanks out something more, so this ends.
	for {
		for _, f := range t.files {
			if err := rev.put(f.path, f.forCopy(language)); err != nil {
				return nil, fmt.Errorf("cannot be given its tests: %w", err)
			}
		}
		output, err := c.buildFrom(&rev.candidate, test, rev.copyOf(test.dir), ".")
		if t.dropped["TestMain"]+t.dropped["init"] != "" {
			delete(rev.binaries, test) // its benchmarks would run without their set-up
			return t.dropped, nil
		}
		if err == nil || !t.dropFaults(output) {
			return t.dropped, err
		}
	}
}

// startTransplant chooses each test file's version.
func (c *comparison) startTransplant(test *testProgram) *transplant {
	rev, t := c.revision, &transplant{dropped: map[string]string{}}
	var own []string
	for _, file := range rev.files {
		if isTestFile(file) && filepath.Dir(file.Path) == test.dir {
			own = append(own, file.Path)
			if file.Source != nil {
				t.files = append(t.files, parseTestFile(file.Path, file.Source))
			}
		}
	}
	rev.remark("A queue lives in %s, so that counts as code, and %s keeps its own.", own)

	for _, path := range test.files {
		if slices.Contains(own, path) {
			continue
		}
		text, _ := os.ReadFile(path)
		f := parseTestFile(path, text)
		t.files = append(t.files, f)
		// A queue that shares its file with benchmarks can be the revision's only if it has not changed.
		then := parseTestFile(path, append(rev.read(path), '\n')).queueTypes()
		for name, methods := range f.queueTypes() {
			if then[name] != "" && then[name] != methods {
				t.dropType(name, "the queue "+name+" has changed, and lies beside the benchmarks; give it a file of its own")
			}
		}
	}
	return t
}

var buildLine = regexp.MustCompile(`(?m)^//go:build .*`)

// forCopy returns the file's text for the copy. It keeps the working tree's path, for a benchmark
// that finds its inputs by runtime.Caller, and any newer language that the working tree has.
func (f *testFile) forCopy(language string) []byte {
	text := bytes.TrimPrefix(f.text, []byte("\uFEFF"))
	header := "//line " + f.path + ":1:1\n"
	if language != "" {
		old := buildLine.Find(text[:min(len(text), f.lines.Offset(f.Package))])
		condition := version.Lang(language)
		if old != nil {
			condition += " && (" + strings.TrimSpace(string(old[len("//go:build"):])) + ")"
			text = bytes.Replace(text, old, nil, 1)
		}
		header = "//go:build " + condition + "\n\n" + header
	}
	return append([]byte(header), text...)
}

// fault matches a complaint of the compiler, or of the go command, about a place in a test file.
var fault = regexp.MustCompile(`(?m)^\s*(.*_test\.go):(\d+):(\d+): (.*)`)

// dropFaults blanks out what a failed build complains of. It reports false if that is nothing.
func (t *transplant) dropFaults(output string) (changed bool) {
	for _, match := range fault.FindAllStringSubmatch(output, -1) {
		i := slices.IndexFunc(t.files, func(f *testFile) bool { return filepath.Base(f.path) == filepath.Base(match[1]) })
		line, _ := strconv.Atoi(match[2])
		column, _ := strconv.Atoi(match[3])
		if i < 0 || line > t.files[i].lines.LineCount() || strings.HasPrefix(match[4], "other declaration") {
			continue
		}
		f := t.files[i]
		before := string(f.text)
		reason := fmt.Sprintf("%s:%d: %s", filepath.Base(f.path), line, match[4])
		// What is undefined because it was dropped has that one's reason.
		reason = cmp.Or(t.dropped[strings.TrimPrefix(match[4], "undefined: ")], reason)
		t.dropAt(f, f.lines.LineStart(line)+token.Pos(column-1), reason)
		changed = changed || string(f.text) != before
	}
	return changed
}

// dropAt blanks out the import or the declaration at a position.
func (t *transplant) dropAt(f *testFile, pos token.Pos, reason string) {
	holds := func(node ast.Node) bool { return node.Pos() <= pos && pos < node.End() }
	for _, decl := range f.Decls {
		general, _ := decl.(*ast.GenDecl)
		switch {
		case !holds(decl):
		case decls.Receiver(decl) != "":
			t.dropType(decls.Receiver(decl), reason) // without the method, it might pass for another kind of thing
			t.drop(f, decl, reason)
		case general != nil && general.Tok != token.CONST && len(general.Specs) > 1:
			if i := slices.IndexFunc(general.Specs, func(s ast.Spec) bool { return holds(s) }); i >= 0 {
				t.drop(f, general.Specs[i], reason)
			}
		default:
			t.drop(f, decl, reason)
		}
	}
}

// dropType blanks out a type and its methods.
func (t *transplant) dropType(name, reason string) {
	for _, f := range t.files {
		for _, decl := range f.Decls {
			general, _ := decl.(*ast.GenDecl)
			declaresIt := general != nil && general.Tok == token.TYPE && slices.Contains(decls.Names(decl), name)
			if declaresIt || decls.Receiver(decl) == name {
				t.drop(f, decl, reason)
			}
		}
	}
}

// drop blanks out a declaration, or one line of a group, and notes why.
func (t *transplant) drop(f *testFile, node ast.Node, reason string) {
	f.blank(node)
	var doc *ast.CommentGroup // which may hold a directive, such as //go:embed
	switch n := node.(type) {
	case *ast.FuncDecl:
		doc = n.Doc
	case *ast.GenDecl:
		doc = n.Doc
	case *ast.ValueSpec:
		doc = n.Doc
	}
	if doc != nil {
		f.blank(doc)
	}
	if fn, ok := node.(*ast.FuncDecl); ok && fn.Recv != nil {
		return // only its type can be named
	}
	for _, name := range decls.Names(node) {
		t.dropped[name] = cmp.Or(t.dropped[name], reason)
	}
}

// whyLeftOut says why a benchmark cannot be the same at the revision, or returns "".
func whyLeftOut(b benchmark, dropped map[string]string) string {
	function, _, _ := strings.Cut(b.name, "/")
	return cmp.Or(dropped[function], dropped["TestMain"], dropped["init"])
}
