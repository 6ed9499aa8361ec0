package spec

import (
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const directivePrefix = "//go:generate"

// Directive is a go:generate line. The zero value means none.
type Directive struct {
	File    string // a path from the working directory
	Line    int
	Package string
	Text    string // the line as written, if it could be read
}

// CurrentDirective returns the directive that go generate is running, if any. A
// script that has moved to another folder inherits the variables, but has none.
func CurrentDirective() Directive {
	d := Directive{File: os.Getenv("GOFILE"), Package: os.Getenv("GOPACKAGE")}
	if d.File == "" {
		return d
	}
	source, err := os.ReadFile(d.File)
	if name := packageClause(source); err != nil || name != "" && d.Package != "" && name != d.Package {
		return Directive{}
	}
	d.Line, _ = strconv.Atoi(os.Getenv("GOLINE"))
	if lines := strings.Split(string(source), "\n"); d.Line >= 1 && d.Line <= len(lines) {
		d.Text = lines[d.Line-1]
	}
	if d.Line != 0 && !strings.HasPrefix(d.Text, directivePrefix) {
		return Directive{}
	}
	return d
}

func packageClause(source []byte) string {
	file, _ := parser.ParseFile(token.NewFileSet(), "", source, parser.PackageClauseOnly)
	if file == nil {
		return ""
	}
	return file.Name.Name
}

func (d Directive) String() string {
	if d.File == "" || d.Line == 0 {
		return d.File
	}
	return fmt.Sprintf("%s:%d", d.File, d.Line)
}

// Queue returns the first queue that the directive writes, or nil.
func (d Directive) Queue() *Spec {
	if queues := d.queues(d.words()); len(queues) > 0 {
		return queues[0]
	}
	return nil
}

// QueuesIn returns the queues that the directives of one Go file write. It
// leaves out those that pqgen would refuse.
func QueuesIn(file string, source []byte) []*Spec {
	if !strings.Contains(string(source), directivePrefix) {
		return nil
	}
	var queues []*Spec
	pkg, commands := packageClause(source), map[string][]string{}
	for i, line := range strings.Split(string(source), "\n") {
		d := Directive{File: file, Line: i + 1, Package: pkg, Text: line}
		switch words := d.words(); {
		case len(words) > 2 && words[0] == "-command":
			commands[words[1]] = words[2:]
		case len(words) > 0 && commands[words[0]] != nil:
			queues = append(queues, d.queues(slices.Concat(commands[words[0]], words[1:]))...)
		default:
			queues = append(queues, d.queues(words)...)
		}
	}
	return queues
}

// generateWord is a word as go generate sees it.
var generateWord = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\S+`)

// words returns the directive's command, or nil if the line is none.
func (d Directive) words() []string {
	if !strings.HasPrefix(d.Text, directivePrefix+" ") && !strings.HasPrefix(d.Text, directivePrefix+"\t") {
		return nil
	}
	words := generateWord.FindAllString(d.Text, -1)[1:]
	for i, word := range words {
		if plain, err := strconv.Unquote(word); err == nil && word[0] == '"' {
			words[i] = plain
		}
	}
	return words
}

// queues returns what a command writes, if it runs pqgen in the directive's folder.
func (d Directive) queues(words []string) []*Spec {
	known := true
	for i, word := range words {
		words[i] = os.Expand(word, func(name string) string {
			value, ok := d.variable(name)
			known = known && ok
			return value
		})
	}
	program := func(word string) string {
		name, _, _ := strings.Cut(path.Base(word), "@")
		return strings.TrimSuffix(name, ".exe")
	}
	command := slices.IndexFunc(words, func(word string) bool { return program(word) == "pqgen" })
	if command < 0 || !known {
		return nil
	}
	runsPqgen := slices.Contains([]string{"pqgen", "go", "env"}, program(words[0]))
	if !runsPqgen || slices.Contains(words[:command], "-C") {
		return nil
	}
	cmd, err := ParseArgs(words[command+1:], d)
	if err != nil || cmd.Check {
		return nil
	}
	return cmd.Queues
}

// variable returns the value that go generate would expand, if that can be known.
func (d Directive) variable(name string) (string, bool) {
	switch name {
	case "GOFILE":
		return filepath.Base(d.File), true
	case "GOLINE":
		return strconv.Itoa(d.Line), true
	case "GOPACKAGE":
		return d.Package, true
	case "DOLLAR":
		return "$", true
	case "GOOS", "GOARCH": // the directive may run only on another system
		return "", false
	}
	return os.LookupEnv(name)
}
