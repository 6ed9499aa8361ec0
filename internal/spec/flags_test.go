package spec

import (
	"errors"
	"strings"
	"testing"
)

func parseOne(t *testing.T, directive Directive, args ...string) *Spec {
	t.Helper()
	cmd, err := ParseArgs(args, directive)
	if err != nil {
		t.Fatalf("%q: %v", args, err)
	}
	return cmd.Queues[0]
}

func TestDefaultNames(t *testing.T) {
	for elem, want := range map[string]string{
		"uint32": "Uint32Queue", "Task": "TaskQueue", "*Task": "TaskQueue", "task": "taskQueue",
		"time.Time": "TimeQueue", "[]byte": "ByteSliceQueue", "[16]byte": "ByteArrayQueue",
		"Pair[int,string]": "PairIntStringQueue", "(*größe)": "größeQueue", "gro\u0308ße": "größeQueue",
	} {
		s := parseOne(t, Directive{}, "-type="+elem)
		if s.Name != want || s.Output != strings.ToLower(want)+"_pqgen.go" || s.Variant.Name != "heap" {
			t.Errorf("%s: got a %s named %s in %s, want a heap named %s", elem, s.Variant.Name, s.Name, s.Output, want)
		}
	}
	if s := parseOne(t, Directive{File: "a_test.go"}, "-type=_x"); s.Output != "xqueue_pqgen_test.go" {
		t.Errorf("from a test file, the output is %s", s.Output)
	}
}

func TestQuotedValues(t *testing.T) {
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{`-less="a`, `<`, `b"`, `-max`}, "a < b"},
		{[]string{`-less='a`, `<`, `b'`}, "a < b"},
		{[]string{`-less`, `'a`, `-1`, `<`, `b'`}, "a -1 < b"},
		{[]string{`-less='a%'x'`, `<`, `b%'x''`}, "a%'x' < b%'x'"},
		{[]string{`-less="a+\"x\"`, `<`, `b"`}, `a+"x" < b`},
		// These have been through a shell, and their quotes are Go's.
		{[]string{`-less='z'-a < b-'z'`}, "'z'-a < b-'z'"},
		{[]string{`-less`, `"x"+a<"x"+b`}, `"x"+a<"x"+b`},
	} {
		if s := parseOne(t, Directive{}, append([]string{"-type=T"}, c.args...)...); s.Less != c.want {
			t.Errorf("%q: got %s, want %s", c.args, s.Less, c.want)
		}
	}
}

func TestAListOfMethodsMayHaveSpaces(t *testing.T) {
	s := parseOne(t, Directive{}, "-type=T", "-methods=Push Pop, Len")
	if got := strings.Join(s.Methods, ","); got != "Push,Pop,Len" {
		t.Errorf("got %s", got)
	}
}

func TestBadArgs(t *testing.T) {
	for _, c := range []struct {
		arg, want string
		usage     bool
	}{
		{`-less="a`, "never closed", true},
		{"-type=U", "-type is given twice", true},
		{"-arity=3", "use 2, 4, 8 or 16", true},
		{"-by=A,,B", `"" is not a field`, true},
		{"-by=A B", "with commas between", true},
		{"-methods=Push,,Pop", `unknown method ""`, true},
		{"-name=1x", "not a Go identifier", true},
		{"-name=", "the value is empty", true},
		{"-max=maybe", "neither true nor false", true},
		{"-output=q.txt", "would ignore q.txt", true},
		{"-import=./local", "is not an import", true},
		{"-tags=a;b", "is not a build tag", true},
		{"-sort=TQueue", "-sort and -name are both TQueue", true},
		{"-index", "flag needs an argument", true},
		{"-less=" + strings.Repeat("a", 64<<10+1), "over 64 KiB", false},
		{"-less=" + strings.Repeat("(", 210) + "a<b" + strings.Repeat(")", 210), "nested over 200 deep", false},
		{"-less=" + strings.Repeat("!", 60000) + "a", "nested over 200 deep", false},
	} {
		_, err := ParseArgs([]string{"-type=T", c.arg}, Directive{File: "f.go", Line: 7})
		got, ok := errors.AsType[*Error](err)
		if !ok || got.Position != "f.go:7" || !strings.Contains(got.Message, c.want) || got.Usage != c.usage {
			t.Errorf("%.40s: got %#v, want %q", c.arg, err, c.want)
		}
	}
}

// checkFuzzed checks what holds for any input: an error is one short line, and a
// spec survives a trip through its own String.
func checkFuzzed(t *testing.T, queues []*Spec, err error) {
	if err != nil {
		if _, ok := errors.AsType[*Error](err); !ok || strings.Contains(err.Error(), "\n") || len(err.Error()) > 2500 {
			t.Fatalf("a poor error: %q", err)
		}
		return
	}
	for _, s := range queues {
		again := Directive{Text: "//go:generate pqgen " + s.String()}
		if strings.ContainsAny(again.Text, "\n\r") {
			t.Fatalf("not one line: %q", again.Text)
		}
		if strings.ContainsAny(again.Text, `"$`) || strings.Contains(again.Text, "-spec") {
			continue // go generate would not pass these on unchanged
		}
		if parsed := again.Queue(); parsed == nil || parsed.String() != s.String() {
			t.Fatalf("%s came back as %v", s, parsed)
		}
	}
}

func FuzzArgs(f *testing.F) {
	f.Add(`-type=*Task -by=Deadline,-Cost.Total -stable -index=pos -arity=8`)
	f.Add(`-type=Pair[int,string] -less="a.X < b.X" -variant=worst-case -sort=Sort`)
	f.Add(`-type u.T -import u=example.com/u -less 'a < b' -tags=a,b -output=- -max`)
	f.Fuzz(func(t *testing.T, line string) {
		if strings.Contains(line, "spec") {
			t.Skip("it would read a file")
		}
		var queues []*Spec
		cmd, err := ParseArgs(strings.Split(line, " "), Directive{Text: line})
		if err == nil {
			queues = cmd.Queues
		}
		checkFuzzed(t, queues, err)
	})
}
