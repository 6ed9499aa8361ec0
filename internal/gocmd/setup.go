package gocmd

import (
	"encoding/json"
	"fmt"
	"go/version"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// Setup is how the user has set the go command up.
type Setup struct {
	Flags   string `json:"GOFLAGS"`
	Version string `json:"GOVERSION"`
	Root    string `json:"GOROOT"`
	TempDir string `json:"GOTMPDIR"`
}

// loadingFlags are the flags that decide which files and modules are in a build, or that
// let it use the user's build cache.
var loadingFlags = []string{
	"asan", "compiler", "mod", "modcacherw", "modfile", "msan", "overlay", "p", "race", "tags", "trimpath",
}

// flagWord is one flag of GOFLAGS, which may be in quotes, and its name.
var flagWord = regexp.MustCompile(`'--?(\w+)[^']*'|"--?(\w+)[^"]*"|--?(\w+)\S*`)

// KeepLoadingFlags takes out of this process's GOFLAGS every flag that has no bearing on
// loading a package. Many, such as -cover, -json and -n, change what go list prints. It
// returns the set-up as it was.
func KeepLoadingFlags() Setup {
	var setup Setup
	out, err := Run(".", "env", "-json", "GOFLAGS", "GOVERSION", "GOROOT", "GOTMPDIR")
	if err != nil || json.Unmarshal([]byte(out), &setup) != nil {
		return setup // the first real command will say what is wrong
	}
	os.Setenv("GOFLAGS", setup.only(loadingFlags))
	return setup
}

// BuildFlags returns a GOFLAGS that builds the program that the user's own would.
func (s Setup) BuildFlags() string {
	return s.only(append([]string{"asmflags", "buildmode", "gcflags", "ldflags", "pgo", "toolexec"}, loadingFlags...))
}

// Value returns the last value that GOFLAGS gives a flag. One without a value is "true".
func (s Setup) Value(name string) (value string, given bool) {
	for _, word := range flagWord.FindAllString(s.Flags, -1) {
		if word[0] != '-' {
			word = word[1 : len(word)-1] // it is in quotes
		}
		flag, text, hasValue := strings.Cut(strings.TrimLeft(word, "-"), "=")
		if flag != name && flag != "test."+name {
			continue
		}
		value, given = text, true
		if !hasValue {
			value = "true"
		}
	}
	return value, given
}

func (s Setup) only(names []string) string {
	kept := []string{"-buildvcs=false"} // never empty, or go env -w would count again
	for _, match := range flagWord.FindAllStringSubmatch(s.Flags, -1) {
		if slices.Contains(names, match[1]+match[2]+match[3]) {
			kept = append(kept, match[0])
		}
	}
	return strings.Join(kept, " ")
}

// Explain adds to an error that pqgen may be too old to read this Go's packages, if it may.
func (s Setup) Explain(err error) error {
	release := func(v string) string { return version.Lang(regexp.MustCompile(`go1\.\d+`).FindString(v)) }
	built, running := release(runtime.Version()), release(s.Version)
	if built == "" || version.Compare(built, running) >= 0 {
		return err
	}
	const format = "%w (pqgen was built with %s, and may not understand %s; rebuild it with this Go)"
	return fmt.Errorf(format, err, built, running)
}
