package spec

import (
	"flag"
	"fmt"
	"regexp"
	"strings"
)

// Port is a parsed command line of pqgen port.
type Port struct {
	Patterns, Tags []string
	Only           []string // the heaps to port, as name or package.name; nil for all
	Check          bool
}

// parsePort parses what follows the word port.
func parsePort(args []string) (*Command, error) {
	port := &Port{}
	flags := flag.NewFlagSet("pqgen port [-check] [-only=TYPES] [-tags=LIST] [packages]", flag.ContinueOnError)
	flags.BoolVar(&port.Check, "check", false, "")
	flags.Func("only", "", port.addOnly)
	return parseSubcommand(flags, args, &port.Patterns, &port.Tags, &Command{Port: port})
}

// typeArguments matches the brackets of a generic type.
var typeArguments = regexp.MustCompile(`\[[^\[\]]*\]`)

// addOnly takes types as port's report spells them, or bare names.
func (p *Port) addOnly(value string) error {
	for typeArguments.MatchString(value) {
		value = typeArguments.ReplaceAllString(value, "")
	}
	for _, word := range words(value) {
		name := strings.TrimPrefix(word, "*")
		if !isPath(name) {
			return fmt.Errorf("%s is not the name of a type", Brief(word))
		}
		p.Only = append(p.Only, name)
	}
	return nil
}
