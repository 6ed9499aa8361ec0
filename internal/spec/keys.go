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
	get  func(s *Spec) []string // what a file's header says of it: a value for each time it is given
}

var keys = []key{
	textKey("interface", func(s *Spec) *string { return &s.Interface }),
	textKey("merge", func(s *Spec) *string { return &s.Merge }),
	textKey("type", func(s *Spec) *string { return &s.Type }),
	{"variant", text, setVariant, func(s *Spec) []string { return unlessZero(s.Variant.Name) }},
	textKey("less", func(s *Spec) *string { return &s.Less }),
	{"by", list, addKeys, func(s *Spec) []string { return joined(texts(s.By)) }},
	boolKey("max", func(s *Spec) *bool { return &s.Max }),
	boolKey("stable", func(s *Spec) *bool { return &s.Stable }),
	textKey("index", func(s *Spec) *string { return &s.Index }),
	textKey("state", func(s *Spec) *string { return &s.State }),
	textKey("params", func(s *Spec) *string { return &s.Params }),
	textKey("id", func(s *Spec) *string { return &s.ID }),
	boolKey("dense", func(s *Spec) *bool { return &s.Dense }),
	boolKey("cache-keys", func(s *Spec) *bool { return &s.CacheKeys }),
	boolKey("paged", func(s *Spec) *bool { return &s.Paged }),
	{"methods", list, addMethods, func(s *Spec) []string { return joined(s.Methods) }},
	{"arity", number, setArity, func(s *Spec) []string { return unlessZero(s.Arity) }},
	textKey("sort", func(s *Spec) *string { return &s.Sort }),
	textKey("name", func(s *Spec) *string { return &s.Name }),
	textKey("output", func(s *Spec) *string { return &s.Output }),
	textKey("package", func(s *Spec) *string { return &s.Package }),
	{"import", list, addImport, func(s *Spec) []string { return texts(s.Imports) }},
	{"tags", list, addTags, func(s *Spec) []string { return joined(s.Tags) }},
}

func joined(values []string) []string { return unlessZero(strings.Join(values, ",")) }

func unlessZero[V string | int | bool](value V) []string {
	if value == *new(V) {
		return nil
	}
	return []string{fmt.Sprint(value)}
}

func texts[V fmt.Stringer](values []V) (all []string) {
	for _, value := range values {
		all = append(all, value.String())
	}
	return all
}

// apply sets a key. An accent typed as a mark of its own, as macOS may, cannot be
// in an identifier, and is joined to its letter. A string or a path may need it.
func (k key) apply(s *Spec, value string) error {
	mayHoldLiteral := k.name == "less" || k.name == "by" && strings.ContainsAny(value, "\"'`")
	if !mayHoldLiteral && k.name != "output" && strings.ContainsFunc(value, unicode.IsMark) {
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

func textKey(name string, field func(*Spec) *string) key {
	return key{name, text, func(s *Spec, value string) error {
		*field(s) = strings.TrimSpace(value)
		if *field(s) == "" {
			return errors.New("the value is empty; give one, or leave it out")
		}
		return nil
	}, func(s *Spec) []string { return unlessZero(*field(s)) }}
}

func boolKey(name string, field func(*Spec) *bool) key {
	return key{name, boolean, func(s *Spec, value string) (err error) {
		*field(s), err = strconv.ParseBool(value)
		if err != nil {
			return fmt.Errorf("%s is neither true nor false", Brief(value))
		}
		return nil
	}, func(s *Spec) []string { return unlessZero(*field(s)) }}
}

func setVariant(s *Spec, value string) (err error) {
	s.Variant, err = findVariant(strings.TrimSpace(value))
	return err
}

// Arities are the values of -arity.
var Arities = []int{2, 4, 8, 16}

func setArity(s *Spec, value string) error {
	s.Arity, _ = strconv.Atoi(value)
	if !slices.Contains(Arities, s.Arity) {
		return fmt.Errorf("the arity cannot be %s; use 2, 4, 8 or 16", Brief(value))
	}
	return nil
}

// words splits a list of names at its commas and spaces. An empty item stays, to be refused.
func words(list string) (all []string) {
	for item := range strings.SplitSeq(list, ",") {
		if strings.TrimSpace(item) == "" {
			all = append(all, "")
		}
		all = append(all, strings.Fields(item)...)
	}
	return all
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
