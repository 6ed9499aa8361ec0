package spec

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// goString matches a Go string, in which any character is at home.
var goString = regexp.MustCompile("\"(?:[^\"\\\\]|\\\\.)*\"|`[^`]*`")

// typography names the first character that a word processor has put in place of
// a plain one, with the fix. It returns "" if there is none outside a string.
func typography(text string) string {
	for _, r := range goString.ReplaceAllString(text, "") {
		var name, plain string
		switch {
		case r < unicode.MaxASCII:
			continue
		case strings.ContainsRune("‘’‚‛′", r):
			name, plain = "curly quote", "a straight '"
		case unicode.Is(unicode.Quotation_Mark, r) || r == '″':
			name, plain = "curly quote", `a straight "`
		case unicode.Is(unicode.Dash, r):
			name, plain = "dash", "a plain -"
		case unicode.IsSpace(r):
			name, plain = "no-break space", "a plain space"
		case unicode.Is(unicode.Cf, r):
			name, plain = "invisible character", "the text again without it"
		default:
			continue
		}
		return fmt.Sprintf("a word processor's %s, %#U; type %s", name, r, plain)
	}
	return ""
}
