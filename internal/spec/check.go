package spec

import (
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// checkFlags finds flags that are missing, malformed or in conflict.
func (s *Spec) checkFlags() error {
	for _, name := range [][2]string{{"name", s.Name}, {"sort", s.Sort}, {"package", s.Package}} {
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
		return s.misuse("index", "-index=%s is not a Go identifier, or a path of them; name a field, as in pos or meta.pos", Brief(s.Index))
	case s.ID != "" && s.ID != Itself && !isPath(s.ID):
		return s.misuse("id", "-id=%s is not a Go identifier, or a path of them; name a field or a method, as in meta.id or node.ID()", Brief(s.ID))
	case s.Type == "" && s.Interface == "":
		return s.misuse("", "no element type; give one, as in -type=uint32")
	case s.Less != "" && s.By != nil:
		return s.misuse("by", "-less and -by both give the order; keep one")
	case s.Index != "" && !s.Variant.KeepsPositions:
		return s.misuse("index", "-index needs -variant=heap or std, not %s, which keeps no positions; change the variant, or drop -index", s.Variant.Name)
	case s.ID != "" && !s.Variant.KeepsPositions:
		return s.misuse("id", "-id needs -variant=heap or std, not %s, which keeps no positions; change the variant, or drop -id", s.Variant.Name)
	case s.Arity != 0 && !s.Variant.TakesArity:
		return s.misuse("arity", "-arity needs -variant=heap, not %s; drop one of them", s.Variant.Name)
	case s.Dense && s.ID == "":
		return s.misuse("dense", "-dense says how ids are indexed, and there are none; add -id=FIELD, or -id=. for the element itself")
	case s.CacheKeys && s.By == nil:
		return s.misuse("cache-keys", "-cache-keys copies the keys of -by, and there are none; give the order with -by, or drop -cache-keys")
	case s.State != "" && s.Less == "":
		return s.misuse("state", "only -less can read -state; give the order with -less, as in \"s[a] < s[b]\", or drop -state")
	case s.Sort != "" && !s.Implicit():
		return s.misuse("sort", "-sort needs an implicit queue; use it without -stable, -index, -id, -cache-keys or -variant=quick or merge")
	}
	return s.checkOutput()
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
	case filepath.Separator != '\\' && strings.Contains(s.Output, `\`), strings.ContainsFunc(s.Output, unicode.IsControl):
		return s.misuse("output", "the output %s has a backslash, or an escape made by one; write / between folders, on every system", Brief(s.Output))
	case base[0] < utf8.RuneSelf && !unicode.IsLetter(rune(base[0])) && !strings.Contains("._0123456789", base[:1]):
		return s.misuse("output", "the go command would refuse %s; start the name with a letter or a digit", Brief(s.Output))
	case !strings.HasSuffix(s.Output, ".go") || slices.Contains([]byte("._"), base[0]):
		return s.misuse("output", "the go command would ignore %s; end the name in .go, and start it with neither . nor _", Brief(s.Output))
	}
	return nil
}
