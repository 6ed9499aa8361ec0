package spec

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
)

// With returns the spec with another variant and arity, or why it cannot have those.
func (s *Spec) With(v Variant, arity int) (*Spec, error) {
	changed := *s
	changed.Variant, changed.Arity = v, arity
	return &changed, cmp.Or(changed.checkVariant(), changed.checkMethods())
}

// VariantFlags returns -variant and any -arity, as a command line has them.
func (s *Spec) VariantFlags() string {
	if s.Arity != 0 {
		return fmt.Sprintf("-variant=%s -arity=%d", s.Variant.Name, s.Arity)
	}
	return "-variant=" + s.Variant.Name
}

// variantFlag matches -variant or -arity and its value, or a quoted word, in which they do not count.
var variantFlag = regexp.MustCompile(`\s+"?--?(?:variant|arity)(?:=|\s+)\S+|"(?:[^"\\]|\\.)*"`)

// DirectiveText returns the spec's directive as it was written, but for the variant and arity.
func (s *Spec) DirectiveText() string {
	line := variantFlag.ReplaceAllStringFunc(strings.TrimSpace(s.Directive.Text), func(match string) string {
		if match[0] == '"' {
			return match
		}
		return ""
	})
	return line + " " + s.VariantFlags()
}
