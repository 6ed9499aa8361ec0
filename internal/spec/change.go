package spec

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
)

// With returns the spec with other [Spec.VariantFlags], or why it cannot have those.
func (s *Spec) With(v Variant, arity int, cacheKeys bool) (*Spec, error) {
	changed := *s
	changed.Variant, changed.Arity, changed.CacheKeys = v, arity, cacheKeys
	return &changed, cmp.Or(changed.checkFlags(), changed.checkVariant(), changed.checkMethods())
}

// VariantFlags returns -variant, and any -arity and -cache-keys, as a command line has them.
func (s *Spec) VariantFlags() string {
	flags := "-variant=" + s.Variant.Name
	if s.Arity != 0 {
		flags += fmt.Sprint(" -arity=", s.Arity)
	}
	if s.CacheKeys {
		flags += " -cache-keys"
	}
	return flags
}

// variantFlag matches one of those flags and its value, or a quoted word, in which they do not count.
var variantFlag = regexp.MustCompile(`\s+"?--?(?:(?:variant|arity)(?:=|\s+)\S+|cache-keys\S*)|"(?:[^"\\]|\\.)*"`)

// DirectiveText returns the spec's directive as it was written, but for its [Spec.VariantFlags].
func (s *Spec) DirectiveText() string {
	line := variantFlag.ReplaceAllStringFunc(strings.TrimSpace(s.Directive.Text), func(match string) string {
		if match[0] == '"' {
			return match
		}
		return ""
	})
	return line + " " + s.VariantFlags()
}
