package main

import (
	_ "embed"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/compare"
	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/cmd/pqgen/internal/interrupt"
	"github.com/pqgen/pqgen/cmd/pqgen/internal/port"
	"github.com/pqgen/pqgen/gen"
	"github.com/pqgen/pqgen/internal/gocmd"
	"github.com/pqgen/pqgen/internal/spec"
)

//go:embed doc.go
var doc string

func main() {
	con := console.Standard()
	err := run(con)
	if err == nil {
		return
	}
	con.Warn(err)
	if specErr, ok := errors.AsType[*spec.Error](err); ok && specErr.Usage {
		os.Exit(2)
	}
	os.Exit(1)
}

func run(con *console.Console) error {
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
	switch {
	case cmd.Port != nil:
		err = port.Run(cmd.Port, con)
	case cmd.Compare != nil:
		err = compare.Run(cmd.Compare, setup, con)
	default:
		err = generate(cmd, con)
	}
	if err != nil {
		return setup.Explain(err)
	}
	return nil
}

func generate(cmd *spec.Command, con *console.Console) error {
	files, warnings, err := gen.GenerateWithWarnings(cmd.Queues)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		con.Warn(warning)
	}
	if cmd.Check {
		return gen.Diff(files, con.Out)
	}
	_, release := interrupt.Hold() // writing takes a moment, and must not stop halfway
	defer release()
	return gen.Write(files, con.Out)
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
