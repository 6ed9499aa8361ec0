package spec

import (
	"errors"
	"flag"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// Command is a parsed command line.
type Command struct {
	Queues  []*Spec
	Port    *Port
	Compare *Compare
	Check   bool
	Help    bool
	Version bool
}

// ParseArgs parses a command line, and the spec file that it names, if any.
// Paths are relative to the directive's folder.
func ParseArgs(args []string, directive Directive) (*Command, error) {
	cmd, err := parseArgs(args, directive)
	// A look-alike character trips the parser in many ways, none of which name it.
	if fault, ok := errors.AsType[*Error](err); ok && fault.Position == directive.String() {
		if cause := typography(strings.Join(args, " ")); cause != "" && !strings.Contains(fault.Message, cause) {
			fault.Message = "the command line has " + cause + " (" + fault.Message + ")"
		}
	}
	return cmd, err
}

func parseArgs(args []string, directive Directive) (*Command, error) {
	if len(args) > 0 && args[0] == "port" {
		return parsePort(args[1:])
	}
	if len(args) > 0 && args[0] == "compare" {
		return parseCompare(args[1:])
	}
	var (
		cmd      Command
		file     string
		given    []string
		badValue error
	)
	s := &Spec{Directive: directive}
	flags := flag.NewFlagSet("pqgen", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.BoolVar(&cmd.Check, "check", false, "")
	flags.BoolVar(&cmd.Version, "version", false, "")
	flags.StringVar(&file, "spec", "", "")
	for _, k := range keys {
		set := func(value string) error {
			if k.kind != list && slices.Contains(given, k.name) {
				badValue = s.misuse(k.name, "-%s is given twice; keep one", k.name)
			} else if err := k.apply(s, value); err != nil {
				badValue = s.misuse(k.name, "-%s: %v", k.name, err)
			}
			given = append(given, k.name)
			return badValue
		}
		if k.kind == boolean {
			flags.BoolFunc(k.name, "", set)
		} else {
			flags.Func(k.name, "", set)
		}
	}

	args, unclosed := rejoin(args, directive.Text)
	if unclosed != "" {
		return nil, s.misuse("", "the quote in %s is never closed; add the closing quote", Brief(unclosed))
	}
	switch err := flags.Parse(args); {
	case badValue != nil:
		return nil, badValue
	case err == flag.ErrHelp:
		return &Command{Help: true}, nil
	case err != nil:
		if name, ok := strings.CutPrefix(err.Error(), "flag provided but not defined: -"); ok {
			return nil, s.misuse("", "unknown flag -%s; %s", Brief(name), suggestFlag(name, flags))
		}
		return nil, s.misuse("", "%.200s; see pqgen -h", Condense(err.Error()))
	case flags.NArg() > 0:
		return nil, s.misuse("", "unexpected argument %s; quote a value that has spaces, as in -less \"a.X < b.X\"",
			Brief(flags.Arg(0)))
	case cmd.Version:
		return &cmd, nil
	}

	var err error
	if dir := filepath.Dir(directive.File); file == "" {
		cmd.Queues, err = []*Spec{s}, s.finish(dir)
	} else if i := slices.IndexFunc(given, func(name string) bool { return name != "tags" }); i >= 0 {
		err = s.misuse("", "-%s conflicts with -spec; set %[1]s in %s", given[i], Brief(file))
	} else {
		if dir != "." && !filepath.IsAbs(file) {
			file = filepath.Join(dir, file)
		}
		cmd.Queues, err = readFile(file, s)
	}
	if err != nil {
		return nil, err
	}
	for _, queue := range cmd.Queues {
		if cmd.Check && queue.Output == Stdout {
			return nil, queue.misuse("output", "-check needs a file to compare with; drop -output=-")
		}
	}
	return &cmd, nil
}

func suggestFlag(name string, flags *flag.FlagSet) string {
	var names []string
	flags.VisitAll(func(f *flag.Flag) { names = append(names, f.Name) })
	if best := Nearest(name, names); best != "" {
		return "did you mean -" + best + "?"
	}
	return "see pqgen -h"
}
