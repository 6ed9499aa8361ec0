package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/interrupt"
	"github.com/pqgen/pqgen/cmd/pqgen/internal/port"
	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/spec"
)

//go:embed doc.go
var doc string

func main() {
	err := run()
	if err == nil {
		return
	}
	warn(err)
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
	setup := gocmd.KeepLoadingFlags()
	if cmd.Port != nil {
		err = port.Run(cmd.Port, os.Stdout, terminal(), warn)
	} else {
		err = generate(cmd)
	}
	if err != nil {
		return setup.Explain(err)
	}
	return nil
}

func generate(cmd *spec.Command) error {
	files, warnings, err := gen.GenerateWithWarnings(cmd.Queues)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		warn(warning)
	}
	if cmd.Check {
		return gen.Diff(files, os.Stdout)
	}
	_, release := interrupt.Hold() // writing takes a moment, and must not stop halfway
	defer release()
	return gen.Write(files, os.Stdout)
}

func warn(err error) { fmt.Fprintln(os.Stderr, "pqgen:", err) }

// terminal returns standard error if someone is watching it, and otherwise nil.
func terminal() io.Writer {
	if info, err := os.Stderr.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		return os.Stderr
	}
	return nil
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
