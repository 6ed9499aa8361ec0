package spec

import (
	"flag"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// Port is a parsed command line of pqgen port.
type Port struct {
	Patterns, Tags []string
	Only           []string // the heaps to port, as name or package.name; nil for all
	Check          bool
}

// parsePort parses what follows the word port. Flags may stand among the packages.
func parsePort(args []string) (*Command, error) {
	port, s := &Port{}, &Spec{}
	flags := flag.NewFlagSet("pqgen port", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.BoolVar(&port.Check, "check", false, "")
	flags.Func("tags", "", func(value string) error { return addTags(s, value) })
	flags.Func("only", "", port.addOnly)
	for ; len(args) > 0; args = flags.Args()[min(1, flags.NArg()):] {
		switch err := flags.Parse(args); {
		case err == flag.ErrHelp:
			return &Command{Help: true}, nil
		case err != nil:
			return nil, s.misuse("", "%.200s; write pqgen port [-check] [-only=TYPES] [-tags=LIST] [packages]",
				Condense(err.Error()))
		case strings.HasSuffix(flags.Arg(0), ".go"):
			return nil, s.misuse("", "%s is a file, and a package is ported whole; name its folder",
				Brief(flags.Arg(0)))
		}
		port.Patterns = append(port.Patterns, flags.Args()[:min(1, flags.NArg())]...)
	}
	port.Tags = s.Tags
	if port.Patterns == nil {
		port.Patterns = []string{"."}
	}
	return &Command{Port: port}, nil
}

// typeArguments matches the brackets of a generic type.
var typeArguments = regexp.MustCompile(`\[[^\[\]]*\]`)

// addOnly takes types as port's report spells them, or bare names.
func (p *Port) addOnly(value string) error {
	for typeArguments.MatchString(value) {
		value = typeArguments.ReplaceAllString(value, "")
	}
	for word := range strings.SplitSeq(value, ",") {
		name := strings.TrimPrefix(strings.TrimSpace(word), "*")
		if !isPath(name) {
			return fmt.Errorf("%s is not the name of a type", Brief(word))
		}
		p.Only = append(p.Only, name)
	}
	return nil
}
