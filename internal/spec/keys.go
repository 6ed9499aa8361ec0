package spec

import (
	"errors"
	"fmt"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/mod/module"
	"golang.org/x/text/unicode/norm"
)

// kind is the sort of value that a key takes.
type kind int

const (
	text    kind = iota
	boolean      // needs no value as a flag
	number
	list // adds to itself when repeated; may be an array in a file
)

// key is a flag that describes a queue, and so also a key of a spec file.
type key struct {
	name string
	kind kind
	set  func(s *Spec, value string) error
}

var keys = []key{
	{"type", text, setText(func(s *Spec) *string { return &s.Type })},
	{"variant", text, setVariant},
	{"less", text, setText(func(s *Spec) *string { return &s.Less })},
	{"by", list, addKeys},
	{"max", boolean, setBool(func(s *Spec) *bool { return &s.Max })},
	{"stable", boolean, setBool(func(s *Spec) *bool { return &s.Stable })},
	{"index", text, setText(func(s *Spec) *string { return &s.Index })},
	{"state", text, setText(func(s *Spec) *string { return &s.State })},
	{"params", text, setText(func(s *Spec) *string { return &s.Params })},
	{"id", text, setText(func(s *Spec) *string { return &s.ID })},
	{"dense", boolean, setBool(func(s *Spec) *bool { return &s.Dense })},
	{"cache-keys", boolean, setBool(func(s *Spec) *bool { return &s.CacheKeys })},
	{"methods", list, addMethods},
	{"arity", number, setArity},
	{"sort", text, setText(func(s *Spec) *string { return &s.Sort })},
	{"name", text, setText(func(s *Spec) *string { return &s.Name })},
	{"output", text, setText(func(s *Spec) *string { return &s.Output })},
	{"package", text, setText(func(s *Spec) *string { return &s.Package })},
	{"import", list, addImport},
	{"tags", list, addTags},
}

// apply sets a key. An accent typed as a mark of its own, as macOS may, cannot be
// in an identifier, and is joined to its letter. A string or a path may need it.
func (k key) apply(s *Spec, value string) error {
	if k.name != "less" && k.name != "output" && strings.ContainsFunc(value, unicode.IsMark) {
		value = norm.NFC.String(value)
	}
	return k.set(s, value)
}

func findKey(name string) (key, bool) {
	i := slices.IndexFunc(keys, func(k key) bool { return k.name == name })
	if i < 0 {
		return key{}, false
	}
	return keys[i], true
}

func keyNames() []string {
	var names []string
	for _, k := range keys {
		names = append(names, k.name)
	}
	return names
}

func setText(field func(*Spec) *string) func(*Spec, string) error {
	return func(s *Spec, value string) error {
		if *field(s) = strings.TrimSpace(value); *field(s) == "" {
			return errors.New("the value is empty; give one, or leave it out")
		}
		return nil
	}
}

func setBool(field func(*Spec) *bool) func(*Spec, string) error {
	return func(s *Spec, value string) (err error) {
		if *field(s), err = strconv.ParseBool(value); err != nil {
			return fmt.Errorf("%s is neither true nor false", Brief(value))
		}
		return nil
	}
}

func setVariant(s *Spec, value string) (err error) {
	s.Variant, err = findVariant(strings.TrimSpace(value))
	return err
}

func setArity(s *Spec, value string) error {
	if s.Arity, _ = strconv.Atoi(value); !slices.Contains([]int{2, 4, 8, 16}, s.Arity) {
		return fmt.Errorf("the arity cannot be %s; use 2, 4, 8 or 16", Brief(value))
	}
	return nil
}

func addKeys(s *Spec, value string) error {
	for word := range strings.SplitSeq(value, ",") {
		path, descending := strings.CutPrefix(strings.TrimSpace(word), "-")
		fields := strings.Split(path, ".")
		if !IsPath(path) {
			return fmt.Errorf("%s is not a field; write keys such as Deadline,-Cost.Total, or use -less", Brief(word))
		}
		if len(s.By)+len(fields) > maxExprDepth {
			return fmt.Errorf("over %d keys or fields; use -less with a function", maxExprDepth)
		}
		s.By = append(s.By, Key{fields, descending})
	}
	return nil
}

func addImport(s *Spec, value string) error {
	name, path, named := strings.Cut(strings.TrimSpace(value), "=")
	if !named {
		name, path = "", name
	}
	if module.CheckImportPath(path) != nil || named && (!token.IsIdentifier(name) || name == "_") {
		return fmt.Errorf("%s is not an import; write path or name=path", Brief(value))
	}
	s.Imports = append(s.Imports, Import{name, path})
	return nil
}

func addTags(s *Spec, value string) error {
	for _, tag := range strings.FieldsFunc(value, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		if !token.IsIdentifier("_" + strings.ReplaceAll(tag, ".", "_")) {
			return fmt.Errorf("%s is not a build tag; write tags such as integration,linux", Brief(tag))
		}
		s.Tags = append(s.Tags, tag)
	}
	return nil
}
