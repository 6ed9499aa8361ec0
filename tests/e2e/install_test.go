package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

const consumer = `package main

DIRECTIVE -type=int -max

func main() {
	var q IntQueue
	q.Init([]int{1, 3, 2})
	println(q.Pop())
}
`

// consume sets pqgen up in a new module outside the checkout, and uses it there.
func consume(t *testing.T, command string, env []string, setup ...[]string) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "main.go"), strings.Replace(consumer, "DIRECTIVE", "//go:generate "+command, 1))
	run(t, dir, env, "go", "mod", "init", "example.com/consumer")
	for _, words := range setup {
		run(t, dir, env, words...)
	}
	run(t, dir, env, "go", "generate")
	run(t, dir, env, "go", "build", "-o", "consumer.exe")
	if got := run(t, dir, env, "./consumer.exe"); got != "3 true\n" {
		t.Errorf("got %q, want 3 true", got)
	}
	if info := run(t, dir, env, "go", "version", "-m", "consumer.exe"); strings.Contains(info, "\tdep\t") {
		t.Errorf("the program has dependencies:\n%s", info)
	}
}

func TestInstallAsBinary(t *testing.T) {
	t.Parallel()
	consume(t, "pqgen", nil)
}

// localModules serves our dependencies from the module cache, where it has them.
func localModules(t *testing.T) []string {
	downloads := "file://" + filepath.ToSlash(filepath.Join(goEnv(t, "GOMODCACHE"), "cache", "download"))
	return []string{"GOPROXY=" + downloads + "," + goEnv(t, "GOPROXY"), "GOSUMDB=off", "GOPRIVATE=github.com/pqgen", "GIT_ALLOW_PROTOCOL=file"}
}

// TestInstallAsToolFromACheckout follows the README.
func TestInstallAsToolFromACheckout(t *testing.T) {
	t.Parallel()
	var setup [][]string
	for line := range strings.Lines(read(t, filepath.Join(root, "README.md"))) {
		if strings.HasPrefix(line, "go mod ") {
			words := strings.Fields(line)
			for i := range words {
				words[i] = strings.Replace(words[i], "/path/to/pqgen", root, 1)
			}
			setup = append(setup, words)
		}
	}
	consume(t, "go tool pqgen", localModules(t), setup...)
}

func TestInstallAsToolFromGit(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	repo := copySource(t)
	run(t, repo, nil, "git", "init", "--quiet")
	run(t, repo, nil, "git", "add", ".")
	run(t, repo, nil, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", "commit", "--quiet", "-m", "test")
	commit := strings.TrimSpace(run(t, repo, nil, "git", "rev-parse", "HEAD"))

	// A module cache of its own keeps this commit out of the real one.
	env := append(localModules(t), "GOMODCACHE="+t.TempDir(), "GOFLAGS=-modcacherw", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://"+filepath.ToSlash(repo)+".insteadOf", "GIT_CONFIG_VALUE_0=https://github.com/pqgen/pqgen")
	get := []string{"go", "get", "-tool", "github.com/pqgen/pqgen/cmd/pqgen@" + commit}

	// Once fetched, the dependencies are read from where they have been compiled already.
	const replace = "{{with .Module}}{{if not .Main}}-replace={{.Path}}={{.Dir}}{{end}}{{end}}"
	reuse := strings.FieldsFunc(run(t, root, nil, "go", "list", "-deps", "-f", replace, "./cmd/pqgen"), func(r rune) bool { return r == '\n' })
	consume(t, "go tool pqgen", env, get, append([]string{"go", "mod", "edit"}, reuse...))
}

// TestUnderGo121 runs the installed binary with the oldest go command that the README names.
// PQGEN_OLD_GO gives the path of one.
func TestUnderGo121(t *testing.T) {
	t.Parallel()
	oldGo := os.Getenv("PQGEN_OLD_GO")
	if oldGo == "" {
		t.Skip("PQGEN_OLD_GO names no old go command")
	}
	bin := filepath.Dir(oldGo)
	env := []string{"GOTOOLCHAIN=local", "GOROOT=", "PATH=" + bin + string(filepath.ListSeparator) + os.Getenv("PATH")}
	dir := t.TempDir()
	write(t, filepath.Join(dir, "go.mod"), "module old\n\ngo 1.21\n")
	for _, variant := range spec.Variants {
		run(t, dir, env, "pqgen", "-type=float64", "-stable", "-methods=all", "-variant="+variant.Name, "-name=q"+variant.Name)
	}
	run(t, dir, env, oldGo, "build")
}
