// Package e2e runs the pqgen binary as users do, and builds and runs its output.
package e2e

import (
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/unicode"
)

// root is the checkout.
var root, _ = filepath.Abs("../..")

func TestMain(m *testing.M) {
	bin, err := os.MkdirTemp("", "pqgen-bin")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(bin)
	if out, err := exec.Command("go", "build", "-o", bin, root+"/cmd/pqgen").CombinedOutput(); err != nil {
		log.Panicf("%v\n%s", err, out)
	}
	os.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	m.Run()
}

// run runs a command that must succeed, and returns its output.
func run(t *testing.T, dir string, env []string, words ...string) string {
	t.Helper()
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(words, " "), err, out)
	}
	return string(out)
}

func goEnv(t *testing.T, name string) string {
	return strings.TrimSpace(run(t, root, nil, "go", "env", name))
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestScenarios(t *testing.T) {
	t.Parallel()
	cache, cgo := goEnv(t, "GOCACHE"), goEnv(t, "CGO_ENABLED") == "1"
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("GOCACHE", cache)
			env.Setenv("GOGC", os.Getenv("GOGC"))
			env.Setenv("GOOS", runtime.GOOS)
			env.Setenv("GOARCH", runtime.GOARCH)
			env.Setenv("GOPROXY", "off")
			env.Setenv("GOTOOLCHAIN", "local")
			env.Setenv("GOFLAGS", "-buildvcs=false")
			return nil
		},
		Condition: func(name string) (bool, error) { return name == "cgo" && cgo, nil },
		Cmds:      map[string]func(*testscript.TestScript, bool, []string){"refuse": refuse, "resave": resave, "crlf": crlf, "prepend": prepend},
	})
}

// refuse STATUS MESSAGE ARGS... runs pqgen, which must exit with that status,
// print one line that holds the message, and leave every file as it was.
func refuse(ts *testscript.TestScript, _ bool, args []string) {
	before := snapshot(ts)
	err := ts.Exec("pqgen", args[2:]...)
	if err == nil || err.Error() != "exit status "+args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
	if stderr := ts.ReadFile("stderr"); !strings.Contains(stderr, args[1]) || strings.Count(stderr, "\n") != 1 {
		ts.Fatalf("want one line with %q", args[1])
	}
	if snapshot(ts) != before {
		ts.Fatalf("the files changed")
	}
}

func snapshot(ts *testscript.TestScript) string {
	var all strings.Builder
	ts.Check(filepath.WalkDir(ts.MkAbs("."), func(path string, entry os.DirEntry, err error) error {
		all.WriteString(path)
		if err == nil && entry.Type().IsRegular() {
			all.WriteString(ts.ReadFile(path))
		}
		return err
	}))
	return all.String()
}

// prepend FROM TO puts one file's text at the start of another.
func prepend(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(ts.ReadFile(args[0])+ts.ReadFile(args[1])), 0o666))
}

// crlf FILE gives a file the line ends of Windows.
func crlf(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(ts.ReadFile(args[0]), "\n", "\r\n")), 0o666))
}

// resave FILE writes a file again as Windows tools do: CRLF, UTF-16, marked.
func resave(ts *testscript.TestScript, _ bool, args []string) {
	crlf(ts, false, args)
	text, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(ts.ReadFile(args[0]))
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o666))
}
