// Package dimacs reads graphs in the format of the 9th DIMACS Implementation
// Challenge: a line "p sp NODES ARCS", then a line "a FROM TO LENGTH" for each
// arc. Lines that start with "c" are comments.
package dimacs

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// maxNodes keeps a wrong header from exhausting memory. The challenge's largest
// graph has 24 million.
const maxNodes = 1 << 27

// Graph is a directed graph. Its nodes count from 1, as in the file.
type Graph struct {
	Arcs [][]Arc // those that leave each node
}

// Arc leads to a node.
type Arc struct {
	To     int32
	Length int64
}

// Read reads a graph in UTF-8, or in UTF-16 with a byte-order mark.
func Read(r io.Reader) (*Graph, error) {
	var graph Graph
	var promised, found int
	lines := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	lines.Split(scanLines)
	for number := 1; lines.Scan(); number++ {
		var err error
		switch words := strings.Fields(lines.Text()); {
		case len(words) == 0 || words[0][0] == 'c':
		case len(words) == 4 && words[0] == "p" && words[1] == "sp" && graph.Arcs == nil:
			promised, err = graph.start(words[2], words[3])
		case len(words) == 4 && words[0] == "a" && graph.Arcs != nil:
			found++
			err = graph.add(words[1], words[2], words[3])
		case graph.Arcs == nil:
			err = fmt.Errorf(`want "p sp NODES ARCS", got %.40q`, lines.Text())
		default:
			err = fmt.Errorf(`want "a FROM TO LENGTH", got %.40q`, lines.Text())
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
	}
	switch {
	case lines.Err() != nil:
		return nil, lines.Err()
	case graph.Arcs == nil:
		return nil, errors.New(`no line "p sp NODES ARCS"`)
	case found != promised:
		return nil, fmt.Errorf("the header promises %d arcs, but there are %d", promised, found)
	}
	return &graph, nil
}

// scanLines is bufio.ScanLines, but names line ends that it would not split at.
func scanLines(data []byte, atEOF bool) (int, []byte, error) {
	line, _, _ := bytes.Cut(data, []byte("\n"))
	if bytes.ContainsRune(bytes.TrimSpace(line), '\r') {
		return 0, nil, errors.New("lines end in a carriage return (CR) alone; save the file with LF or CRLF line ends")
	}
	return bufio.ScanLines(data, atEOF)
}

func (g *Graph) start(nodes, arcs string) (int, error) {
	n, err := parse("node count", nodes, 1, maxNodes)
	if err != nil {
		return 0, err
	}
	g.Arcs = make([][]Arc, n+1)
	return parse("arc count", arcs, 0, 1<<31-1)
}

func (g *Graph) add(from, to, length string) error {
	u, err := parse("node", from, 1, len(g.Arcs)-1)
	if err != nil {
		return err
	}
	v, err := parse("node", to, 1, len(g.Arcs)-1)
	if err != nil {
		return err
	}
	w, err := parse("length", length, 0, 1<<31-1)
	g.Arcs[u] = append(g.Arcs[u], Arc{int32(v), int64(w)})
	return err
}

func parse(what, word string, lo, hi int) (int, error) {
	n, err := strconv.Atoi(word)
	if err != nil || n < lo || n > hi {
		return 0, fmt.Errorf("the %s %.40q is not a whole number from %d to %d", what, word, lo, hi)
	}
	return n, nil
}
