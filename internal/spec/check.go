package spec

import (
	"cmp"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// checkFlags finds flags that are missing, malformed or in conflict.
func (s *Spec) checkFlags() error {
	for _, name := range [][2]string{{"merge", s.Merge}, {"name", s.Name}, {"sort", s.Sort}, {"package", s.Package}} {
		key, value := name[0], name[1]
		if value != "" && (!token.IsIdentifier(value) || value == "_") {
			if cause := typography(value); cause != "" {
				return s.misuse(key, "-%s=%s has %s", key, Brief(value), cause)
			}
			return s.misuse(key, "-%s=%s is not a Go identifier; use letters, digits and _", key, Brief(value))
		}
	}
	switch {
	case s.Index != "" && (!isPath(s.Index) || strings.Contains(s.Index, Call)):
		return s.misuse("index",
			"-index=%s is not a Go identifier, or a path of them; name a field, as in pos or meta.pos",
			Brief(s.Index))
	case s.ID != "" && s.ID != Itself && !isPath(s.ID):
		return s.misuse("id",
			"-id=%s is not a Go identifier, or a path of them; name a field or a method, as in meta.id or node.ID()",
			Brief(s.ID))
	case s.Type == "" && s.Interface == "":
		return s.misuse("", "no element type; give one, as in -type=uint32")
	case s.Less != "" && s.By != nil:
		return s.misuse("by", "-less and -by both give the order; keep one")
	case s.Dense && s.ID == "":
		return s.misuse("dense",
			"-dense says how ids are indexed, and there are none; add -id=FIELD, or -id=. for the element itself")
	case s.CacheKeys && s.By == nil && s.Less == "":
		return s.misuse("cache-keys",
			"-cache-keys copies the keys of -by or -less, and there are none; give the order with one, or drop -cache-keys")
	case s.State != "" && s.Less == "" && !slices.ContainsFunc(s.By, Key.TakesArguments):
		return s.misuse("state",
			"only -less can read -state, or an argument in -by; give the order with -less, as in \"s[a] < s[b]\", or drop -state")
	}
	return cmp.Or(s.checkVariant(), s.checkOutput())
}

// checkVariant finds flags that the variant cannot serve.
func (s *Spec) checkVariant() error {
	const noPositions = "-%s needs %s, not %s, which keeps no positions; change the variant, or drop -%[1]s"
	switch v := s.Variant; {
	case s.Index != "" && !v.KeepsPositions():
		return s.misuse("index", noPositions, "index", variantsWith(Variant.KeepsPositions), v.Name)
	case s.ID != "" && !v.KeepsPositions():
		return s.misuse("id", noPositions, "id", variantsWith(Variant.KeepsPositions), v.Name)
	case s.Paged && v.NeedsSlice != "":
		able := variantsWith(func(v Variant) bool { return v.NeedsSlice == "" })
		return s.misuse("paged", "-paged needs %s, not %s, which %s; change the variant, or drop -paged",
			able, v.Name, v.NeedsSlice)
	case s.Arity != 0 && !v.TakesArity:
		able := variantsWith(func(v Variant) bool { return v.TakesArity })
		return s.misuse("arity", "-arity needs %s, not %s; drop one of them", able, v.Name)
	case s.Sort != "" && !s.Implicit():
		return s.misuse("sort", "-sort %s", needsImplicitQueue("Sort"))
	case s.Sort != "" && !v.Has("Sort"):
		return s.misuse("sort", "-sort needs %s, as the template of %s has no function Sort; drop one of them",
			variantsHaving("Sort"), v.Name)
	}
	return nil
}

func needsImplicitQueue(name string) string {
	return "needs an implicit queue; use " + variantsHaving(name) + " without -stable, -index, -id, -cache-keys or -paged"
}

// isPath reports whether text is a field's name or a method's call, or several joined
// by dots.
func isPath(text string) bool {
	return !slices.ContainsFunc(strings.Split(text, "."), func(step string) bool {
		name := strings.TrimSuffix(step, Call)
		return !token.IsIdentifier(name) || name == "_"
	})
}

func (s *Spec) checkOutput() error {
	switch base := filepath.Base(s.Output); {
	case s.Output == "" || s.Output == Stdout:
		return nil
	case filepath.Separator != '\\' && strings.Contains(s.Output, `\`),
		strings.ContainsFunc(s.Output, unicode.IsControl):
		return s.misuse("output",
			"the output %s has a backslash, or an escape made by one; write / between folders, on every system",
			Brief(s.Output))
	case base[0] < utf8.RuneSelf && !unicode.IsLetter(rune(base[0])) && !strings.Contains("._0123456789", base[:1]):
		return s.misuse("output", "the go command would refuse %s; start the name with a letter or a digit",
			Brief(s.Output))
	case !strings.HasSuffix(s.Output, ".go") || slices.Contains([]byte("._"), base[0]):
		return s.misuse("output",
			"the go command would ignore %s; end the name in .go, and start it with neither . nor _",
			Brief(s.Output))
	}
	return nil
}
