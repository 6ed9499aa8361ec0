package dimacs

import (
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestRead(t *testing.T) {
	const clean = "c a comment\np sp 3 2\na 1 2 7\na 2 3 0\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	want := [][]Arc{nil, {{2, 7}}, {{3, 0}}, nil}
	for _, text := range []string{clean, utf16, "\uFEFF" + clean, strings.ReplaceAll(clean, "\n", " \r\n\r\n"), strings.TrimSpace(clean)} {
		if graph, err := Read(strings.NewReader(text)); err != nil || !reflect.DeepEqual(graph.Arcs, want) {
			t.Errorf("%q: got %v, %v", text, graph, err)
		}
	}
}

func TestReadNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"":                             `no line "p sp`,
		"a 1 2 3\n":                    `line 1: want "p sp NODES ARCS"`,
		"c x\rp sp 1 0\r":              "carriage return (CR) alone",
		strings.Repeat("c x\r", 1<<16): "carriage return (CR) alone",
		"p sp 0 0\n":                   `line 1: the node count "0"`,
		"p sp 2 1\na 1 3 5\n":          `line 2: the node "3" is not a whole number from 1 to 2`,
		"p sp 2 1\na 1 2 -5\n":         `line 2: the length "-5"`,
		"p sp 2 1\na 1 2\n":            `line 2: want "a FROM TO LENGTH"`,
		"p sp 2 2\na 1 2 5\n":          "promises 2 arcs, but there are 1",
		"p sp 2 0\np sp 2 0\n":         "line 2: want",
		"p sp 99999999999 0\n":         "line 1: the node count",
		"p sp 2 1\na 1 2 1,000\n":      `the length "1,000"`,
	} {
		if _, err := Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}
