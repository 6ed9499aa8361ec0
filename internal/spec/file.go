package spec

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Limits on one spec file. Below them, time and memory are linear.
const (
	maxFileSize = 1 << 20
	maxQueues   = 5000
)

// readFile reads a spec file. Each queue starts as a copy of base.
func readFile(name string, base *Spec) ([]*Spec, error) {
	var data []byte
	file, err := os.Open(name)
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(io.LimitReader(file, maxFileSize+1))
	}
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return nil, base.Errorf("", "cannot read the spec %s: %v; check the path in -spec", Brief(name), pathErr.Err)
	}
	return parseFile(name, data, base)
}

// decode returns text as UTF-8, whichever way an editor saved it.
func decode(data []byte) ([]byte, error) {
	var fallback transform.Transformer = transform.Nop
	// TOML starts with ASCII and has no NUL, so one gives away unmarked UTF-16.
	switch bytes.IndexByte(data[:min(len(data), 2)], 0) {
	case 0:
		fallback = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case 1:
		fallback = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}
	data, _, err := transform.Bytes(unicode.BOMOverride(fallback), data)
	return []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))), err
}

// specFile walks a file's syntax, which unlike decoded values has positions.
type specFile struct {
	name   string
	data   []byte
	base   *Spec
	queues []*Spec
	keys   map[string]*unstable.Range // of the last queue; "" is its header
}

func parseFile(name string, data []byte, base *Spec) ([]*Spec, error) {
	if len(data) > maxFileSize {
		return nil, &Error{Position: name, Message: "the spec is over 1 MiB; split it into smaller files"}
	}
	data, err := decode(data)
	if err != nil {
		return nil, &Error{Position: name, Message: err.Error() + "; save the file as UTF-8"}
	}

	f := &specFile{name: name, data: data, base: base}
	var parser unstable.Parser
	for parser.Reset(data); parser.NextExpression(); {
		if err := f.add(parser.Expression()); err != nil {
			return nil, err
		}
	}
	// The decoder has the last word on what is valid TOML, and words it best.
	if err := toml.Unmarshal(data, &struct{}{}); err != nil {
		return nil, f.syntaxError(err)
	}
	if len(f.queues) == 0 {
		return nil, &Error{Position: name, Message: "no queues; start each with a line [[queue]]"}
	}
	if len(f.queues) > maxQueues {
		return nil, &Error{Position: name, Message: fmt.Sprintf(
			"the spec has %d queues, and the limit is %d; split it into smaller files", len(f.queues), maxQueues)}
	}
	for _, queue := range f.queues {
		if err := queue.finish(filepath.Dir(name)); err != nil {
			return nil, err
		}
	}
	return f.queues, nil
}

func (f *specFile) syntaxError(err error) error {
	position, fix := f.name, "the file must be TOML, with text in straight quotes"
	cause := Condense(strings.TrimPrefix(err.Error(), "toml: "))
	if decodeErr, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, column := decodeErr.Position()
		position = fmt.Sprintf("%s:%d:%d", f.name, line, column)
		if lines := strings.Split(string(f.data), "\n"); line <= len(lines) {
			text, _, _ := strings.Cut(lines[line-1], "#")
			if odd := typography(text); strings.Contains(odd, "no-break") {
				cause, fix = "unexpected no-break space", "type a plain one"
			} else if odd != "" {
				cause, fix, _ = strings.Cut("the line has "+odd, "; ")
			} else if strings.Contains(cause, "escape") {
				fix = "a backslash starts an escape, so write / between folders, or put the text in single quotes"
			}
		}
	}
	if !utf8.Valid(f.data) {
		fix = "save the file as UTF-8"
	}
	return &Error{Position: position, Message: fmt.Sprintf("%.200s; %s", cause, fix)}
}

func (f *specFile) position(at *unstable.Range) string {
	before := f.data[:at.Offset]
	line, column := bytes.Count(before, []byte("\n"))+1, len(before)-bytes.LastIndexByte(before, '\n')
	return fmt.Sprintf("%s:%d:%d", f.name, line, column)
}

// add takes in one table header or one key and its value.
func (f *specFile) add(node *unstable.Node) error {
	var parts []string
	var at *unstable.Range
	for it := node.Key(); it.Next(); {
		parts = append(parts, string(it.Node().Data))
		if at == nil {
			at = new(it.Node().Raw)
		}
	}
	name := strings.Join(parts, ".")
	fail := func(format string, args ...any) error {
		return &Error{Position: f.position(at), Message: fmt.Sprintf(format, args...)}
	}

	if node.Kind != unstable.KeyValue {
		if node.Kind != unstable.ArrayTable || name != "queue" {
			return fail("unexpected table %s; start each queue with a line [[queue]]", Brief(name))
		}
		f.startQueue(at)
		return nil
	}
	k, known := findKey(name)
	switch {
	case len(f.queues) == 0 && name == "queue" && node.Value().Kind == unstable.Array:
		return f.addInline(node.Value(), at)
	case f.keys == nil:
		return fail("the key %s is outside any queue; start each with a line [[queue]]", Brief(name))
	case !known:
		return fail("unknown key %s; %s", Brief(name), Suggest(name, keyNames()))
	case f.keys[name] != nil:
		return fail("the key %s is given twice; keep one, or start a new [[queue]]", name)
	}
	f.keys[name] = at
	if err := k.setNode(f.queues[len(f.queues)-1], node.Value()); err != nil {
		return fail("%s: %v", name, err)
	}
	return nil
}

// addInline takes in queue = [{…}, {…}], which TOML reads as it does [[queue]].
func (f *specFile) addInline(array *unstable.Node, at *unstable.Range) error {
	for tables := array.Children(); tables.Next(); {
		table := tables.Node()
		if table.Kind != unstable.InlineTable {
			return &Error{Position: f.position(at), Message: `queue must hold tables, as in queue = [{type = "int"}]`}
		}
		f.startQueue(new(table.Raw))
		for pairs := table.Children(); pairs.Next(); {
			if err := f.add(pairs.Node()); err != nil {
				return err
			}
		}
	}
	f.keys = nil
	return nil
}

func (f *specFile) startQueue(header *unstable.Range) {
	keys := map[string]*unstable.Range{"": header}
	queue := *f.base
	queue.File, queue.Tags = f.name, slices.Clone(queue.Tags)
	queue.locate = func(key string) string {
		if keys[key] == nil {
			key = ""
		}
		return f.position(keys[key])
	}
	f.queues, f.keys = append(f.queues, &queue), keys
}

// setNode sets a key from a TOML value of the right kind.
func (k key) setNode(s *Spec, value *unstable.Node) error {
	if k.kind == list && value.Kind == unstable.Array {
		for it := value.Children(); it.Next(); {
			if err := (key{name: k.name, set: k.set}).setNode(s, it.Node()); err != nil {
				return err
			}
		}
		return nil
	}
	want, example := unstable.String, "text in quotes"
	switch k.kind {
	case boolean:
		want, example = unstable.Bool, "true or false, without quotes"
	case number:
		want, example = unstable.Integer, "a whole number, without quotes"
	}
	if value.Kind != want {
		return errors.New("the value must be " + example)
	}
	text := string(value.Data)
	if n, err := strconv.ParseInt(text, 0, 64); err == nil && k.kind == number {
		text = strconv.FormatInt(n, 10) // from 0x10, 0b100 or 1_6
	}
	err := k.apply(s, text)
	if cause := typography(text); err != nil && cause != "" {
		return fmt.Errorf("%s has %s", Brief(text), cause)
	}
	return err
}
