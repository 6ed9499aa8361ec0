package gocmd

import (
	"errors"
	"runtime"
	"strings"
	"testing"
)

func TestOnlyANewerGoAsksForARebuild(t *testing.T) {
	for running, want := range map[string]bool{
		"go1.21.13": false, runtime.Version(): false, "": false, "go1.99.1": true, "devel go1.99-abcdef": true,
	} {
		err := Setup{Version: running}.Explain(errors.New("cause"))
		if strings.Contains(err.Error(), "rebuild it") != want || !strings.HasPrefix(err.Error(), "cause") {
			t.Errorf("under %q: %v", running, err)
		}
	}
}

func TestValue(t *testing.T) {
	setup := Setup{Flags: `-run=A -short '-skip=a b' --run=B|C -test.benchtime=2x`}
	for name, want := range map[string]string{"run": "B|C", "short": "true", "skip": "a b", "benchtime": "2x", "bench": ""} {
		if got, given := setup.Value(name); got != want || given != (want != "") {
			t.Errorf("-%s: got %q, %v; want %q", name, got, given, want)
		}
	}
}
