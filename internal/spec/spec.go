// Package spec describes the queue that a user asked for: parsed from flags or
// a file, defaulted and validated. It knows nothing of types or of emitting.
package spec

import (
	"cmp"
	"go/ast"
	"path/filepath"
	"slices"
	"strings"
)

// Stdout is the Output that means standard output.
const Stdout = "-"

// Itself is the ID that means the whole element.
const Itself = "."

// Call ends a step of -by or -id that calls a method.
const Call = "()"

// Spec is one queue; or with Interface, the functions of container/heap for one type; or with
// Merge, one function that merges iterators.
// Its fields are the flags of the same names.
type Spec struct {
	Interface string
	Merge     string
	Type      string
	Variant   Variant
	Less      string
	By        []Key
	Max       bool
	Stable    bool
	Index     string
	State     string
	Params    string
	ID        string // a path of fields, or Itself
	Dense     bool
	CacheKeys bool
	Paged     bool
	Methods   []string // as written: names, +names, or all
	Arity     int      // 0 leaves the choice to the generator
	Sort      string
	Name      string
	Output    string // a path from the working directory, or Stdout
	Package   string // "" leaves the choice to the generator
	Imports   []Import
	Tags      []string

	// Directive is the go:generate line that asked for the queue, if any.
	Directive Directive
	// File is the spec file that describes the queue, if any.
	File string

	// locate returns the position of a key, or of the whole spec for "".
	locate func(key string) string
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
func (s *Spec) Implicit() bool {
	return s.Variant.Implicit() && !s.Wrapped() && s.Index == "" && !s.Paged
}

// Wrapped reports whether the queue keeps something beside each element.
func (s *Spec) Wrapped() bool { return s.Stable || s.CacheKeys || s.ID != "" }

// Name is a name that an output declares for its callers, and the key that gives it.
type Name struct{ Key, Name string }

// Declares returns those names.
func (s *Spec) Declares() (names []Name) {
	if s.Merge != "" {
		return []Name{{"merge", s.Merge}}
	}
	if s.Interface == "" {
		return slices.DeleteFunc([]Name{{"name", s.Name}, {"sort", s.Sort}}, func(n Name) bool { return n.Name == "" })
	}
	for _, m := range s.Applicable() {
		if s.Wants(m) {
			names = append(names, Name{"name", s.Name + m.Name})
		}
	}
	return names
}

// finish validates the spec and fills in its defaults. Output is taken as
// relative to dir.
func (s *Spec) finish(dir string) error {
	if err := cmp.Or(s.settleVariant(), s.checkFlags()); err != nil {
		return err
	}
	code := map[string]ast.Expr{}
	values := [][2]string{{"interface", s.Interface}, {"type", s.Type}, {"less", s.Less}, {"state", s.State}}
	for _, value := range values {
		expr, err := s.parse(value[0], value[1])
		code[value[0]] = expr
		if value[1] != "" && err != nil {
			return err
		}
	}
	for _, key := range s.By {
		if _, err := s.parse("by", key.Expr()); err != nil {
			return err
		}
	}
	s.Name = cmp.Or(s.Name, defaultName(code["interface"], code["type"]))
	if s.Name == "" {
		return s.Errorf("type", "cannot make a name from the type %s; give one with -name",
			Brief(cmp.Or(s.Interface, s.Type)))
	}
	if s.Sort == s.Name {
		return s.misuse("sort", "-sort and -name are both %s; rename one", s.Name)
	}
	if err := cmp.Or(s.checkParams(), s.checkMethods()); err != nil {
		return err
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
