package main

import (
	_ "embed"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/spec"
)

//go:embed doc.go
var doc string

func main() {
	err := run()
	if err == nil {
		return
	}
	fmt.Fprintln(os.Stderr, "pqgen:", err)
	if specErr, ok := errors.AsType[*spec.Error](err); ok && specErr.Usage {
		os.Exit(2)
	}
	os.Exit(1)
}

func run() error {
	cmd, err := spec.ParseArgs(os.Args[1:], spec.CurrentDirective())
	switch {
	case err != nil:
		return err
	case cmd.Help:
		manual, _, _ := strings.Cut(strings.TrimPrefix(doc, "/*"), "*/")
		_, err = fmt.Println(strings.TrimSpace(manual))
		return err
	case cmd.Version:
		_, err = fmt.Println("pqgen", version())
		return err
	}
	files, warnings, err := gen.GenerateWithWarnings(cmd.Queues)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "pqgen:", warning)
	}
	if cmd.Check {
		return gen.Diff(files, os.Stdout)
	}
	return gen.Write(files, os.Stdout)
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
