// Extsort sorts the lines of a file that need not fit in memory. It writes sorted runs to
// temporary files, and then merges them.
//
//	go run ./examples/extsort [-run=LINES] FILE
package main

//go:generate go tool pqgen -type=string -merge=mergeLines

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"iter"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// sorter keeps the first error of any file that it reads.
type sorter struct {
	dir string
	err error
}

// lines yields the lines of a file, without their ends. It closes the file when it stops.
func (s *sorter) lines(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		file, err := os.Open(path)
		if err != nil {
			s.err = errors.Join(s.err, err)
			return
		}
		defer file.Close()
		for in := bufio.NewReader(file); err == nil; {
			var line string
			line, err = in.ReadString('\n')
			if line != "" && !yield(strings.TrimSuffix(line, "\n")) {
				return
			}
		}
		if err != io.EOF {
			s.err = errors.Join(s.err, err)
		}
	}
}

// spill sorts some lines into a file of their own, and returns that as a run.
func (s *sorter) spill(lines []string, number int) iter.Seq[string] {
	slices.Sort(lines)
	path := filepath.Join(s.dir, fmt.Sprint(number))
	s.err = errors.Join(s.err, os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o600))
	return s.lines(path)
}

func sortFile(path string, runLength int, to io.Writer) error {
	dir, err := os.MkdirTemp("", "extsort")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	s := &sorter{dir: dir}

	var runs []iter.Seq[string]
	var pending []string
	for line := range s.lines(path) {
		pending = append(pending, line)
		if len(pending) >= runLength {
			runs = append(runs, s.spill(pending, len(runs)))
			pending = pending[:0]
		}
	}
	slices.Sort(pending)
	runs = append(runs, slices.Values(pending))
	if s.err != nil {
		return s.err
	}

	out := bufio.NewWriter(to)
	for line := range mergeLines(64, runs...) {
		fmt.Fprintln(out, line)
	}
	return errors.Join(s.err, out.Flush())
}

func main() {
	runLength := flag.Int("run", 1_000_000, "how many `lines` to sort in memory at a time")
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: extsort [-run=LINES] FILE")
	}
	if err := sortFile(flag.Arg(0), *runLength, os.Stdout); err != nil {
		log.Fatal(err)
	}
}
