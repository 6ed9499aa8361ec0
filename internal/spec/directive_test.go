package spec

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestQueuesIn(t *testing.T) {
	t.Setenv("TOOL", "bin/pqgen")
	// The lines are indented here, or go generate would obey them.
	source := strings.ReplaceAll(`package p
		//go:generate -command queue go tool pqgen -max
		//go:generate queue -type=int
		//go:generate go run example.com/cmd/pqgen@v1 -type=uint -output=$GOPACKAGE.go
		//go:generate $TOOL -type=int8
		//go:generate pqgen -type=int16 -check
		//go:generate pqgen -type=int32 -output=q_$GOOS.go
		//go:generate echo pqgen -type=int64
		// go:generate pqgen -type=string`, "\t", "")
	var got []string
	for _, s := range QueuesIn(filepath.Join("dir", "p.go"), []byte(source)) {
		got = append(got, filepath.ToSlash(s.Output))
	}
	if want := []string{"dir/intqueue_pqgen.go", "dir/p.go", "dir/int8queue_pqgen.go"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestInheritedVariablesAreNoDirective(t *testing.T) {
	t.Setenv("GOFILE", "doc.go")
	t.Setenv("GOLINE", "2")
	t.Setenv("GOPACKAGE", "p")
	for source, want := range map[string]string{
		"package p\n//go:generate sh gen.sh":     "p",
		"package other\n//go:generate sh gen.sh": "",
		"package p\n":                            "",
	} {
		t.Chdir(t.TempDir())
		if got := CurrentDirective(); got != (Directive{}) {
			t.Errorf("with no such file: got %#v", got)
		}
		if err := os.WriteFile("doc.go", []byte(source), 0o666); err != nil || CurrentDirective().Package != want {
			t.Errorf("%q: got %#v, %v", source, CurrentDirective(), err)
		}
	}
}

func TestTypographyIsNamed(t *testing.T) {
	for line, want := range map[string]string{
		"–type=int":                "dash",
		"-type=int —max":           "dash",
		"-type=T -by=−Due":         "dash",
		"-type=T -less “a < b”":    "curly quote",
		"-type=T -less=‘a<b’":      "curly quote",
		"-type=int -output=“q.go”": "curly quote",
		"-type=int\u00a0-max":      "no-break space",
		"-type=int\u200b":          "invisible character",
	} {
		if _, err := ParseArgs(strings.Split(line, " "), Directive{}); err == nil || strings.Count(err.Error(), "word processor's "+want) != 1 {
			t.Errorf("%s: got %v, want it to name the %s", line, err, want)
		}
	}
	if _, err := ParseArgs([]string{"-type=string", `-less=a+"–“"<b+"–“"`}, Directive{}); err != nil {
		t.Errorf("inside a string: %v", err)
	}
}

func TestEachValueKeepsItsText(t *testing.T) {
	const line = `//go:generate pqgen -type 'struct{ P int }' -state 'struct{ P  float64 }' -less 'a.P < b.P' -name=Q`
	if s := (Directive{Text: line}).Queue(); s == nil || s.Type != "struct{ P int }" || s.State != "struct{ P  float64 }" {
		t.Errorf("got %+v", s)
	}
}
