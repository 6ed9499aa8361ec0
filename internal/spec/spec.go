// Package spec describes the queue that a user asked for: parsed from flags or
// a file, defaulted and validated. It knows nothing of types or of emitting.
package spec

import (
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Stdout is the Output that means standard output.
const Stdout = "-"

// Spec is one queue. Its fields are the flags of the same names.
type Spec struct {
	Type    string
	Variant Variant
	Less    string
	By      []Key
	Max     bool
	Stable  bool
	Index   string
	Arity   int // 0 leaves the choice to the generator
	Sort    string
	Name    string
	Output  string // a path from the working directory, or Stdout
	Package string // "" leaves the choice to the generator
	Imports []Import
	Tags    []string

	// Directive is the go:generate line that asked for the queue, if any.
	Directive Directive
	// File is the spec file that describes the queue, if any.
	File string

	// locate returns the position of a key, or of the whole spec for "".
	locate func(key string) string
}

// Key is one key of -by.
type Key struct {
	Fields     []string
	Descending bool
}

func (k Key) String() string {
	if k.Descending {
		return "-" + strings.Join(k.Fields, ".")
	}
	return strings.Join(k.Fields, ".")
}

// Import is one -import. Name is "" for the package's own name.
type Import struct{ Name, Path string }

func (i Import) String() string {
	if i.Name == "" {
		return i.Path
	}
	return i.Name + "=" + i.Path
}

// Implicit reports whether the queue's whole state is a slice of its elements.
func (s *Spec) Implicit() bool { return s.Variant.Implicit && !s.Stable && s.Index == "" }

// finish validates the spec and fills in its defaults. Output is taken as
// relative to dir.
func (s *Spec) finish(dir string) error {
	if err := s.checkFlags(); err != nil {
		return err
	}
	elem, err := s.parse("type", s.Type)
	if err != nil {
		return err
	}
	if s.Less != "" {
		if _, err := s.parse("less", s.Less); err != nil {
			return err
		}
	}
	if s.Name == "" {
		if s.Name = defaultName(elem); s.Name == "" {
			return s.Errorf("type", "cannot make a name from the type %s; give one with -name", Brief(s.Type))
		}
	}
	if s.Sort == s.Name {
		return s.misuse("sort", "-sort and -name are both %s; rename one", s.Name)
	}
	if s.Output == "" {
		s.Output = s.DefaultOutput()
	}
	if s.Output != Stdout && !filepath.IsAbs(s.Output) {
		s.Output = filepath.Join(dir, s.Output)
	}
	return nil
}

// DefaultOutput returns the name of the file that the queue goes to by default.
func (s *Spec) DefaultOutput() string {
	// The go command ignores a file whose name starts with an underscore.
	base := strings.TrimLeft(strings.ToLower(s.Name)+"_pqgen", "_")
	if strings.HasSuffix(s.Directive.File, "_test.go") || strings.HasSuffix(s.Package, "_test") {
		return base + "_test.go"
	}
	return base + ".go"
}

// checkFlags finds flags that are missing, malformed or in conflict.
func (s *Spec) checkFlags() error {
	for _, name := range [][2]string{{"name", s.Name}, {"sort", s.Sort}, {"package", s.Package}, {"index", s.Index}} {
		key, value := name[0], name[1]
		if value != "" && (!token.IsIdentifier(value) || value == "_") {
			if cause := typography(value); cause != "" {
				return s.misuse(key, "-%s=%s has %s", key, Brief(value), cause)
			}
			return s.misuse(key, "-%s=%s is not a Go identifier; use letters, digits and _", key, Brief(value))
		}
	}
	base := filepath.Base(s.Output)
	switch {
	case s.Type == "":
		return s.misuse("", "no element type; give one, as in -type=uint32")
	case s.Less != "" && s.By != nil:
		return s.misuse("by", "-less and -by both give the order; keep one")
	case s.Index != "" && !s.Variant.Tunable:
		return s.misuse("index", "-index needs -variant=heap, not %s; drop one of them", s.Variant.Name)
	case s.Arity != 0 && !s.Variant.Tunable:
		return s.misuse("arity", "-arity needs -variant=heap, not %s; drop one of them", s.Variant.Name)
	case s.Sort != "" && !s.Implicit():
		return s.misuse("sort", "-sort needs an implicit queue; use it without -stable, -index or -variant=quick")
	case s.Output == "" || s.Output == Stdout:
		return nil
	case filepath.Separator != '\\' && strings.Contains(s.Output, `\`), strings.ContainsFunc(s.Output, unicode.IsControl):
		return s.misuse("output", "the output %s has a backslash, or an escape made by one; write / between folders, on every system", Brief(s.Output))
	case base[0] < utf8.RuneSelf && !unicode.IsLetter(rune(base[0])) && !strings.Contains("._0123456789", base[:1]):
		return s.misuse("output", "the go command would refuse %s; start the name with a letter or a digit", Brief(s.Output))
	case !strings.HasSuffix(s.Output, ".go") || slices.Contains([]byte("._"), base[0]):
		return s.misuse("output", "the go command would ignore %s; end the name in .go, and start it with neither . nor _", Brief(s.Output))
	}
	return nil
}
