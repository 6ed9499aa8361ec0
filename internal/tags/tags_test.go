package tags

import (
	"go/build/constraint"
	"testing"
)

func TestOf(t *testing.T) {
	for _, c := range []struct{ name, source, want string }{
		{"a.go", "package p", ""},
		{"linux.go", "package p", ""},
		{"a_linux_arm64_test.go", "package p", "linux && arm64"},
		{"a_linux.go", "//go:build linux && x\n\npackage p", "linux && x"},
		{"a.go", "// +build x,!y z\n\npackage p", "(x && !y) || z"},
		{"a.go", "// +build x\npackage p", ""}, // no blank line follows
		{"a.go", "//go:build x\n// +build y\n\npackage p", "x"},
		{"a.go", "package p\nimport \"C\"", "cgo"},
	} {
		if got := String(Of(c.name, []byte(c.source))); got != c.want {
			t.Errorf("%s, %q: got %q, want %q", c.name, c.source, got, c.want)
		}
	}
}

func TestLogic(t *testing.T) {
	parse := func(text string) constraint.Expr {
		expr, _ := constraint.Parse("//go:build " + text)
		return expr
	}
	for claim, holds := range map[string]bool{
		"a contradiction is impossible":   !Possible(parse("x && !x")),
		"two systems do not overlap":      !Overlap(parse("linux"), parse("windows")),
		"a system overlaps a tag":         Overlap(parse("linux"), parse("x")),
		"ignore is ignored":               Ignored(parse("ignore && x")),
		"a way round ignore is not":       !Ignored(parse("ignore || x")),
		"generate stays with a directive": String(OfDirective(parse("generate && x"))) == "x",
	} {
		if !holds {
			t.Errorf("false: %s", claim)
		}
	}
}
