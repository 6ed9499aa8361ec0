package spec

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Error is a fault in what the user wrote.
type Error struct {
	Position string // of the directive or spec key; "" from a shell
	Message  string // the cause, then the fix
	Usage    bool   // the command line itself is wrong
}

func (e *Error) Error() string {
	if e.Position == "" {
		return e.Message
	}
	return e.Position + ": " + e.Message
}

// Cause returns the message without its fix, for a caller whose user did not write the flags.
func (e *Error) Cause() string {
	cause, _, _ := strings.Cut(e.Message, "; ")
	return cause
}

// Errorf returns an error at the position of one of the spec's keys.
func (s *Spec) Errorf(key, format string, args ...any) *Error {
	return &Error{Position: s.Position(key), Message: fmt.Sprintf(format, args...)}
}

// Warnf is Errorf for what is only doubtful, and does not stop the run.
func (s *Spec) Warnf(key, format string, args ...any) *Error {
	return s.Errorf(key, "warning: "+format, args...)
}

// Position returns where a key was given, or the whole spec for "".
func (s *Spec) Position(key string) string {
	if s.locate != nil {
		return s.locate(key)
	}
	return s.Directive.String()
}

// Condense fits what another tool says into one short line.
func Condense(text string) string {
	if _, stderr, ok := strings.Cut(text, "stderr: "); ok {
		text = stderr
	}
	return fmt.Sprintf("%.300s", strings.Join(strings.Fields(text), " "))
}

// misuse is Errorf for what, on a command line, counts as wrong usage.
func (s *Spec) misuse(key, format string, args ...any) *Error {
	err := s.Errorf(key, format, args...)
	err.Usage = s.locate == nil
	return err
}

// Brief returns user text in a form that fits in one line of a message.
func Brief(text string) string {
	const limit = 100
	if runes := []rune(text); len(runes) > limit {
		text = string(runes[:limit]) + "…"
	}
	if text == "" || strings.ContainsFunc(text, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }) {
		return strconv.Quote(text)
	}
	return text
}

// Nearest returns the choice that a misspelt word most likely meant, or "".
func Nearest(word string, choices []string) string {
	const longest = 100 // the distance takes quadratic time
	if len(word) > longest {
		return ""
	}
	letters := func(s string) []rune { return slices.Sorted(slices.Values([]rune(strings.ToLower(s)))) }
	best, limit := "", 2*(len([]rune(word))/4+1)
	for _, choice := range choices {
		name := strings.TrimSuffix(choice, Call)
		score := 2 * levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(name))
		if score == 4 && slices.Equal(letters(word), letters(name)) {
			score = 1 // two letters swapped: the likeliest slip
		}
		if score <= limit {
			best, limit = choice, score-1
		}
	}
	return best
}

// Suggest offers the nearest choice, or else lists them.
func Suggest(word string, choices []string) string {
	if best := Nearest(word, choices); best != "" {
		return "did you mean " + best + "?"
	}
	return "use one of " + List(choices)
}

// List joins names, leaving off the end of a long list.
func List(names []string) string {
	const limit = 16
	if len(names) > limit {
		return strings.Join(names[:limit], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}
