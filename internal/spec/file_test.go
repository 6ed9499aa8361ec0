package spec

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

const sample = `# Größe
[[queue]]
type = "*Größe"
less = """
a.X < b.X ||
a.Y < b.Y"""
arity = 8
max = true
import = ["x=example.com/x", "example.com/y"]

[[queue]]
type = 'int'
output = "sub/q.go"
`

func parseText(text string) ([]*Spec, error) {
	return parseFile("dir/q.toml", []byte(text), &Spec{Variant: Variants[0]})
}

func TestEncodings(t *testing.T) {
	const want = `-type=*Größe -variant=heap -less="a.X < b.X ||\na.Y < b.Y" -max -arity=8 -name=GrößeQueue -import=x=example.com/x -import=example.com/y`
	for _, enc := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			text, _ := enc.NewEncoder().String(strings.ReplaceAll(sample, "\n", newline))
			queues, err := parseText(text)
			if err != nil || len(queues) != 2 || queues[0].String() != want || queues[1].Output != filepath.FromSlash("dir/sub/q.go") {
				t.Errorf("%v with %q: got %v, %v", enc, newline, queues, err)
			}
		}
	}
}

func TestEverySpellingOfTOML(t *testing.T) {
	const want = "-type=T -variant=heap -by=A,-B -arity=16 -name=TQueue"
	for _, text := range []string{
		"[[queue]]\ntype='T'\nby=['A','-B']\narity=0x10",
		"[[ 'queue' ]]\n\"type\"='''T'''\nby=[\n'A', # first\n'-B',\n]\narity=+1_6",
		"queue=[{type='T', by='A,-B', arity=0o20}]",
		"queue=[\n# one\n{type=\"\\u0054\", by=['A','-B'], arity=0b10000},\n]",
	} {
		if queues, err := parseText(text); err != nil || len(queues) != 1 || queues[0].String() != want {
			t.Errorf("%q: got %v, %v", text, queues, err)
		}
	}
}

func TestBadFiles(t *testing.T) {
	const start = "[[queue]]\ntype = \"int\"\n"
	for text, want := range map[string]string{
		"":                                 "q.toml: no queues",
		"type = \"int\"":                   "q.toml:1:1: the key type is outside any queue",
		"[[queue]]\ntype =\u00a0'int'":     "q.toml:2:7: unexpected no-break space",
		"[queue]":                          "q.toml:1:2: unexpected table queue; start each queue with a line [[queue]]",
		"[[queue]]":                        "q.toml:1:3: no element type",
		start + "  varient = 'x'":          "q.toml:3:3: unknown key varient; did you mean variant?",
		start + "variant = 'quik'":         "q.toml:3:1: variant: unknown variant quik; did you mean quick?",
		start + "max = 'yes'":              "q.toml:3:1: max: the value must be true or false",
		start + "by = [1]":                 "q.toml:3:1: by: the value must be text in quotes",
		start + "type = 'uint'":            "q.toml:3:1: the key type is given twice",
		start + "name = “Q”":               "q.toml:3:8: the line has a word processor's curly quote, U+201C '“'; type a straight \"",
		start + "by = '–Due'":              "has a word processor's dash",
		start + "less = 'a.S < ‘x’'":       "has a word processor's curly quote",
		start + `output = 'sub\q.go'`:      "has a backslash",
		start + `output = "sub\tq.go"`:     "has a backslash",
		start + `output = "sub\q.go"`:      "a backslash starts an escape",
		start + "arity = 0x3":              "the arity cannot be 3",
		"queue = [1]":                      "queue must hold tables",
		"queue = [{type='int'}, {}]":       "q.toml:1:24: no element type",
		"queue = [{type='int'}]\nmax=true": "q.toml:2:1: the key max is outside any queue",
		strings.Repeat(start, maxQueues+1): "the spec has 5001 queues, and the limit is 5000",
		start + "name = Q":                 "q.toml:3:8: ",
		start + "less = 'a <'":             "q.toml:3:1: -less=",
		start + "name = 'Gr\xf6e'":         "save the file as UTF-8",
		start + "by='X'\nless='a'":         "q.toml:3:1: -less and -by both give the order",
		strings.Repeat("#", 1<<20+1):       "q.toml: the spec is over 1 MiB",
	} {
		if _, err := parseText(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add(sample)
	f.Add("[[queue]]\ntype='T'\nby=['A','-B.C']\ntags='x y'\nstable=true\nindex='I'")
	f.Fuzz(func(t *testing.T, text string) {
		queues, err := parseText(text)
		checkFuzzed(t, queues, err)
	})
}
